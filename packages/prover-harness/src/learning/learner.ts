/** Lemma learning: a conflict teaches a clause, and the search goes back to where that clause asserts. */
import type { ContextLiteral, RunningStrategy } from "@splitlab/core/internal";
import type { Branch } from "../branch.js";
import type { ClauseRef } from "../context/arena.js";
import type { Inferences } from "../inferences.js";
import type { JoinClause } from "../join/join-clause.js";
import type { Observers } from "../observers.js";
import { NO_STEP, type ProofLog, type StepRef } from "../proof/log.js";
import type { State } from "../state.js";
import type { Analysis } from "./analysis.js";
import { Lemmas } from "./lemmas.js";
import { LiftedLemmas } from "./lifted-lemmas.js";
import { Restarts } from "./restarts.js";

export class Learner {
  readonly lemmas: Lemmas;
  readonly restarts: Restarts;
  private readonly lifted: LiftedLemmas | undefined;

  constructor(
    private readonly state: State,
    private readonly inferences: Inferences,
    private readonly analysis: Analysis,
    private readonly branch: Branch,
    private readonly observers: Observers,
    private readonly log: ProofLog | undefined,
    strategy: RunningStrategy,
  ) {
    this.lemmas = new Lemmas(state, strategy);
    this.restarts = new Restarts(strategy);
    this.lifted = state.settings.lemmas === "lifted" ? new LiftedLemmas(state, inferences.index) : undefined;
  }

  /** `level` is the newest choice point of the conflict, which must be open. */
  learn(closing: ClauseRef, level: number): void {
    const { trail } = this.state;
    const { analysis, lemmas } = this;
    if (level < trail.level) this.branch.rewind(level);
    const lemma: ContextLiteral[] = analysis.learn(closing);
    const step: StepRef = this.log?.chain(lemma, analysis) ?? NO_STEP;
    const glue = lemmas.glue(lemma);
    const lifted: JoinClause | undefined = this.lifted?.learn(closing, lemma[0] ^ 1);
    lemmas.reward(analysis.clauses, analysis.resolved);
    this.restarts.conflict();
    this.observers.conflict(closing, analysis.involved, step);
    const view = this.observers.learned(lemma, glue);
    this.branch.retract(lemma.length > 1 ? trail.levels[lemma[1] >> 1] : 0, () => {
      trail.push(lemma[0], lemmas.add(lemma, glue, step, view));
      if (lifted?.size === 1) this.inferences.assertUnit(lifted);
      this.observers.lemma(lemma);
    });
  }

  /** Forgets every lemma. The context must be empty. */
  clear(): void {
    this.lemmas.clear();
    this.lifted?.clear();
  }
}
