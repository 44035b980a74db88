/**
 * Iterative deepening: the bound on the literals that may be added, and whether it has cut this branch short.
 *
 * Why `Satisfiable` is safe under the bound. The context is a model if no clause has a productive context unifier.
 * The search claims that when the store is empty and the branch is not *incomplete*, so whatever the bound keeps
 * from the store must either mark the branch, or be shown not to apply. These are all the ways to be kept out:
 *
 * - An Assert beyond the bound is not made. That loses nothing if its clause also yields candidates, since a
 *   violated instance comes back as one. A Horn clause may yield none, so its head marks the branch (`AssertJoin`).
 * - A candidate too long to write out marks the branch (`CandidateJoin`).
 * - A candidate whose open literals all exceed the bound marks the branch, when it arrives or is selected
 *   (`Exceeding` and the store, in core). With delayed restarts, its newest context literal is marked instead,
 *   and that literal's candidates are computed again before a model is claimed.
 *
 * A mark carries its choice point, and goes only when that is retracted. Leaving an incomplete branch to look for
 * a model elsewhere refutes nothing, so such a round can end only in a model or in deepening (`Search.roundEnd`).
 */
import type { ContextLiteral, RunningStrategy } from "@splitlab/core/internal";
import { COST, type FlatTerm, type Term, type Unifier } from "@splitlab/logic/internal";
import type { State } from "./state.js";

const COMPLETE = Number.POSITIVE_INFINITY;
const UNBOUNDED = 1 << 28;

export class Bound {
  limit: number;
  /** The oldest choice point in which something applicable was dropped. */
  incompleteAt: number = COMPLETE;
  readonly byWeight: boolean;
  private step = 1;
  private roundStart: number;
  private lastRound = 0;

  /** Clauses that build no new term need no bound. */
  constructor(
    private readonly state: State,
    readonly applies: boolean,
    private readonly strategy: RunningStrategy,
  ) {
    this.byWeight = state.settings.bound === "weight" && applies;
    this.limit = applies ? this.atLeast(state.settings.initialBound) : UNBOUNDED;
    this.roundStart = state.meter.spent;
    state.stats.bound = applies ? this.limit : 0;
  }

  get incomplete(): boolean {
    return this.incompleteAt !== COMPLETE;
  }

  get roundWork(): number {
    return this.state.meter.spent - this.roundStart;
  }

  /** An instance longer than this is not even written out. */
  get longest(): number {
    return 1000 + 4 * this.limit;
  }

  get longestAssert(): number {
    return this.byWeight ? this.limit : this.longest;
  }

  exceeds(literal: ContextLiteral): boolean {
    const { bank, propositions } = this.state;
    const atom: Term = propositions.atom(literal);
    return (this.byWeight ? bank.weight(atom) : bank.depth(atom)) > this.limit;
  }

  exceedsFlat(flat: FlatTerm): boolean {
    return flat.length > flat.limit || (this.byWeight ? flat.length : flat.depth) > this.limit;
  }

  /** Whether a clause atom exceeds the bound under the bindings so far. More bindings only make it larger. */
  exceedsAlready(unifier: Unifier, atom: Term): boolean {
    if (!this.applies) return false;
    this.state.meter.spent += COST.boundTest;
    return this.byWeight
      ? unifier.weight(atom, 0, this.limit) > this.limit
      : unifier.isDeeper(atom, 0, this.limit);
  }

  markIncomplete(level: number): void {
    this.incompleteAt = Math.min(this.incompleteAt, level);
  }

  goBack(level: number): void {
    if (this.incompleteAt > level) this.incompleteAt = COMPLETE;
  }

  /** Steps grow while rounds hardly do, so that the rounds repeated never dominate. */
  deepen(): void {
    const { meter, stats } = this.state;
    const round: number = this.roundWork;
    this.step = round < this.lastRound * 1.5 ? Math.min(this.step * 2, Math.max(1, this.limit >> 1)) : 1;
    this.limit = this.atLeast(this.limit + this.step);
    this.lastRound = round;
    this.roundStart = meter.spent;
    this.incompleteAt = COMPLETE;
    stats.bound = this.limit;
  }

  private atLeast(least: number): number {
    const measure = this.byWeight ? "weight" : "depth";
    return Math.min(this.strategy.chooseBound({ measure, least }), UNBOUNDED);
  }
}
