import { Unchecked } from "../verdict.js";

/** In small steps, not seconds, so that a verdict is the same on every machine. */
const MOST_STEPS = 100_000_000;

/** Ends a check that takes too long. */
export class Effort {
  private spent = 0;

  spend(steps = 1): void {
    this.spent += steps;
    if (this.spent > MOST_STEPS) throw new Unchecked("too large: the saturated set takes too long to check");
  }
}
