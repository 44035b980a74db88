/** Thrown by a `Meter` to unwind whatever is running. */
export class Stopped extends Error {
  constructor(readonly why: "work" | "time" | "memory" | "cancelled") {
    super(`stopped: ${why}`);
  }
}

const POLL_EVERY = 20_000;

/**
 * Counts work, so that limits repeat from run to run. `COST` says what each step is charged.
 */
export class Meter {
  spent = 0;
  private nextPoll = 0;

  /** `poll` runs now and then, and may throw `Stopped`. */
  constructor(
    public limit: number = Number.POSITIVE_INFINITY,
    private readonly poll?: () => void,
  ) {}

  /** `spent` as a whole number, for showing. */
  get work(): number {
    return Math.ceil(this.spent);
  }

  spend(units: number): void {
    this.spent += units;
    if (this.spent < this.nextPoll) return;
    if (this.spent > this.limit) throw new Stopped("work");
    this.nextPoll = this.spent + POLL_EVERY;
    this.poll?.();
  }
}
