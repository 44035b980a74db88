/** The eligible literals and terms of the active clauses, indexed by the part they can play in an inference. */
import { isPositive } from "@splitlab/logic/internal";
import type { KeptClause, Place } from "../clauses.js";
import { FingerprintIndex, type Occurrences } from "../indexes/fingerprint-index.js";
import { ARITY, type Literal, type Term, type TermStore } from "../terms/store.js";
import type { Workspace } from "../workspace.js";

/** Adds the subterms of `term` that are no variables to `found`, itself included. */
function addSubterms(terms: TermStore, term: Term, found: Set<Term>): void {
  if (term < 0 || found.has(term)) return;
  found.add(term);
  for (let i = 0; i < terms.data[term + ARITY]; i++) addSubterms(terms, terms.arg(term, i), found);
}

/** What superposition can replace in one side of an equation, or in the arguments of another literal. */
export function replaceable(terms: TermStore, literal: Literal, side: number): Set<Term> {
  const found = new Set<Term>();
  const atom = literal >> 1;
  addSubterms(terms, terms.isEquation(literal) ? terms.arg(atom, side) : atom, found);
  found.delete(atom);
  return found;
}

export class Partners {
  /** The atoms of positive literals, then those of negative ones. */
  readonly atoms: readonly [FingerprintIndex, FingerprintIndex];
  /** The sides of positive equations. */
  readonly sides: FingerprintIndex;
  readonly subterms: FingerprintIndex;

  constructor(
    private readonly space: Workspace,
    /** Without it, no subterm is ever replaced. */
    readonly hasEquality: boolean,
  ) {
    const index = (): FingerprintIndex => new FingerprintIndex(space.terms, space.tally);
    this.atoms = [index(), index()];
    this.sides = index();
    this.subterms = index();
  }

  add(clause: KeptClause): void {
    for (const place of clause.eligible) this.addPlace(clause, place);
  }

  /** About how many inferences there would be at one side of a literal. */
  count(literal: Literal, side: number): number {
    const { terms } = this.space;
    const total = (found: Occurrences[]): number => found.reduce((sum, { places }) => sum + places.length, 0);
    let count = 0;
    if (!terms.isEquation(literal)) count += total(this.atoms[(literal & 1) ^ 1].unifiable(literal >> 1));
    else if (isPositive(literal)) count += total(this.subterms.unifiable(terms.arg(literal >> 1, side)));
    if (this.hasEquality)
      for (const subterm of replaceable(terms, literal, side)) count += total(this.sides.unifiable(subterm));
    return count;
  }

  private addPlace(clause: KeptClause, place: Place): void {
    const { terms } = this.space;
    const literal = clause.literals[place >> 1];
    if (!terms.isEquation(literal)) this.atoms[literal & 1].add(literal >> 1, clause, place);
    else if (isPositive(literal)) this.sides.add(terms.arg(literal >> 1, place & 1), clause, place);
    if (this.hasEquality)
      for (const subterm of replaceable(terms, literal, place & 1)) this.subterms.add(subterm, clause, place);
  }
}
