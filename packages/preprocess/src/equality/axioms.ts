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
  atomOf,
  type Clause,
  derive,
  equalityOf,
  equalityOfArgument,
  equalityOfValue,
  INDIVIDUAL,
  isAnyEquality,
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

/** The equalities in the clauses. A typed problem has one for each sort. */
export function equalitiesOf({ bank, clauses }: ClauseSet): Set<SymbolId> {
  const found = new Set<SymbolId>();
  for (const { literals } of clauses) {
    for (const literal of literals) if (isEquality(bank, literal)) found.add(bank.symbol(atomOf(literal)));
  }
  return found;
}

export const reflexivity = (bank: TermBank, is: SymbolId): Clause => axiom(equal(bank, X, X, is));

export const symmetry = (bank: TermBank, is: SymbolId): Clause =>
  axiom(unequal(bank, X, Y, is), equal(bank, Y, X, is));

export const transitivity = (bank: TermBank, is: SymbolId): Clause =>
  axiom(unequal(bank, X, Y, is), unequal(bank, Y, Z, is), equal(bank, X, Z, is));

/** Equals may replace each other as argument `position` of `symbol`. */
export function congruence(bank: TermBank, symbol: SymbolId, position: number): Clause {
  const { signature } = bank;
  const args: Term[] = Array.from({ length: signature.arities[symbol] }, (_, i) =>
    variable(i < position ? i + 2 : i + 1),
  );
  args[position] = X;
  const before: Term = bank.make(symbol, args);
  args[position] = Y;
  const after: Term = bank.make(symbol, args);
  const differ = unequal(bank, X, Y, equalityOfArgument(signature, symbol, position));
  return signature.kinds[symbol] === "predicate"
    ? axiom(differ, literalOf(before, false), literalOf(after, true))
    : axiom(differ, equal(bank, before, after, equalityOfValue(signature, symbol)));
}

/** The argument places of the clauses' symbols, by the equality that compares what stands there. */
function placesOf({ bank, clauses }: ClauseSet): Map<SymbolId, [symbol: SymbolId, position: number][]> {
  const { signature } = bank;
  const places = new Map<SymbolId, [SymbolId, number][]>();
  for (const symbol of new Set(applicationsOf(bank, clauses).map((term) => bank.symbol(term)))) {
    if (isAnyEquality(signature, symbol)) continue;
    for (let i = 0; i < signature.arities[symbol]; i++) {
      const equality = equalityOfArgument(signature, symbol, i);
      if (!places.has(equality)) places.set(equality, []);
      places.get(equality)?.push([symbol, i]);
    }
  }
  return places;
}

/** One disequation for each pair of distinct objects. Those that no clause mentions any more still need room in the domain. */
export function distinctness(bank: TermBank): Clause[] {
  const objects: Term[] = distinctObjects(bank).map((symbol) => bank.make(symbol));
  const is = equalityOf(bank.signature, INDIVIDUAL);
  return objects.flatMap((a, i) =>
    objects.slice(i + 1).map((b) => derive("distinct_objects", [unequal(bank, a, b, is)], [])),
  );
}

/** The clauses with the axioms of equality for their symbols, or `set` itself if it has no equality. */
export function withEqualityAxioms(set: ClauseSet): ClauseSet {
  const equalities = equalitiesOf(set);
  if (equalities.size === 0) return set;
  const { bank } = set;
  const { signature } = bank;
  const places = placesOf(set);
  const clauses: Clause[] = [...set.clauses];
  // A function carries equations over to the sort of its value, so the loop may meet further equalities.
  for (const is of equalities) {
    clauses.push(reflexivity(bank, is), symmetry(bank, is), transitivity(bank, is));
    for (const [symbol, position] of places.get(is) ?? []) {
      clauses.push(congruence(bank, symbol, position));
      if (signature.kinds[symbol] !== "predicate") equalities.add(equalityOfValue(signature, symbol));
    }
  }
  const comparesObjects = equalities.has(equalityOf(signature, INDIVIDUAL));
  return { bank, clauses: comparesObjects ? clauses.concat(distinctness(bank)) : clauses };
}
