import {
  atomOf,
  type Clause,
  type Meter,
  placeholderIndex,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { Relation } from "../context/relation.js";
import type { State } from "../state.js";
import type { PlanNode } from "./plan.js";

function occurrencesIn(bank: TermBank, term: Term, found: number[]): number[] {
  if (term < 0) found.push(placeholderIndex(term));
  else if (!bank.isGround(term)) for (const arg of bank.args(term)) occurrencesIn(bank, arg, found);
  return found;
}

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
  /** Each variable as often as it occurs. */
  readonly occurrences: number[][];
  /** The heaviest literal that builds terms, or -1. The bound cuts a join short once this is left open. */
  readonly builder: number = -1;
  /** Where a literal's partners are, and where its own instances would be. */
  readonly partners: Relation[];
  readonly instances: Relation[];
  /** Join orders by the literal that the newest context literal pairs with, and the work done under them. */
  assertPlans: (PlanNode | undefined)[] = [];
  candidatePlans: (PlanNode | undefined)[] = [];
  work = 0;
  readonly meter: Meter;

  constructor(
    readonly id: number,
    readonly clause: Clause,
    /** Lemmas only propagate: a model of the input satisfies them anyway. */
    readonly lemma: boolean,
    { bank, context, meter }: State,
  ) {
    this.meter = meter;
    this.size = clause.literals.length;
    this.atoms = clause.literals.map(atomOf);
    this.signs = clause.literals.map((literal) => literal & 1);
    this.occurrences = this.atoms.map((atom) => occurrencesIn(bank, atom, []));
    this.variables = this.occurrences.map((all) => [...new Set(all)]);
    let heaviest = 0;
    for (const [i, atom] of this.atoms.entries()) {
      if (
        this.signs[i] === 1 ||
        bank.weight(atom) <= heaviest ||
        bank.args(atom).every((arg) => arg < 0 || bank.isGround(arg))
      )
        continue;
      heaviest = bank.weight(atom);
      this.builder = i;
    }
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
