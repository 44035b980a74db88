import {
  atomOf,
  EQUALITY,
  type FiniteModel,
  isPositive,
  type Literal,
  literalOf,
  parameter,
  type SymbolId,
  type Term,
} from "@splitlab/logic/internal";
import { quotientModel } from "../context-model.js";
import type { Defaults } from "./defaults.js";
import type { SortedClauses } from "./domains.js";

/** The model in which the `exceptions` are as `context` has them, and every other atom has its default. */
export function groundModel(
  set: SortedClauses,
  defaults: Defaults,
  exceptions: readonly Term[],
  context: readonly Literal[],
): FiniteModel | undefined {
  const { bank } = set;
  const trueAtoms = new Set<Term>(context.filter(isPositive).map(atomOf));
  const literals: Literal[] = [];
  for (const symbol of defaults) {
    const args: Term[] = Array.from({ length: bank.signature.arities[symbol] }, (_, i) => parameter(i));
    literals.push(literalOf(bank.make(symbol, args), true));
  }
  for (const atom of exceptions) {
    const value: boolean = trueAtoms.has(atom);
    if (value !== defaults.has(bank.symbol(atom))) literals.push(literalOf(atom, value));
  }
  if (!set.merges) return sortedModel(set, literals);
  const constants: Term[] = set.domains[0].map((symbol) => bank.make(symbol));
  return quotientModel(bank, constants, literals);
}

/** Lays the sorts over one another: the constants of each are the elements 0, 1, … */
function sortedModel({ bank, sorts, domains }: SortedClauses, context: readonly Literal[]): FiniteModel {
  const { signature } = bank;
  const functions = new Map<SymbolId, number[]>();
  const elements = new Map<Term, Term>();
  // A borrowed constant is the first of its own sort too, so it is element 0 in both.
  for (const domain of domains) {
    for (const [value, symbol] of domain.entries()) {
      functions.set(symbol, [value]);
      elements.set(bank.make(symbol), bank.make(signature.element(value)));
    }
  }
  const ranges = new Map<SymbolId, number[]>();
  for (const [symbol, positions] of sorts.symbols) {
    if (symbol === EQUALITY || signature.kinds[symbol] !== "predicate") continue;
    const sizes: number[] = positions.map((sort) => domains[sort].length);
    ranges.set(symbol, sizes);
  }
  const literals: Literal[] = [];
  for (const literal of context) {
    const atom: Term = atomOf(literal);
    if (bank.symbol(atom) === EQUALITY) continue;
    const args: Term[] = bank.args(atom).map((arg) => elements.get(arg) ?? arg);
    literals.push(literalOf(bank.make(bank.symbol(atom), args), isPositive(literal)));
  }
  const size: number = domains.reduce((most, domain) => Math.max(most, domain.length), 1);
  return { kind: "finite", bank, size, ranges, functions, literals };
}
