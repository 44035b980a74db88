import { atomOf, type Clause, placeholderIndex, placeholdersOf, type Term } from "@splitlab/logic/internal";
import type { Relation } from "../context/relation.js";
import type { State } from "../state.js";
import type { PlanNode } from "./plan.js";

/** A clause with variables, laid out for the join. The arrays have an entry for each literal. */
export class JoinClause {
  readonly size: number;
  /** How many variables it has. */
  readonly span: number = 0;
  readonly horn: boolean;
  readonly atoms: Term[];
  /** 1 for a negative literal. */
  readonly signs: number[];
  readonly variables: number[][];
  /** Where a literal's partners are, and where its own instances would be. */
  readonly partners: Relation[];
  readonly instances: Relation[];
  /** Join orders by the literal that the newest context literal pairs with, and the work done under them. */
  assertPlans: (PlanNode | undefined)[] = [];
  candidatePlans: (PlanNode | undefined)[] = [];
  work = 0;

  constructor(
    readonly id: number,
    readonly clause: Clause,
    /** Lemmas only propagate: a model of the input satisfies them anyway. */
    readonly lemma: boolean,
    { bank, context }: State,
  ) {
    this.size = clause.literals.length;
    this.atoms = clause.literals.map(atomOf);
    this.signs = clause.literals.map((literal) => literal & 1);
    this.variables = this.atoms.map((atom) => [...placeholdersOf(bank, atom)].map(placeholderIndex));
    this.instances = this.atoms.map((atom, i) => context.relation((bank.symbol(atom) << 1) | this.signs[i]));
    this.partners = this.atoms.map((atom, i) =>
      context.relation((bank.symbol(atom) << 1) | (this.signs[i] ^ 1)),
    );
    this.horn = this.signs.filter((sign) => sign === 0).length <= 1;
    for (const atom of this.atoms) this.span = Math.max(this.span, bank.span(atom));
  }

  /** Join orders depend on how large the relations are, so they are made afresh once they have paid for themselves. */
  spend(work: number): void {
    this.work += work;
    if (this.work < 4000 * this.size * this.size) return;
    this.work = 0;
    this.assertPlans = [];
    this.candidatePlans = [];
  }
}
