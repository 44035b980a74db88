import type { SearchProgress } from "@splitlab/core";
import type { RunningStrategy } from "@splitlab/core/internal";

const UNIT = 2000;

/** Says when to restart: when the strategy wants to, or else after 1, 1, 2, 1, 1, 2, 4, … times `UNIT` conflicts, the Luby sequence. */
export class Restarts {
  private conflicts = 0;
  private round = 1;
  private length = 1;

  constructor(private readonly strategy: RunningStrategy) {}

  conflict(): void {
    this.conflicts++;
  }

  /** Only then can a restart be due. */
  get followsConflict(): boolean {
    return this.conflicts > 0;
  }

  /** Whether a restart is due, which then counts as made. */
  take(progress: SearchProgress): boolean {
    if (this.strategy.parts.shouldRestart !== undefined) {
      // Asked only after a conflict, so that a strategy that always says yes still learns between restarts.
      this.conflicts = 0;
      return this.strategy.shouldRestart(progress);
    }
    if (this.conflicts < this.length * UNIT) return false;
    this.conflicts = 0;
    if ((this.round & -this.round) === this.length) {
      this.round++;
      this.length = 1;
    } else this.length *= 2;
    return true;
  }
}
