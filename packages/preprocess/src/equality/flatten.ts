/**
 * Brand's modification, which builds the equality axioms into the clauses. `p(f(X))` becomes
 * `f(X) != Y | p(Y)`, which stands in for congruence. `s = t` becomes `t != Z | s = Z` and
 * `s != Z | t = Z`, which stand in for symmetry and transitivity. Only reflexivity is left.
 */

import type { ClauseSet } from "@splitlab/clausify/internal";
import {
  equal,
  inferSorts,
  isEquality,
  leftOf,
  rightOf,
  type Sort,
  unequal,
} from "@splitlab/clausify/internal";
import {
  atomOf,
  type Clause,
  COST,
  derive,
  equalityOfValue,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  placeholderIndex,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import { distinctness, equalitiesOf, reflexivity, symmetry, transitivity } from "./axioms.js";

/** Each positive equation doubles its clause. One with more than this relies on the axioms instead. */
const MAX_EQUATIONS = 4;

const isEquation = (bank: TermBank, literal: Literal): boolean =>
  isPositive(literal) && isEquality(bank, literal);

/** Consequences of `set` in which equality is an ordinary predicate. Their models show nothing about `set`. */
export function eliminateEquality(set: ClauseSet, meter: Meter): ClauseSet {
  const equalities = [...equalitiesOf(set)];
  if (equalities.length === 0) return set;
  const { bank } = set;
  const hasEquals: (term: Term) => boolean = equatedTerms(set, meter);
  const clauses: Clause[] = equalities.map((is) => reflexivity(bank, is));
  let needsAxioms = false;
  for (const clause of set.clauses.concat(distinctness(bank))) {
    const flat: Literal[] = flatten(bank, clause.literals, hasEquals);
    const wide: boolean = flat.filter((literal) => isEquation(bank, literal)).length > MAX_EQUATIONS;
    needsAxioms ||= wide;
    for (const literals of wide ? [flat] : bothWays(bank, flat)) {
      meter.spend(COST.flatLiteral * literals.length);
      const same: boolean = literals.join() === clause.literals.join();
      clauses.push(same ? clause : derive("paramodulation", literals, [clause], clause.fromConjecture));
    }
  }
  if (needsAxioms) for (const is of equalities) clauses.push(symmetry(bank, is), transitivity(bank, is));
  return { bank, clauses };
}

/** Tells the applications whose sort has a positive equation. The others equal nothing but themselves. */
function equatedTerms(set: ClauseSet, meter: Meter): (term: Term) => boolean {
  const { bank } = set;
  const { symbols, variables } = inferSorts(set, { sorts: true, equality: "identity" }, meter);
  const sortOf = (term: Term): Sort | undefined => symbols.get(bank.symbol(term))?.at(-1);
  const equated = new Set<Sort | undefined>();
  for (const [index, clause] of set.clauses.entries()) {
    for (const literal of clause.literals) {
      if (!isEquation(bank, literal)) continue;
      const left: Term = leftOf(bank, literal);
      equated.add(left < 0 ? variables[index][placeholderIndex(left)] : sortOf(left));
    }
  }
  return (term: Term): boolean => equated.has(sortOf(term));
}

const spanOf = (bank: TermBank, literals: readonly Literal[]): number =>
  literals.reduce((span, literal) => Math.max(span, bank.span(atomOf(literal))), 0);

/** The literals with a new variable for each argument that may have equals, and what those variables stand for. */
function flatten(
  bank: TermBank,
  literals: readonly Literal[],
  hasEquals: (term: Term) => boolean,
): Literal[] {
  let next: number = spanOf(bank, literals);
  const names = new Map<Term, Term>();
  const conditions: Literal[] = [];
  const flattenBelow = (term: Term): Term =>
    term < 0 ? term : bank.make(bank.symbol(term), bank.args(term).map(nameOf));
  const nameOf = (term: Term): Term => {
    let name: Term | undefined = term < 0 ? term : names.get(term);
    if (name !== undefined) return name;
    const flat: Term = flattenBelow(term);
    name = hasEquals(term) ? variable(next++) : flat;
    names.set(term, name);
    if (name !== flat)
      conditions.push(unequal(bank, flat, name, equalityOfValue(bank.signature, bank.symbol(flat))));
    return name;
  };
  const flat: Literal[] = literals.map((literal) => {
    const atom: Term = atomOf(literal);
    if (!isEquality(bank, literal)) return literalOf(flattenBelow(atom), isPositive(literal));
    return literalOf(bank.make(bank.symbol(atom), bank.args(atom).map(flattenBelow)), isPositive(literal));
  });
  return flat.concat(conditions);
}

/** One clause for each way of reading the positive equations from one side to the other. */
function bothWays(bank: TermBank, literals: readonly Literal[]): Literal[][] {
  let next: number = spanOf(bank, literals);
  let clauses: Literal[][] = [literals.filter((literal) => !isEquation(bank, literal))];
  for (const literal of literals) {
    if (!isEquation(bank, literal)) continue;
    const [s, t, z] = [leftOf(bank, literal), rightOf(bank, literal), variable(next++)];
    const is = bank.symbol(atomOf(literal));
    clauses = clauses.flatMap((rest) => [
      rest.concat(equal(bank, s, z, is), unequal(bank, t, z, is)),
      rest.concat(equal(bank, t, z, is), unequal(bank, s, z, is)),
    ]);
  }
  return clauses;
}
