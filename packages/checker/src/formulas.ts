/** Negation normal form, and the equivalences and Skolemisation that work on it. */
import type { Formula, Literal, SymbolId, Term, TermBank } from "@splitlab/logic/internal";
import { addSymbols, type Bindings, renaming, substitute, variablesOf } from "./terms.js";
import { demand } from "./verdict.js";

/** A formula with negation only on atoms. An empty `and` is true, and an empty `or` false. */
export interface Normal {
  readonly kind: "literal" | "and" | "or" | "iff" | "forall" | "exists";
  /** The literal (twice its atom, plus 1 if negated), or the variable that the quantifier binds. */
  readonly value: number;
  readonly parts: readonly Normal[];
  readonly free: readonly Term[];
}

type Mode = "keep" | "expand" | "evaluate";
export type Definitions = Map<SymbolId, { readonly atom: Term; readonly body: Formula }>;

export const isQuantifier = ({ kind }: Normal): boolean => kind === "forall" || kind === "exists";

function literalNode(bank: TermBank, value: Literal): Normal {
  return { kind: "literal", value, parts: [], free: [...variablesOf(bank, value >> 1)] };
}

/** Flattens `and` and `or`, and drops truth constants and quantifiers that bind nothing. */
function build(kind: Normal["kind"], operands: readonly Normal[], value = 0): Normal {
  const [free, parts]: [Term[], Normal[]] = [[], []];
  if (value < 0 && !operands[0].free.includes(value)) return operands[0];
  const flattens: boolean = kind === "and" || kind === "or";
  for (const operand of operands) {
    for (const x of operand.free) if (x !== value && !free.includes(x)) free.push(x);
    if (flattens && operand.kind === kind) for (const part of operand.parts) parts.push(part);
    else if (flattens && operand.kind !== "literal" && operand.parts.length === 0) return operand;
    else parts.push(operand);
  }
  return flattens && parts.length === 1 ? parts[0] : { kind, value, parts, free };
}

const partsOf = (f: Formula): readonly Formula[] =>
  "body" in f ? [f.body] : "parts" in f ? f.parts : "left" in f ? [f.left, f.right] : [];

export function freeVariables(bank: TermBank, f: Formula, found: Set<Term> = new Set()): Set<Term> {
  if (f.kind === "atom") return variablesOf(bank, f.atom, found);
  const bound: Term[] = "variables" in f ? f.variables.filter((x) => !found.has(x)) : [];
  for (const part of partsOf(f)) freeVariables(bank, part, found);
  for (const x of bound) found.delete(x);
  return found;
}

function closure(bank: TermBank, body: Formula): Formula {
  return { kind: "forall", variables: [...freeVariables(bank, body)], body };
}

/** The negation of the conjunction of the conjectures. */
export function negated(bank: TermBank, conjectures: readonly { formula: Formula }[]): Formula {
  const parts: Formula[] = conjectures.map(({ formula }) => closure(bank, formula));
  return { kind: "not", body: { kind: "and", parts } };
}

export function symbolsOf(bank: TermBank, f: Formula, found: Set<SymbolId> = new Set()): Set<SymbolId> {
  if (f.kind === "atom") addSymbols(bank, f.atom, found);
  else for (const part of partsOf(f)) symbolsOf(bank, part, found);
  return found;
}

/** The literals of a formula that is written as a clause, or with `and` as a list of facts. */
export function literalsOf(formula: Formula, kind: "and" | "or" = "or"): Literal[] {
  if (formula.kind === "truth" && formula.value === (kind === "and")) return [];
  return (formula.kind === kind ? formula.parts : [formula]).map((part) => {
    const atom: Formula = part.kind === "not" ? part.body : part;
    demand(atom.kind === "atom", `literals joined by '${kind === "or" ? "|" : "&"}' are needed here`);
    return 2 * atom.atom + (atom === part ? 0 : 1);
  });
}

/**
 * The universal closure of `formula`, with a variable of its own for each quantifier and `definitions`
 * unfolded. `expand` turns equivalences into conjunctions, and `evaluate` puts guarded variables first.
 */
export function normalise(bank: TermBank, formula: Formula, mode: Mode, definitions?: Definitions): Normal {
  const names = new Map<Term, Term | undefined>();
  let count = 0;
  const fresh = (): Term => ~(2 * count++);
  const within = (variables: readonly Term[], values: Term[], body: Formula, positive: boolean): Normal => {
    const hidden: (Term | undefined)[] = variables.map((x) => names.get(x));
    for (const [i, x] of variables.entries()) names.set(x, values[i]);
    const result: Normal = convert(body, positive);
    for (const [i, x] of variables.entries()) names.set(x, hidden[i]);
    return result;
  };
  const quantify = (universal: boolean, own: Term[], body: Normal): Normal => {
    const isGuard = (part: Normal): boolean => part.kind === "literal" && part.value % 2 === +universal;
    const guarded: Term[] =
      mode === "evaluate" ? [...body.parts.filter(isGuard), body].flatMap((p) => p.free) : [];
    const variables: Term[] = [...new Set([...guarded.filter((x) => own.includes(x)), ...own])];
    return variables.reduceRight((inner, x) => build(universal ? "forall" : "exists", [inner], x), body);
  };
  const convert = (f: Formula, positive: boolean): Normal => {
    const [and, or] = positive ? (["and", "or"] as const) : (["or", "and"] as const);
    if (f.kind === "truth") return build(f.value ? and : or, []);
    if (f.kind === "not") return convert(f.body, !positive);
    if (f.kind === "atom") {
      const atom: Term = substitute(bank, f.atom, (x) => names.get(x) as Term);
      const defined = definitions?.get(bank.symbol(atom));
      if (defined) return within(bank.args(defined.atom), bank.args(atom), defined.body, positive);
      return literalNode(bank, 2 * atom + (positive ? 0 : 1));
    }
    if ("variables" in f) {
      const own: Term[] = f.variables.map(fresh);
      return quantify((f.kind === "forall") === positive, own, within(f.variables, own, f.body, positive));
    }
    const converted = (part: Formula): Normal => convert(part, positive);
    if ("parts" in f) return build(f.kind === "and" ? and : or, f.parts.map(converted));
    const pair = (kind: Normal["kind"], left: boolean, right: boolean): Normal =>
      build(kind, [convert(f.left, left), convert(f.right, right)]);
    if (f.connective === "=>") return pair(or, !positive, positive);
    if (f.connective === "<=") return pair(or, positive, !positive);
    if (f.connective === "~|") return pair(and, !positive, !positive);
    if (f.connective === "~&") return pair(or, !positive, !positive);
    const same: boolean = (f.connective === "<=>") === positive;
    if (mode !== "expand") return pair("iff", true, same);
    return build("and", [pair("or", false, same), pair("or", true, !same)]);
  };
  return convert(closure(bank, formula), true);
}

/** Moves each quantifier inwards as far as it goes, the innermost first. */
export function miniscope(node: Normal): Normal {
  if (node.kind === "literal") return node;
  const push = (body: Normal): Normal => {
    const splits: boolean = (body.kind === "and" || body.kind === "or") && body.free.includes(node.value);
    const distributes: boolean = (body.kind === "and") === (node.kind === "forall");
    if (splits && distributes) return build(body.kind, body.parts.map(push));
    const outside: Normal[] = body.parts.filter((part) => !part.free.includes(node.value));
    if (!splits || outside.length === 0) return build(node.kind, [body], node.value);
    const inside: Normal[] = body.parts.filter((part) => part.free.includes(node.value));
    return build(body.kind, [...outside, push(build(body.kind, inside))]);
  };
  return isQuantifier(node) ? push(miniscope(node.parts[0])) : build(node.kind, node.parts.map(miniscope));
}

export function mapAtoms(bank: TermBank, node: Normal, image: (atom: Term) => Term): Normal {
  if (node.kind === "literal") return literalNode(bank, 2 * image(node.value >> 1) + (node.value & 1));
  const parts: Normal[] = node.parts.map((part) => mapAtoms(bank, part, image));
  return build(node.kind, parts, node.value);
}

/** Replaces each existential variable by a new symbol, applied to all the variables free in its scope. */
export function skolemise(bank: TermBank, node: Normal, witnesses: Bindings = new Map()): Normal {
  const image = (x: Term): Term => witnesses.get(x) ?? x;
  if (node.kind === "literal") return mapAtoms(bank, node, (atom) => substitute(bank, atom, image));
  if (node.kind === "exists") {
    const args: Term[] = [...new Set(node.free.flatMap((x) => [...variablesOf(bank, image(x))]))];
    witnesses.set(node.value, bank.make(bank.signature.fresh("witness", args.length, "function"), args));
  }
  const parts: Normal[] = node.parts.map((part) => skolemise(bank, part, witnesses));
  return build(node.kind, parts, node.value);
}

/** Text that closed formulas share if they differ only in the names of variables and of unknown symbols. */
export function shape(bank: TermBank, root: Normal, known?: ReadonlySet<SymbolId>): string {
  const binders = new Map<Term, number>();
  const rank: (symbol: SymbolId) => number = renaming((index) => index);
  const term = (t: Term): string => {
    if (t < 0) return `X${binders.get(t)}`;
    const s: SymbolId = bank.symbol(t);
    return `${!known || known.has(s) ? s : bank.signature.kinds[s] + rank(s)}(${bank.args(t).map(term)})`;
  };
  const visit = (node: Normal, depth: number): string => {
    if (node.kind === "literal") return (node.value & 1 ? "~" : "") + term(node.value >> 1);
    if (isQuantifier(node)) binders.set(node.value, depth);
    return `${node.kind}(${node.parts.map((part) => visit(part, depth + 1))})`;
  };
  return visit(root, 0);
}

/** Clauses that follow from an expanded formula by distribution. An existential part gives none. */
export function multiplyOut(node: Normal): Literal[][] {
  if (node.kind === "literal") return [[node.value]];
  if (node.kind !== "or") return node.kind === "exists" ? [] : node.parts.flatMap(multiplyOut);
  let product: Literal[][] = [[]];
  for (const factor of node.parts.map(multiplyOut)) {
    if (product.length * factor.length > 1e7) throw new RangeError("a formula has too many clauses");
    if (factor.length !== 1) product = product.flatMap((left) => factor.map((right) => left.concat(right)));
    else for (const left of product) for (const literal of factor[0]) left.push(literal);
  }
  return product;
}
