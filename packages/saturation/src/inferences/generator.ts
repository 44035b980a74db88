/**
 * All inferences between a picked clause and the active ones. `conclusions.ts` draws the rules. They apply
 * only at eligible places, and only if under the unifier
 *
 * - a literal that is eligible for being maximal is still maximal;
 * - the side of an equation that is used, or into which one goes, is not the smaller;
 * - a positive equation that is replaced at its top is not smaller than the one that replaces.
 *
 * Superposition never replaces a variable. An equation takes part in no resolution and no plain factoring.
 */

import type { IntList } from "@splitlab/logic/internal";
import { isPositive } from "@splitlab/logic/internal";
import { type KeptClause, type Place, placeOf } from "../clauses.js";
import type { Occurrences } from "../indexes/fingerprint-index.js";
import { literalGreater } from "../ordering/ordering.js";
import type { Term } from "../terms/store.js";
import type { Unifier } from "../terms/unifier.js";
import type { Workspace } from "../workspace.js";
import { Conclusions, sideAt } from "./conclusions.js";
import { Extensionality } from "./extensionality.js";
import {
  EQUALITY_FACTORING,
  EQUALITY_RESOLUTION,
  FACTORING,
  handingOn,
  type Inference,
  RESOLUTION,
  SUPERPOSITION,
} from "./inference.js";
import { type Partners, replaceable } from "./partners.js";

/** Takes each conclusion. Both arguments are reused, and it may change the literals. */
export type Receiver = (inference: Inference, literals: IntList) => void;

export class Generator {
  private readonly conclusions: Conclusions;
  private readonly unifier: Unifier;
  private readonly extensionality: Extensionality | undefined;

  constructor(
    private readonly space: Workspace,
    private readonly partners: Partners,
    private readonly receive: Receiver,
  ) {
    this.conclusions = new Conclusions(space);
    this.unifier = this.conclusions.unifier;
    this.extensionality = space.settings.extensionality ? new Extensionality(space.terms) : undefined;
  }

  /** Makes `given` a partner, for itself too. With `infers`, makes its inferences with the partners so far. */
  add(given: KeptClause, infers: boolean): void {
    const { terms } = this.space;
    this.unifier.reserve(given.variableCount);
    this.partners.add(given);
    const inference = handingOn(RESOLUTION, given);
    if (this.extensionality) this.resolveExtensionally(inference, given, this.extensionality);
    if (!infers) return;
    const replaced = new Set<Term>();
    for (const place of given.eligible) {
      const literal = given.literals[place >> 1];
      if (!terms.isEquation(literal)) this.resolve(inference, given, place);
      else if (isPositive(literal)) this.superposeFrom(inference, given, place);
      if (isPositive(literal)) this.factor(inference, given, place);
      else if (terms.isEquation(literal)) this.resolveEquality(inference, given, place);
      if (!this.partners.hasEquality) continue;
      for (const subterm of replaceable(terms, literal, place & 1)) replaced.add(subterm);
    }
    for (const subterm of replaced) this.superposeInto(inference, given, subterm);
  }

  private resolve(inference: Inference, given: KeptClause, place: Place): void {
    const literal = given.literals[place >> 1];
    for (const occurrences of this.partners.atoms[(literal & 1) ^ 1].unifiable(literal >> 1)) {
      if (!this.unifier.unify(literal >> 1, 0, occurrences.term, 1) || !this.staysMaximal(given, place, 0))
        continue;
      occurrences.tidy();
      const { clauses, places } = occurrences;
      for (let i = 0; i < clauses.length; i++)
        if (this.staysMaximal(clauses[i], places[i], 1))
          this.conclude(inference, RESOLUTION, given, place, clauses[i], places[i]);
    }
  }

  private resolveExtensionally(inference: Inference, given: KeptClause, rule: Extensionality): void {
    for (const [axiom, disequation] of rule.add(given)) {
      const [first, second] = [axiom, disequation].map(
        ({ clause, place }) => clause.literals[place >> 1] >> 1,
      );
      if (this.unifier.unify(first, 0, second, 1))
        this.conclude(
          inference,
          RESOLUTION,
          axiom.clause,
          axiom.place,
          disequation.clause,
          disequation.place,
        );
    }
  }

  private factor(inference: Inference, given: KeptClause, place: Place): void {
    const { terms } = this.space;
    const { literals } = given;
    const literal = literals[place >> 1];
    const isEquation = terms.isEquation(literal);
    const own = isEquation ? sideAt(terms, given, place) : literal >> 1;
    for (let index = 0; index < literals.length; index++) {
      const other = literals[index];
      if (index === place >> 1 || !isPositive(other) || terms.data[other >> 1] !== terms.data[literal >> 1])
        continue;
      for (let side = 0; side < (isEquation ? 2 : 1); side++) {
        if (!this.unifier.unify(own, 0, isEquation ? terms.arg(other >> 1, side) : other >> 1, 0)) continue;
        if (!this.staysEligible(given, place, 0)) continue;
        const rule = isEquation ? EQUALITY_FACTORING : FACTORING;
        this.conclude(inference, rule, given, place, given, placeOf(index, side));
      }
    }
  }

  private resolveEquality(inference: Inference, given: KeptClause, place: Place): void {
    const { terms } = this.space;
    // Sides that unify are incomparable, so both are eligible, and one is enough.
    if ((place & 1) === 1) return;
    if (!this.unifier.unify(sideAt(terms, given, place), 0, sideAt(terms, given, place ^ 1), 0)) return;
    if (this.staysMaximal(given, place, 0))
      this.conclude(inference, EQUALITY_RESOLUTION, given, place, given, 0);
  }

  private superposeFrom(inference: Inference, given: KeptClause, place: Place): void {
    const left = sideAt(this.space.terms, given, place);
    for (const occurrences of this.partners.subterms.unifiable(left)) {
      if (this.unifier.unify(left, 0, occurrences.term, 1) && this.staysEligible(given, place, 0))
        this.superposeAll(inference, given, place, occurrences);
    }
  }

  private superposeAll(inference: Inference, from: KeptClause, place: Place, occurrences: Occurrences): void {
    occurrences.tidy();
    const { term, clauses, places } = occurrences;
    // All occurrences in a clause are replaced at once, so one of its places is enough.
    let done: KeptClause | undefined;
    for (let i = 0; i < clauses.length; i++) {
      if (clauses[i] === done || !this.admits(clauses[i], places[i], term, from, place)) continue;
      done = clauses[i];
      this.conclude(inference, SUPERPOSITION, from, place, done, term);
    }
  }

  private superposeInto(inference: Inference, given: KeptClause, subterm: Term): void {
    const { terms } = this.space;
    const found = this.partners.sides.unifiable(subterm);
    if (found.length === 0) return;
    const targets = given.eligible.filter((place) =>
      replaceable(terms, given.literals[place >> 1], place & 1).has(subterm),
    );
    for (const occurrences of found) {
      if (!this.unifier.unify(occurrences.term, 0, subterm, 1)) continue;
      occurrences.tidy();
      const { clauses, places } = occurrences;
      for (let i = 0; i < clauses.length; i++) {
        if (clauses[i] === given || !this.staysEligible(clauses[i], places[i], 0)) continue;
        let at = 0;
        while (at < targets.length && !this.admits(given, targets[at], subterm, clauses[i], places[i])) at++;
        if (at < targets.length)
          this.conclude(inference, SUPERPOSITION, clauses[i], places[i], given, subterm);
      }
    }
  }

  /** Whether `subterm`, at a place of the second premise, may be replaced by the equation of the first. */
  private admits(into: KeptClause, place: Place, subterm: Term, from: KeptClause, fromPlace: Place): boolean {
    const { terms, ordering, sorts } = this.space;
    if (!sorts.compares(terms.data[from.literals[fromPlace >> 1] >> 1], terms.data[subterm])) return false;
    if (!this.staysEligible(into, place, 1)) return false;
    const literal = into.literals[place >> 1];
    if (!isPositive(literal) || !terms.isEquation(literal) || sideAt(terms, into, place) !== subterm)
      return true;
    const replacement = this.unifier.instance(sideAt(terms, from, fromPlace ^ 1), 0);
    return !ordering.greater(replacement, this.unifier.instance(sideAt(terms, into, place ^ 1), 1));
  }

  private staysEligible(clause: KeptClause, place: Place, side: number): boolean {
    const { terms, ordering } = this.space;
    if (clause.eligible.includes(place ^ 1)) {
      const own = this.unifier.instance(sideAt(terms, clause, place), side);
      const other = this.unifier.instance(sideAt(terms, clause, place ^ 1), side);
      if (own === other || ordering.greater(other, own)) return false;
    }
    return this.staysMaximal(clause, place, side);
  }

  private staysMaximal(clause: KeptClause, place: Place, side: number): boolean {
    if (!clause.contested) return true;
    const { terms, ordering } = this.space;
    const own = this.unifier.literal(clause.literals[place >> 1], side);
    for (const rival of clause.eligible) {
      if (rival >> 1 === place >> 1) continue;
      if (literalGreater(terms, ordering, this.unifier.literal(clause.literals[rival >> 1], side), own))
        return false;
    }
    return true;
  }

  private conclude(
    inference: Inference,
    rule: number,
    first: KeptClause,
    place: Place,
    second: KeptClause,
    target: number,
  ): void {
    inference.rule = rule;
    inference.first = first;
    inference.place = place;
    inference.second = second;
    inference.target = target;
    this.conclusions.build(inference);
    this.receive(inference, this.conclusions.literals);
  }
}
