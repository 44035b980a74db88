/**
 * How far each input clause is from the conjecture. The conjecture's clauses are at 0. A clause is one
 * step beyond the nearest clause that has one of its rarest symbols, which it is taken to define.
 */
import {
  type Clause,
  isAnyEquality,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

/** A symbol counts among a clause's rarest if it occurs at most this many times as often as the rarest. */
const TOLERANCE = 1.5;

function addSymbols(bank: TermBank, term: Term, found: Set<SymbolId>): void {
  if (term < 0) return;
  if (!isAnyEquality(bank.signature, bank.symbol(term))) found.add(bank.symbol(term));
  for (let i = 0; i < bank.arity(term); i++) addSymbols(bank, bank.arg(term, i), found);
}

/** What the conjecture does not reach is one step beyond the farthest that it does. */
export function distancesOf(bank: TermBank, clauses: readonly Clause[], occurrences: Int32Array): number[] {
  const defining = new Map<SymbolId, number[]>();
  const symbols = clauses.map(({ literals }, index) => {
    const found = new Set<SymbolId>();
    for (const literal of literals) addSymbols(bank, literal >> 1, found);
    let rarest = Number.POSITIVE_INFINITY;
    for (const symbol of found) rarest = Math.min(rarest, occurrences[symbol]);
    for (const symbol of found) {
      if (occurrences[symbol] > rarest * TOLERANCE) continue;
      if (!defining.has(symbol)) defining.set(symbol, []);
      defining.get(symbol)?.push(index);
    }
    return found;
  });
  const reached = new Map<number, number>();
  let farthest = 0;
  for (const [index, clause] of clauses.entries()) if (clause.fromConjecture) reached.set(index, 0);
  for (const [index, distance] of reached) {
    farthest = distance;
    for (const symbol of symbols[index]) {
      for (const next of defining.get(symbol) ?? []) if (!reached.has(next)) reached.set(next, distance + 1);
      defining.delete(symbol);
    }
  }
  return clauses.map((_, index) => reached.get(index) ?? farthest + 1);
}
