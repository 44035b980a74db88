/** Restart after 1, 1, 2, 1, 1, 2, 4, … times `unit` lemmas (Luby, Sinclair and Zuckerman, 1993), by Knuth's reluctant doubling. */
export class LubyRestarts {
  private lemmas: number = 0;
  private round: number = 1;
  private length: number = 1;

  constructor(private readonly unit: number) {}

  learn(): void {
    this.lemmas++;
  }

  /** Whether a restart is due, which then counts as made. */
  take(): boolean {
    if (this.lemmas < this.length * this.unit) return false;
    this.lemmas = 0;
    if ((this.round & -this.round) === this.length) {
      this.round++;
      this.length = 1;
    } else this.length *= 2;
    return true;
  }
}
