/**
 * The clauses of one search, by id: first those with variables, then the ground ones, then `~A | A` for each ground atom.
 * Under saturation: the input clauses, then the ground clauses that it derives.
 */

import { buildsTerms, isGroundClause, type Translation } from "@splitlab/clausify/internal";
import type { ContextLiteral } from "@splitlab/core/internal";
import type { Clause } from "@splitlab/logic/internal";
import { GroundClauses } from "./ground/ground-clauses.js";
import { ClauseIndex } from "./join/clause-index.js";
import type { State } from "./state.js";
import { REMOVALS } from "./stats.js";

export class InputClauses {
  /** The clauses with variables. Under saturation, all of them. */
  readonly lifted: readonly Clause[];
  /** Those of `lifted` that are joined with the context. Saturation leaves none. */
  readonly joined: readonly Clause[];
  readonly ground: GroundClauses;
  readonly index: ClauseIndex;
  readonly saturates: boolean;

  constructor(
    private readonly state: State,
    { bank, clauses, ground, saturate, removed }: Translation,
  ) {
    for (const way of REMOVALS) state.stats[way] += removed?.[way] ?? 0;
    this.saturates = saturate === true;
    const searched = saturate ? [] : clauses;
    this.joined = searched.filter((clause) => !isGroundClause(bank, clause));
    this.lifted = saturate ? clauses : this.joined;
    this.ground = new GroundClauses(
      state,
      searched.filter((clause) => isGroundClause(bank, clause)),
      ground,
    );
    this.index = new ClauseIndex(state, this.joined);
    this.ground.indexAtoms();
  }

  /** How many the problem has, which leaves out `~A | A`. */
  get count(): number {
    return this.lifted.length + this.ground.refs.length;
  }

  /** Whether the joined clauses build new terms. */
  get needBound(): boolean {
    return this.joined.some((clause) => buildsTerms(this.state.bank, clause));
  }

  /** The literals of a clause without variables, in an order that watching does not change. */
  groundLiterals(id: number): ContextLiteral[] {
    const atom = id - this.count;
    if (atom >= 0) return [atom * 2, atom * 2 + 1];
    return this.state.arena.literals(this.ground.refs.data[id - this.lifted.length]).sort((a, b) => a - b);
  }

  /** The clause that saturation derived under this id, if it did. */
  derived(id: number): Clause | undefined {
    return this.ground.derived[id - this.count];
  }

  isFromConjecture(id: number): boolean {
    if (id < this.lifted.length) return this.lifted[id].fromConjecture;
    return id < this.count && this.ground.isFromConjecture(id - this.lifted.length);
  }
}
