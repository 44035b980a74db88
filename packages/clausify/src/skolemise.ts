/** Miniscoping and inner Skolemisation, which together keep Skolem terms short. */
import {
  atomsOf,
  type Origin,
  placeholdersOf,
  type SymbolId,
  substituteLiteral,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { junction, literalNode, type Normal, type Quantifier, quantified, toFormula } from "./normal-form.js";

export function hasExistential(node: Normal): boolean {
  return node.kind === "exists" || node.parts.some(hasExistential);
}

/** Moves each quantifier inwards as far as it goes, the innermost first. */
export function miniscope(node: Normal): Normal {
  if (node.kind === "literal") return node;
  if (node.kind === "and" || node.kind === "or") return junction(node.kind, node.parts.map(miniscope));
  return push(node.kind, node.value, miniscope(node.parts[0]));
}

function push(kind: Quantifier, x: Term, body: Normal): Normal {
  if ((body.kind !== "and" && body.kind !== "or") || !body.free.includes(x)) return quantified(kind, x, body);
  if ((body.kind === "and") === (kind === "forall")) {
    const parts: Normal[] = body.parts.map((part) => push(kind, x, part));
    return junction(body.kind, parts);
  }
  const outside: Normal[] = body.parts.filter((part) => !part.free.includes(x));
  if (outside.length === 0) return quantified(kind, x, body);
  const inside: Normal[] = body.parts.filter((part) => part.free.includes(x));
  return junction(body.kind, [...outside, push(kind, x, junction(body.kind, inside))]);
}

/**
 * Replaces existential variables, the outermost first. `witnessOf` is given the quantified formula and
 * the variables free in it, and gives undefined to leave the quantifier where it is.
 */
export function replaceExistentials(
  bank: TermBank,
  root: Normal,
  witnessOf: (node: Normal, free: Term[]) => Term | undefined,
): Normal {
  const witnesses = new Map<Term, Term>();
  const image = (x: Term): Term => witnesses.get(x) ?? x;
  const visit = (node: Normal): Normal => {
    if (node.kind === "literal") return literalNode(bank, substituteLiteral(bank, node.value, image));
    if (node.kind === "and" || node.kind === "or") return junction(node.kind, node.parts.map(visit));
    if (node.kind === "forall") return quantified("forall", node.value, visit(node.parts[0]));
    const needed = new Set<Term>();
    for (const x of node.free) placeholdersOf(bank, image(x), needed);
    witnesses.set(node.value, witnessOf(node, [...needed]) ?? node.value);
    return quantified("exists", node.value, visit(node.parts[0]));
  };
  return visit(root);
}

/** Replaces each existential variable by a fresh symbol, applied to the variables free in its scope. Adds those to `symbols`. */
export function skolemise(bank: TermBank, root: Normal, symbols: SymbolId[]): Normal {
  return replaceExistentials(bank, root, (node, free) => {
    const origin: Origin = { kind: "skolem", standsFor: () => atomsOf(toFormula(node)) };
    const symbol = bank.signature.fresh("sk", free.length, "function", origin);
    symbols.push(symbol);
    return bank.make(symbol, free);
  });
}
