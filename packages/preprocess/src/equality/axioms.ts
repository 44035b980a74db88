/** The axioms that make an ordinary predicate behave as equality. */

import {
  applicationsOf,
  type ClauseSet,
  distinctObjects,
  equal,
  isEquality,
  unequal,
} from "@splitlab/clausify/internal";
import {
  type Clause,
  derive,
  EQUALITY,
  type Literal,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";

const X: Term = variable(0);
const Y: Term = variable(1);
const Z: Term = variable(2);

const axiom = (...literals: Literal[]): Clause => derive("equality_axiom", literals, []);

export function usesEquality({ bank, clauses }: ClauseSet): boolean {
  return clauses.some((clause) => clause.literals.some((literal) => isEquality(bank, literal)));
}

export const reflexivity = (bank: TermBank): Clause => axiom(equal(bank, X, X));

export const symmetry = (bank: TermBank): Clause => axiom(unequal(bank, X, Y), equal(bank, Y, X));

export const transitivity = (bank: TermBank): Clause =>
  axiom(unequal(bank, X, Y), unequal(bank, Y, Z), equal(bank, X, Z));

/** Equals may replace each other as argument `position` of `symbol`. */
export function congruence(bank: TermBank, symbol: SymbolId, position: number): Clause {
  const args: Term[] = Array.from({ length: bank.signature.arities[symbol] }, (_, i) =>
    variable(i < position ? i + 2 : i + 1),
  );
  args[position] = X;
  const before: Term = bank.make(symbol, args);
  args[position] = Y;
  const after: Term = bank.make(symbol, args);
  return bank.signature.kinds[symbol] === "predicate"
    ? axiom(unequal(bank, X, Y), literalOf(before, false), literalOf(after, true))
    : axiom(unequal(bank, X, Y), equal(bank, before, after));
}

/** The symbols of the clauses but equality. */
function symbolsOf({ bank, clauses }: ClauseSet): SymbolId[] {
  const symbols = new Set<SymbolId>(applicationsOf(bank, clauses).map((term) => bank.symbol(term)));
  symbols.delete(EQUALITY);
  return [...symbols];
}

/** One disequation for each pair of distinct objects. Those that no clause mentions any more still need room in the domain. */
export function distinctness(bank: TermBank): Clause[] {
  const objects: Term[] = distinctObjects(bank).map((symbol) => bank.make(symbol));
  return objects.flatMap((a, i) =>
    objects.slice(i + 1).map((b) => derive("distinct_objects", [unequal(bank, a, b)], [])),
  );
}

/** The clauses with the axioms of equality for their symbols, or `set` itself if it has no equality. */
export function withEqualityAxioms(set: ClauseSet): ClauseSet {
  if (!usesEquality(set)) return set;
  const { bank } = set;
  const symbols: SymbolId[] = symbolsOf(set);
  const clauses: Clause[] = [...set.clauses, reflexivity(bank), symmetry(bank), transitivity(bank)];
  for (const symbol of symbols) {
    for (let i = 0; i < bank.signature.arities[symbol]; i++) clauses.push(congruence(bank, symbol, i));
  }
  return { bank, clauses: clauses.concat(distinctness(bank)) };
}
