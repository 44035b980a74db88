/**
 * Negation normal form. The checker builds the same form by itself, so the order of parts and of
 * variables is part of the proof format (docs/certificates.md).
 */
import {
  atomOf,
  type Formula,
  formulaOf,
  type Literal,
  literalOf,
  substitute,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";

export type Junction = "and" | "or";
export type Quantifier = "forall" | "exists";

/** A formula with negation only on atoms. An empty `and` is true, and an empty `or` false. */
export interface Normal {
  readonly kind: "literal" | Junction | Quantifier;
  /** The literal, or the variable that the quantifier binds. */
  readonly value: number;
  readonly parts: readonly Normal[];
  /** The free variables, from left to right. */
  readonly free: readonly Term[];
}

const NONE: readonly never[] = [];

/** Lists of variables are short and mostly alike, so one is reused where it can be. */
function union(left: readonly Term[], right: readonly Term[]): readonly Term[] {
  if (left.length === 0) return right;
  for (const x of right) if (!left.includes(x)) return left.concat(right.filter((y) => !left.includes(y)));
  return left;
}

function addVariables(bank: TermBank, term: Term, found: Term[]): Term[] {
  if (term < 0) {
    if (!found.includes(term)) found.push(term);
  } else if (!bank.isGround(term)) {
    for (let i = 0; i < bank.arity(term); i++) addVariables(bank, bank.arg(term, i), found);
  }
  return found;
}

export function literalNode(bank: TermBank, literal: Literal): Normal {
  const atom: Term = atomOf(literal);
  const free: readonly Term[] = bank.isGround(atom) ? NONE : addVariables(bank, atom, []);
  return { kind: "literal", value: literal, parts: NONE, free };
}

/** Joins formulas, flattening and removing truth constants. */
export function junction(kind: Junction, operands: readonly Normal[]): Normal {
  const parts: Normal[] = [];
  let free: readonly Term[] = NONE;
  for (const operand of operands) {
    if (operand.kind === kind) for (const part of operand.parts) parts.push(part);
    else if (operand.kind !== "literal" && operand.parts.length === 0) return operand;
    else parts.push(operand);
    free = union(free, operand.free);
  }
  return parts.length === 1 ? parts[0] : { kind, value: 0, parts, free };
}

export function quantified(kind: Quantifier, x: Term, body: Normal): Normal {
  if (!body.free.includes(x)) return body;
  return { kind, value: x, parts: [body], free: body.free.filter((y) => y !== x) };
}

/** The normal form of a closed formula. Every quantifier gets a variable of its own. */
export function normalise(bank: TermBank, formula: Formula): Normal {
  const names = new Map<Term, Term | undefined>();
  const rename = (x: Term): Term => names.get(x) as Term;
  let count = 0;
  const convert = (f: Formula, positive: boolean): Normal => {
    const and: Junction = positive ? "and" : "or";
    const or: Junction = positive ? "or" : "and";
    switch (f.kind) {
      case "truth":
        return junction(f.value ? and : or, NONE);
      case "atom":
        return literalNode(bank, literalOf(substitute(bank, f.atom, rename), positive));
      case "not":
        return convert(f.body, !positive);
      case "and":
      case "or": {
        const parts: Normal[] = f.parts.map((part) => convert(part, positive));
        return junction(f.kind === "and" ? and : or, parts);
      }
      case "binary": {
        const pair = (kind: Junction, left: boolean, right: boolean): Normal =>
          junction(kind, [convert(f.left, left), convert(f.right, right)]);
        if (f.connective === "=>") return pair(or, !positive, positive);
        if (f.connective === "<=") return pair(or, positive, !positive);
        if (f.connective === "~|") return pair(and, !positive, !positive);
        if (f.connective === "~&") return pair(or, !positive, !positive);
        const same: boolean = (f.connective === "<=>") === positive;
        return junction("and", [pair("or", false, same), pair("or", true, !same)]);
      }
      default: {
        const hidden: (Term | undefined)[] = f.variables.map((x) => names.get(x));
        for (const x of f.variables) names.set(x, variable(count++));
        const own: Term[] = f.variables.map(rename);
        const body: Normal = convert(f.body, positive);
        for (const [i, x] of f.variables.entries()) names.set(x, hidden[i]);
        const kind: Quantifier = (f.kind === "forall") === positive ? "forall" : "exists";
        return own.reduceRight((inner, x) => quantified(kind, x, inner), body);
      }
    }
  };
  return convert(formula, true);
}

/** A normal form as a proof shows it. */
export function toFormula(node: Normal): Formula {
  if (node.kind === "literal") return formulaOf(node.value);
  if (node.parts.length === 0) return { kind: "truth", value: node.kind === "and" };
  if (node.kind === "and" || node.kind === "or") return { kind: node.kind, parts: node.parts.map(toFormula) };
  const variables: Term[] = [];
  let body: Normal = node;
  for (; body.kind === node.kind; body = body.parts[0]) variables.push(body.value);
  return { kind: node.kind, variables, body: toFormula(body) };
}
