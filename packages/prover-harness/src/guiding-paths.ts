/**
 * A jump assumes the right split of the oldest open left split, as if that had been refuted. That is
 * a promise, and the guiding path is how it is kept: replayed later from an empty context, with the
 * left split assumed, until that side closes too.
 *
 * A search that is cut or shared promises nothing. Its path is only literals, which are all assumed (`sharing/`).
 */
import type { ContextLiteral, Explanation, GuidingStep } from "@splitlab/core/internal";
import type { StepRef } from "./proof/log.js";

/** An explanation, and the step of the proof log that shows it. */
export interface Explained extends Explanation {
  readonly step: StepRef;
}

export type Step = GuidingStep<Explained>;

interface Path {
  readonly steps: readonly Step[];
  readonly promise: StepRef;
}

export class GuidingPaths {
  /** How many of the oldest choice points are assumed, and so have no right side here. */
  assumed = 0;
  /** The path being replayed; none in the main search. */
  current: Path | undefined;
  /** Whether anything was assumed since the last `clear`. */
  used = false;
  /** The path of a search that is cut or shared, and how much of it the context has. */
  cuts: ContextLiteral[] = [];
  placed = 0;
  private waiting: Path[] = [];
  private oldest = 0;
  private nextStep = 0;
  /** The steps that lead to the context as it is, each with its choice point. */
  private readonly taken: { readonly step: Step; readonly level: number }[] = [];

  /** Steps are only recorded where a guide could jump. */
  constructor(private readonly recording: boolean) {}

  record(step: Step, level: number): void {
    if (this.recording) this.taken.push({ step, level });
  }

  /** Keeps the path into the subtree under the oldest open left split, `literal`. */
  leave(literal: ContextLiteral, promise: StepRef): void {
    const steps: Step[] = this.taken.map(({ step }) =>
      step.literal === literal ? { kind: "left", literal } : step,
    );
    this.waiting.push({ steps, promise });
    this.used = true;
  }

  /** The next step to replay, if the current path has one. */
  step(): Step | undefined {
    if (this.placed < this.cuts.length) return { kind: "left", literal: this.cuts[this.placed++] };
    return this.current?.steps[this.nextStep++];
  }

  /** The search has left the path, whose remaining steps were only the way back to where it had been. */
  abandonSteps(): void {
    this.nextStep = this.current?.steps.length ?? 0;
  }

  goBack(level: number): void {
    while (this.taken.length > 0 && this.taken[this.taken.length - 1].level > level) this.taken.pop();
    if (level < this.assumed) this.placed = 0;
    this.assumed = Math.max(Math.min(this.assumed, level), 0);
  }

  /** Moves on to the oldest path that waits. False if there is none. */
  advance(): boolean {
    if (this.oldest * 2 > this.waiting.length) {
      this.waiting = this.waiting.slice(this.oldest);
      this.oldest = 0;
    }
    this.current = this.waiting[this.oldest++];
    this.nextStep = 0;
    return this.current !== undefined;
  }

  clear(): void {
    this.waiting = [];
    this.oldest = 0;
    this.current = undefined;
    this.used = false;
  }
}
