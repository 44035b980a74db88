/**
 * A formula that speaks of a long list of terms, as `$distinct` does, gives a clause `X != t | C` for each. That says
 * no more than `C` with `t` for `X`, which is often ground, and has no equality to reason about.
 */
import {
  atomOf,
  type Clause,
  derive,
  isPositive,
  type Literal,
  renumber,
  substituteLiteral,
  type TermBank,
} from "@splitlab/logic/internal";
import { isEquality, leftOf, rightOf } from "./equations.js";

/** Fewer clauses than this are left to the search. */
export const LONG_LIST = 32;

/** Its literal `X != t`, where `t` is ground. */
export function listedIn(bank: TermBank, literals: readonly Literal[]): Literal | undefined {
  return literals.find(
    (literal) =>
      !isPositive(literal) &&
      isEquality(bank, literal) &&
      leftOf(bank, literal) < 0 &&
      bank.isGround(rightOf(bank, literal)),
  );
}

/** The clause without its literal `X != t`, if it has one. */
export function resolveListed(bank: TermBank, clause: Clause): Clause {
  const listed = listedIn(bank, clause.literals);
  if (listed === undefined) return clause;
  const [x, term] = bank.args(atomOf(listed));
  const instances = clause.literals.map((literal) =>
    substituteLiteral(bank, literal, (y) => (y === x ? term : y)),
  );
  const trivial = instances[clause.literals.indexOf(listed)];
  const rest = renumber(
    bank,
    [...new Set(instances)].filter((literal) => literal !== trivial),
  );
  const { fromConjecture } = clause;
  return derive(
    "paramodulation",
    rest,
    [derive("instantiate", [...rest, trivial], [clause], fromConjecture)],
    fromConjecture,
  );
}
