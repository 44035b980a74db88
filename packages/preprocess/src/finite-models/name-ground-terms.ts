/**
 * Flattening gives each subterm a variable, and each variable multiplies the instances. A ground
 * subterm needs only one if a constant names it, and a ground literal none if a proposition does.
 */
import {
  atomOf,
  type Clause,
  COST,
  complement,
  derive,
  EQUALITY,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  type Origin,
  type Term,
} from "@splitlab/logic/internal";
import type { ClauseSet } from "../clause-set.js";

/** A clause that is only searched for models, and so never stands in a proof. */
export const unproved = (literals: readonly Literal[], fromConjecture = false): Clause =>
  derive("resolution", literals, [], fromConjecture);

/** Clauses with the same models, but for the new names. */
export function nameGroundTerms(set: ClauseSet, meter: Meter): ClauseSet {
  const { bank } = set;
  const { signature } = bank;
  const clauses: Clause[] = [];
  const constants = new Map<Term, Term>();
  const propositions = new Map<Literal, Literal>();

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
      clauses.push(unproved([literalOf(bank.make(EQUALITY, [nameArguments(term), name]), true)]));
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
      clauses.push(unproved([complement(name), nameInside(literal)]));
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
    clauses.push(unproved(literals.map(literals.length === 1 ? nameUnit : nameLiteral), fromConjecture));
  }
  return { bank, clauses };
}
