/** Lemma learning: a conflict teaches a clause, and the search goes back to where that clause asserts. */
import type { ContextLiteral, RunningStrategy } from "@splitlab/core/internal";
import type { Branch } from "../branch.js";
import type { ClauseRef } from "../context/arena.js";
import type { Engines } from "../engines.js";
import type { Events } from "../events.js";
import { NO_STEP, type ProofLog, type StepRef } from "../proof/log.js";
import type { State } from "../state.js";
import type { Analysis } from "./analysis.js";
import type { Lemmas } from "./lemmas.js";
import { Restarts } from "./restarts.js";

export class Learner {
  readonly restarts: Restarts;

  constructor(
    private readonly state: State,
    private readonly engines: Engines,
    private readonly lemmas: Lemmas,
    private readonly analysis: Analysis,
    private readonly branch: Branch,
    private readonly events: Events,
    private readonly log: ProofLog | undefined,
    strategy: RunningStrategy,
  ) {
    this.restarts = new Restarts(strategy);
  }

  /** `level` is the newest choice point of the conflict, which must be open. */
  learn(closing: ClauseRef, level: number): void {
    const { trail } = this.state;
    const { analysis, lemmas } = this;
    if (level < trail.level) this.branch.rewind(level);
    const lemma: ContextLiteral[] = analysis.learn(closing);
    const step: StepRef = this.log?.chain(lemma, analysis) ?? NO_STEP;
    const glue = lemmas.glue(lemma);
    const sequels = this.engines.all.map((engine) => engine.learn?.(closing, lemma[0] ^ 1));
    lemmas.reward(analysis.used.data, analysis.resolved);
    this.restarts.conflict();
    this.events.conflict(closing, analysis, step, lemma);
    const view = this.events.learned(lemma, glue);
    this.branch.retract(lemma.length > 1 ? trail.levels[lemma[1] >> 1] : 0, () => {
      trail.push(lemma[0], lemmas.add(lemma, glue, step, view));
      for (const sequel of sequels) sequel?.();
      this.events.lemma(lemma);
    });
  }

  /** Forgets every lemma. The context must be empty. */
  clear(): void {
    this.lemmas.clear();
    for (const engine of this.engines.all) engine.forget?.();
  }
}
