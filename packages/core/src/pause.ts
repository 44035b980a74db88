import type { Choice } from "./parts.js";

/** Thrown up to the search loop when a queue is not ready. Once `until` has settled, the same choice is made again. */
export class Pause {
  constructor(
    readonly choice: Choice,
    /** Rejects only with a `StrategyError`, or with `Stopped`. */
    readonly until: Promise<unknown>,
  ) {}
}
