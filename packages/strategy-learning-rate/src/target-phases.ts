/** Target phases (Biere and Fleury, 2020): steer back towards the largest context that had no conflict. */
import type { LiteralView, SearchView } from "@splitlab/core";

export class TargetPhases {
  private readonly phases: (boolean | undefined)[] = [];
  private size: number = 0;
  /** The size of the context when it last settled, and the greatest of those that the phases were taken from. */
  private settled: number = 0;
  private best: number = 0;

  constructor(private readonly search: SearchView) {}

  grow(by: number): void {
    this.size += by;
    this.settled = Math.min(this.settled, this.size);
  }

  /** Propagation has ended without a conflict. */
  settle(): void {
    this.settled = this.size;
  }

  conflict(): void {
    if (this.settled <= this.best) return;
    this.best = this.settled;
    for (const { atom, positive } of this.search.context.slice(0, this.settled)) {
      while (this.phases.length <= atom) this.phases.push(undefined);
      this.phases[atom] = positive;
    }
  }

  /** Lets a smaller context become the target, so that the search does not circle one for ever. */
  restart(): void {
    this.best = 0;
  }

  /** Whether the target has `literal`, or its complement. Where it has neither, the saved phase. */
  holds(literal: LiteralView): boolean | undefined {
    const phase = this.phases[literal.atom];
    return phase === undefined ? literal.lastHeld : phase === literal.positive;
  }
}
