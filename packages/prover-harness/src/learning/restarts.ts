const UNIT = 2000;

/** Says when to restart, after 1, 1, 2, 1, 1, 2, 4, … times `UNIT` conflicts: the Luby sequence. */
export class Restarts {
  private conflicts = 0;
  private round = 1;
  private length = 1;

  conflict(): void {
    this.conflicts++;
  }

  /** Whether a restart is due, which then counts as made. */
  take(): boolean {
    if (this.conflicts < this.length * UNIT) return false;
    this.conflicts = 0;
    if ((this.round & -this.round) === this.length) {
      this.round++;
      this.length = 1;
    } else this.length *= 2;
    return true;
  }
}
