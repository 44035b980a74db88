/**
 * Split candidates of derived clauses. "One of the assumptions fails, or one of the names holds" matters only
 * while all its assumptions are in the context. Until then it waits on one that is not, its *guard*. Then it is
 * offered to the store, and is looked at again when the search goes back below the choice point of that offer.
 */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { COST } from "@splitlab/logic/internal";
import { NO_CLAUSE } from "../context/arena.js";
import { Pairing } from "../context-unifier.js";
import type { State } from "../state.js";

export interface DerivedClause {
  readonly id: number;
  readonly assumptions: readonly ContextLiteral[];
  readonly names: readonly ContextLiteral[];
}

export class SplitCandidates {
  private readonly guarded: Map<ContextLiteral, DerivedClause[]> = new Map();
  /** The clauses whose assumptions hold, each with the choice point in which that was found. */
  private readonly offered: DerivedClause[] = [];
  private readonly levels: number[] = [];
  private unplaced: DerivedClause[] = [];
  /** How much of the trail has been looked at for guards. */
  private followed: number = 0;

  constructor(
    private readonly state: State,
    private readonly offer: (pairing: Pairing) => void,
  ) {}

  get allOffered(): boolean {
    return this.unplaced.length === 0 && this.followed === this.state.trail.length;
  }

  add(clause: DerivedClause): void {
    this.unplaced.push(clause);
  }

  /** Only once propagation has settled. */
  offerAll(): void {
    const { trail } = this.state;
    const { unplaced, guarded } = this;
    this.unplaced = [];
    for (const clause of unplaced) this.place(clause);
    for (; this.followed < trail.length; this.followed++) {
      const literal = trail.literals[this.followed];
      const released = guarded.get(literal) ?? [];
      guarded.delete(literal);
      for (const clause of released) this.place(clause);
    }
  }

  /** At -1, the store has forgotten every candidate. */
  goBack(level: number): void {
    const { levels, offered } = this;
    this.followed = Math.min(this.followed, this.state.trail.length);
    while (levels.length > 0 && levels[levels.length - 1] > level) {
      levels.pop();
      this.unplaced.push(offered.pop() as DerivedClause);
    }
  }

  private place(clause: DerivedClause): void {
    const { trail, meter } = this.state;
    const { assumptions, names } = clause;
    meter.spent += COST.guard;
    const guard = assumptions.find((assumption) => trail.values[assumption] <= 0);
    if (guard !== undefined) {
      if (this.guarded.get(guard)?.push(clause) === undefined) this.guarded.set(guard, [clause]);
      return;
    }
    this.offered.push(clause);
    this.levels.push(trail.level);
    if (names.some((name) => trail.values[name] > 0)) return;
    const remainder = names.filter((name) => trail.values[name] === 0);
    const generation = assumptions.reduce(
      (most, each) => Math.max(most, trail.generations[each >> 1] + 1),
      0,
    );
    meter.spent += COST.remainderLiteral * (remainder.length + 3);
    this.offer(new Pairing(clause.id, NONE, generation, remainder, NO_CLAUSE, undefined));
  }
}
