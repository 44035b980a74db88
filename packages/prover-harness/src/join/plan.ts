/** The order in which a join takes a clause's literals: the one expected to have the fewest partners next. */
import type { JoinClause } from "./join-clause.js";

export const DONE = -1;

/** A step of a join. Its successors are planned when they are first reached. */
export class PlanNode {
  /** The literal to take now, or `DONE`. */
  readonly literal: number = DONE;
  /** The previous step bound the last variable of the literal that is left open. */
  readonly settlesOpen: boolean = false;
  private paired: PlanNode | undefined = undefined;
  private leftOpen: PlanNode | undefined = undefined;

  /** `taken` and `bound` say which literals and variables earlier steps have dealt with. */
  private constructor(
    private readonly clause: JoinClause,
    private readonly taken: readonly boolean[],
    private readonly bound: readonly boolean[],
    /** The open literal, while some variable of it can still be bound. */
    private readonly unsettled: number,
    private readonly negativeFirst: boolean,
  ) {
    let least: number = Number.POSITIVE_INFINITY;
    let canBindOpen = false;
    for (let i = 0; i < clause.size; i++) {
      if (taken[i]) continue;
      const free: number[] = clause.variables[i].filter((index) => !bound[index]);
      if (unsettled !== DONE)
        canBindOpen ||= free.some((index) => clause.variables[unsettled].includes(index));
      const size: number = clause.partners[i].size;
      const share: number = free.length / Math.max(clause.variables[i].length, 1);
      let expected: number = size === 0 ? 0 : free.length === 0 ? 0.5 : (size + 1) ** share;
      // ¬v pairs with every positive literal and binds nothing, so those come last.
      if (negativeFirst && clause.signs[i] === 0) expected += 1e12;
      if (expected < least) {
        least = expected;
        this.literal = i;
      }
    }
    this.settlesOpen = unsettled !== DONE && !canBindOpen;
  }

  /** The plan once `first` is paired, or `DONE` for none. */
  static start(clause: JoinClause, first: number, negativeFirst: boolean): PlanNode {
    const taken: boolean[] = clause.atoms.map((_, i) => i === first);
    const bound: boolean[] = new Array<boolean>(clause.span).fill(false);
    for (const index of clause.variables[first] ?? []) bound[index] = true;
    return new PlanNode(clause, taken, bound, DONE, negativeFirst);
  }

  /** The next step once this literal has a partner. */
  afterPairing(): PlanNode {
    if (this.paired === undefined) {
      const bound: boolean[] = this.bound.slice();
      for (const index of this.clause.variables[this.literal]) bound[index] = true;
      const unsettled: number = this.settlesOpen ? DONE : this.unsettled;
      this.paired = new PlanNode(
        this.clause,
        this.taken.with(this.literal, true),
        bound,
        unsettled,
        this.negativeFirst,
      );
    }
    return this.paired;
  }

  /** The next step once this literal is left open, to be asserted. */
  afterLeavingOpen(): PlanNode {
    this.leftOpen ??= new PlanNode(
      this.clause,
      this.taken.with(this.literal, true),
      this.bound,
      this.literal,
      false,
    );
    return this.leftOpen;
  }
}
