/**
 * Flattening gives each subterm a variable, and each variable multiplies the instances. A ground
 * subterm needs only one if a constant names it, and a ground literal none if a proposition does.
 */

import type { Disjunctions } from "@splitlab/clausify/internal";
import {
  atomOf,
  COST,
  complement,
  type Disjunction,
  EQUALITY,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  type Origin,
  type Term,
} from "@splitlab/logic/internal";

/** Clauses with the same models, but for the new names. */
export function nameGroundTerms(set: Disjunctions, meter: Meter): Disjunctions {
  const { bank } = set;
  const { signature } = bank;
  const clauses: Disjunction[] = [];
  const constants = new Map<Term, Term>();
  const propositions = new Map<Literal, Literal>();

  const define = (...literals: Literal[]): number => clauses.push({ literals, fromConjecture: false });
  const nameArguments = (term: Term): Term => {
    if (term < 0) return term;
    meter.spend(COST.namedTerm);
    return bank.make(bank.symbol(term), bank.args(term).map(nameTerm));
  };
  const nameTerm = (term: Term): Term => {
    if (!bank.isGround(term) || bank.arity(term) === 0) return nameArguments(term);
    let name: Term | undefined = constants.get(term);
    if (name === undefined) {
      name = bank.make(signature.fresh("term", 0, "function", { kind: "name", standsFor: () => [term] }));
      constants.set(term, name);
      define(literalOf(bank.make(EQUALITY, [nameArguments(term), name]), true));
    }
    return name;
  };
  const nameInside = (literal: Literal): Literal =>
    literalOf(nameArguments(atomOf(literal)), isPositive(literal));
  const nameLiteral = (literal: Literal): Literal => {
    if (!bank.isGround(atomOf(literal)) || bank.arity(atomOf(literal)) === 0) return nameInside(literal);
    let name: Literal | undefined = propositions.get(literal);
    if (name === undefined) {
      const origin: Origin = { kind: "name", standsFor: () => [atomOf(literal)] };
      name = literalOf(bank.make(signature.fresh("holds", 0, "predicate", origin)), true);
      propositions.set(literal, name);
      define(complement(name), nameInside(literal));
    }
    return name;
  };
  const nameUnit = (literal: Literal): Literal => {
    const atom: Term = atomOf(literal);
    if (!isPositive(literal) || bank.symbol(atom) !== EQUALITY) return nameInside(literal);
    // An equation is as good a definition of its sides as a name would be.
    return literalOf(bank.make(EQUALITY, bank.args(atom).map(nameArguments)), true);
  };

  for (const { literals, fromConjecture } of set.clauses) {
    clauses.push({ literals: literals.map(literals.length === 1 ? nameUnit : nameLiteral), fromConjecture });
  }
  return { bank, clauses };
}
