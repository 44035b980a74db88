/**
 * Each predicate has a default value, and an atom keeps it until some instance may need the other.
 * A literal that the default makes true is a *guard*: its clause needs an instance only where the
 * guard's atom is an *exception*. Any choice of defaults is correct; a good one needs few instances.
 */
import {
  atomOf,
  EQUALITY,
  isPositive,
  type Literal,
  placeholderIndex,
  type SymbolId,
  type TermBank,
} from "@splitlab/logic/internal";
import type { SortedClauses } from "./domains.js";

/** The predicates that are true by default. Equality is never among them. */
export type Defaults = ReadonlySet<SymbolId>;

/** Most problems reason forwards from facts, so the other direction has to be clearly better. */
const BACKWARD_HANDICAP = 4;

export const isGuard = (bank: TermBank, defaults: Defaults, literal: Literal): boolean =>
  isPositive(literal) === defaults.has(bank.symbol(atomOf(literal)));

export function chooseDefaults(set: SortedClauses): Defaults {
  const { bank } = set;
  const positive = new Set<SymbolId>();
  const negative = new Set<SymbolId>();
  for (const clause of set.clauses) {
    for (const literal of clause.literals) {
      const symbol: SymbolId = bank.symbol(atomOf(literal));
      if (symbol === EQUALITY || bank.isGround(atomOf(literal))) continue;
      (isPositive(literal) ? positive : negative).add(symbol);
    }
  }
  // Where one sign occurs only in ground literals, those are all the exceptions there can be.
  const forward = new Set<SymbolId>([...positive].filter((symbol) => !negative.has(symbol)));
  return unguardedInstances(set, positive) * BACKWARD_HANDICAP < unguardedInstances(set, forward)
    ? positive
    : forward;
}

/** How many instances come of the variables that no guard binds. */
function unguardedInstances(set: SortedClauses, defaults: Defaults): number {
  const { bank } = set;
  let total = 0;
  for (const [index, clause] of set.clauses.entries()) {
    const sizes: number[] = set.sorts.variables[index].map((sort) => set.domains[sort].length);
    if (sizes.length === 0) continue;
    for (const literal of clause.literals) {
      if (!isGuard(bank, defaults, literal)) continue;
      for (const arg of bank.args(atomOf(literal))) if (arg < 0) sizes[placeholderIndex(arg)] = 1;
    }
    total += sizes.reduce((count, size) => count * size, 1);
  }
  return total;
}
