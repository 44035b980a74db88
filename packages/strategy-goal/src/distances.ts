/**
 * How far each symbol is from the conjecture. Those of the conjecture are at 0. A clause lies as far as the nearest of
 * its rare symbols, and its other symbols one step further. Common symbols lead nowhere, since they would lead everywhere.
 */
import type { ClauseView, ProblemView, SymbolView, TermView } from "@splitlab/core";

function addSymbols({ symbol, args }: TermView, found: Set<SymbolView>): void {
  if (symbol !== undefined) found.add(symbol);
  for (const arg of args) addSymbols(arg, found);
}

function symbolsOf(clause: ClauseView): SymbolView[] {
  const found = new Set<SymbolView>();
  for (const literal of clause.literals) addSymbols(literal, found);
  return [...found];
}

/** A symbol is rare in a clause if it occurs at most `tolerance` times as often as the rarest there. Symbols beyond `horizon` are left out. */
export function distances(problem: ProblemView, tolerance: number, horizon: number): Map<SymbolView, number> {
  const leadsTo = new Map<SymbolView, SymbolView[][]>();
  for (const clause of problem.clauses) {
    const symbols = symbolsOf(clause);
    const rarest = symbols.reduce((least, { occurrences }) => Math.min(least, occurrences), Infinity);
    for (const symbol of symbols) {
      if (symbol.occurrences > tolerance * rarest) continue;
      if (!leadsTo.has(symbol)) leadsTo.set(symbol, []);
      leadsTo.get(symbol)?.push(symbols);
    }
  }
  const found = new Map(problem.symbols.filter((symbol) => symbol.inConjecture).map((symbol) => [symbol, 0]));
  // A map is walked in the order of insertion, which makes this a breadth-first search.
  for (const [symbol, distance] of found) {
    if (distance + 1 >= horizon) break;
    for (const next of leadsTo.get(symbol)?.flat() ?? []) if (!found.has(next)) found.set(next, distance + 1);
  }
  return found;
}
