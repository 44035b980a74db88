/** The Model Evolution search: repair the context until it is a model, or every branch has closed. */
import {
  type Candidates,
  type ContextLiteral,
  createCandidates,
  NONE,
  type RunningStrategy,
  type Selection,
} from "@splitlab/core/internal";
import type { Clause, Literal } from "@splitlab/logic/internal";
import type { Translation } from "@splitlab/preprocess/internal";
import type { TraceEvent } from "./api.js";
import { type ClauseRef, EXPLAINED, NO_CLAUSE } from "./context/arena.js";
import type { Pairing } from "./context-unifier.js";
import { type Explained, GuidingPaths, type Step } from "./guiding-paths.js";
import { Inferences } from "./inferences.js";
import { Analysis } from "./learning/analysis.js";
import { Lemmas } from "./learning/lemmas.js";
import { LiftedLemmas } from "./learning/lifted-lemmas.js";
import { Restarts } from "./learning/restarts.js";
import { Observers, type RestartCause } from "./observers.js";
import { NO_STEP, ProofLog, type StepRef } from "./proof/log.js";
import { refutation } from "./proof/refutation.js";
import type { State } from "./state.js";
import { Views } from "./views.js";

export type Outcome = "refuted" | "exhausted";

/** Who steers and who watches one search. */
export interface Participants {
  readonly strategy: RunningStrategy;
  readonly memory: RunningStrategy;
  readonly proof: boolean;
  readonly trace: ((event: TraceEvent) => void) | undefined;
}

/** Work that a round may always spend on looking for a model, once it can no longer refute. */
const LEAST_MODEL_SEARCH = 100_000;

export class Search {
  private readonly inferences: Inferences;
  private readonly store: Candidates<Pairing, Explained>;
  private readonly strategy: RunningStrategy;
  private readonly paths: GuidingPaths;
  private readonly analysis: Analysis;
  private readonly lemmas: Lemmas;
  private readonly liftedLemmas: LiftedLemmas;
  private readonly restarts = new Restarts();
  private readonly observers: Observers;
  private readonly log: ProofLog | undefined;
  /** A clause that is false in the context, and has not been dealt with yet. */
  private closing: ClauseRef;
  private outcome: Outcome | undefined;
  private refutedBy: StepRef = NO_STEP;
  private splitsInSubtree = 0;
  /** Set once this round has left a branch as incomplete: the work at which it stops looking for a model. */
  private roundEnd: number | undefined;

  constructor(
    private readonly state: State,
    translation: Translation,
    { strategy, memory, proof, trace }: Participants,
  ) {
    const inferences = new Inferences(
      state,
      translation,
      strategy.parts.groundCandidates === "atoms",
      () => this.store,
    );
    const views = new Views(state, (id) => inferences.clause(id));
    const environment = {
      configuration: state.settings,
      statistics: state.stats,
      state: state.trail,
      bound: inferences.bound,
      context: state.context,
      views,
      recompute: inferences.recompute.bind(inferences),
    };
    this.inferences = inferences;
    this.strategy = strategy;
    this.store = createCandidates(environment, strategy, memory);
    this.paths = new GuidingPaths(strategy.parts.guide !== undefined);
    this.analysis = new Analysis(state);
    this.lemmas = new Lemmas(state);
    this.liftedLemmas = new LiftedLemmas(state, inferences.index);
    this.observers = new Observers(state, views, [...new Set([strategy, memory])], trace);
    this.log = proof ? new ProofLog(state) : undefined;
    this.closing = inferences.start();
  }

  /** Searches until there is an outcome, or the meter has reached `until`. */
  run(until: number): Outcome | undefined {
    const { inferences } = this;
    const { meter } = this.state;
    while (this.outcome === undefined && meter.spent < until) {
      meter.spend(1);
      if (this.closing !== NO_CLAUSE) this.close(this.closing);
      else if (!inferences.settled) this.closing = inferences.propagate();
      else if (!inferences.allOffered) inferences.offer();
      else this.choose();
    }
    return this.outcome;
  }

  /** After `refuted`, if a proof was asked for: the empty clause. */
  refutation(): Clause | undefined {
    return this.log && refutation(this.state, this.inferences, this.log, this.refutedBy);
  }

  /** After `exhausted`: the context. */
  model(): Literal[] {
    const { trail, context, propositions } = this.state;
    // Atoms are false by default, so a negative literal matters only as an exception.
    const matters = (literal: ContextLiteral): boolean => (literal & 1) === 0 || context.parametricCount > 0;
    return Array.from(trail.literals.subarray(0, trail.length))
      .filter((literal) => matters(literal) && context.isInModel(literal))
      .map((literal) => propositions.literal(literal));
  }

  /** Propagation has settled: follow the guiding path, or take the store's best candidate. */
  private choose(): void {
    const { settings, trail, meter } = this.state;
    this.lemmas.tidy();
    const step: Step | undefined = this.paths.step();
    if (step !== undefined) this.replay(step);
    else if (this.roundEnd !== undefined && meter.spent > this.roundEnd) this.deepen();
    else if (settings.lemmaRestarts && trail.level > this.paths.assumed && this.restarts.take())
      this.restart("lemmas");
    else this.split(this.store.select());
  }

  /** The Split rule. */
  private split(selection: Selection<Pairing> | undefined): void {
    const { trail, meter } = this.state;
    meter.spent += 20;
    if (selection === undefined) this.exhausted();
    else if (selection.kind === "close")
      this.closing = this.inferences.reason(selection.unifier, selection.struck);
    else if (selection.kind === "unit") {
      trail.push(selection.literal, this.inferences.reason(selection.unifier, selection.struck));
      this.observers.unitSplit(selection.literal);
    } else if (!this.followGuide()) {
      this.open({ kind: "split", literal: selection.literal });
      trail.generations[selection.literal >> 1] = selection.candidate.generation;
      this.observers.split(selection.literal, selection.candidate, selection.priority);
    }
  }

  /** Opens a choice point for a left split. */
  private open(step: Step): void {
    const { trail } = this.state;
    this.splitsInSubtree = trail.level === this.paths.assumed ? 1 : this.splitsInSubtree + 1;
    trail.open(step.literal);
    if (step.kind === "left") this.paths.assumed++;
    this.paths.record(step, trail.level);
  }

  /** The Close rule, and backjumping: to a lemma, or to the right split of the newest left split that is to blame. */
  private close(closing: ClauseRef): void {
    const { settings, trail, arena } = this.state;
    const { analysis, paths } = this;
    this.closing = NO_CLAUSE;
    if (settings.lemmas !== "none" && analysis.levelOf(closing) > paths.assumed) {
      this.learn(closing);
      return;
    }
    const splits: ContextLiteral[] = analysis.explain(closing);
    // A guiding step that was contradicted is not in the context, but the conflict rests on it too.
    const unassumed: ContextLiteral[] = arena
      .literals(closing)
      .filter((literal) => trail.values[literal] >= 0);
    const step: StepRef =
      this.log?.chain([...splits.map((split) => split ^ 1), ...unassumed], analysis.clauses) ?? NO_STEP;
    this.observers.conflict(closing, analysis.involved);
    const newest: ContextLiteral = splits.pop() ?? NONE;
    if (newest === NONE || trail.levels[newest >> 1] <= paths.assumed) this.sideClosed(step);
    else this.backtrack(newest, { literals: splits, step });
  }

  /** Retracts a left split and all that came after it, and adds its right split. */
  private backtrack(retracted: ContextLiteral, explanation: Explained): void {
    this.goBack(this.state.trail.levels[retracted >> 1] - 1);
    this.store.backtrack(retracted, explanation);
    this.addRightSplits();
  }

  private learn(closing: ClauseRef): void {
    const { trail, settings } = this.state;
    const { analysis, lemmas } = this;
    const level: number = analysis.levelOf(closing);
    if (level < trail.level) this.inferences.goBack(level);
    const lemma: ContextLiteral[] = analysis.learn(closing);
    const step: StepRef = this.log?.chain(lemma, analysis.clauses) ?? NO_STEP;
    const span: number = lemmas.span(lemma);
    const lifted = settings.lemmas === "lifted" ? this.liftedLemmas.learn(closing, lemma[0] ^ 1) : undefined;
    lemmas.reward(analysis.clauses, analysis.resolved);
    this.restarts.conflict();
    this.observers.conflict(closing, analysis.involved);
    this.goBack(Math.max(lemma.length > 1 ? trail.levels[lemma[1] >> 1] : 0, this.paths.assumed));
    this.store.retract();
    trail.push(lemma[0], lemmas.add(lemma, span, step));
    if (lifted?.size === 1) this.inferences.assertUnit(lifted);
    this.observers.lemma(lemma);
    this.addRightSplits();
  }

  private goBack(level: number): void {
    this.inferences.goBack(level);
    this.paths.goBack(level);
    this.paths.abandonSteps();
    this.observers.backtrack();
  }

  private addRightSplits(): void {
    for (let next = this.store.selectRightSplit(); next !== undefined; next = this.store.selectRightSplit()) {
      this.observers.rightSplit(next.literal, next.explanation.literals, next.reused);
      this.addRightSplit(next.literal, next.explanation, next.kind === "close" ? next.by : NONE);
      if (this.closing !== NO_CLAUSE) return;
    }
  }

  private addRightSplit(literal: ContextLiteral, explanation: Explained, opponent: ContextLiteral): void {
    const { arena, trail } = this.state;
    const reason: ContextLiteral[] = [literal, ...explanation.literals.map((split) => split ^ 1)];
    this.closing = trail.imply(literal, arena.add(reason, reason.length, EXPLAINED, 0, explanation.step));
    if (this.closing === NO_CLAUSE && opponent !== NONE) this.closing = arena.link(literal ^ 1, opponent ^ 1);
    this.paths.record({ kind: "right", literal, explanation }, trail.level);
  }

  /** Asks the guide before a split. Gives whether the search has moved elsewhere. */
  private followGuide(): boolean {
    if (this.strategy.parts.guide === undefined) return false;
    const { trail, stats } = this.state;
    const open: boolean = trail.level > this.paths.assumed;
    const splitsInSubtree: number = open ? this.splitsInSubtree : 0;
    const advice = this.strategy.guide({
      level: trail.level,
      splits: stats.splits,
      conflicts: stats.conflicts,
      splitsInSubtree,
    });
    if (advice === undefined || !open) return false;
    if (advice === "restart") this.restart("guide");
    else this.jump();
    return true;
  }

  private jump(): void {
    const literal: ContextLiteral = this.state.trail.leftSplit(this.paths.assumed + 1);
    const explanation: Explained = this.promise(this.paths.assumed + 1);
    this.paths.leave(literal, explanation.step);
    this.observers.jump(literal);
    this.backtrack(literal, explanation);
  }

  /** Explains the right split of an unrefuted choice point by every left split above it, so that none is jumped over. */
  private promise(level: number): Explained {
    const literals: ContextLiteral[] = Array.from({ length: level - 1 }, (_, above) =>
      this.state.trail.leftSplit(above + 1),
    );
    return { literals, step: this.log?.promise() ?? NO_STEP };
  }

  private replay(step: Step): void {
    const replay = this.store.select(step);
    if (replay.kind === "skip") return;
    const opponent: ContextLiteral = replay.kind === "close" ? replay.by : NONE;
    if (step.kind === "right") this.addRightSplit(step.literal, step.explanation, opponent);
    else if (opponent === NONE) this.open(step);
    else if (step.kind === "left") this.closing = this.state.arena.link(step.literal ^ 1, opponent ^ 1);
    else this.paths.abandonSteps();
    this.observers.replay(step);
  }

  /** The main search or a guiding path has no open left split left. */
  private sideClosed(step: StepRef): void {
    const { paths } = this;
    if (paths.current === undefined) this.refutedBy = step;
    else this.log?.fulfil(paths.current.promise, step);
    if (paths.advance()) this.startOver("path", true);
    else if (this.roundEnd === undefined) this.outcome = "refuted";
    else this.deepen();
  }

  /** No candidate applies: the context is a model, unless the bound has cut it short. */
  private exhausted(): void {
    const { settings, trail, meter } = this.state;
    const { bound } = this.inferences;
    if (!bound.incomplete) this.store.checkExceeding();
    if (!bound.incomplete) this.outcome = "exhausted";
    else if (settings.restart === "eager" || bound.incompleteAt <= this.paths.assumed) this.deepen();
    else {
      // Look for a model in the branches where nothing was dropped, for as long again as the search has taken.
      this.roundEnd ??= meter.spent + Math.max(bound.roundWork, LEAST_MODEL_SEARCH);
      const literal: ContextLiteral = trail.leftSplit(bound.incompleteAt);
      const explanation: Explained = this.promise(bound.incompleteAt);
      // A lemma's backjump would forget that this branch was left.
      const left: ContextLiteral[] = [...explanation.literals, literal].map((split) => split ^ 1).reverse();
      if (settings.lemmas !== "none") this.lemmas.add(left, 0, explanation.step);
      this.backtrack(literal, explanation);
    }
  }

  private deepen(): void {
    const assumedAnything: boolean = this.paths.used || this.roundEnd !== undefined;
    this.roundEnd = undefined;
    this.paths.clear();
    this.inferences.bound.deepen();
    this.startOver("bound", assumedAnything);
  }

  private restart(cause: RestartCause): void {
    this.goBack(this.paths.assumed);
    this.store.retract();
    this.observers.restart(cause);
    this.addRightSplits();
  }

  /** Retracts every choice point. With `forget`, also all that was derived, since it may rest on a promise. */
  private startOver(cause: RestartCause, forget: boolean): void {
    this.inferences.goBack(forget ? -1 : 0);
    this.paths.goBack(forget ? -1 : 0);
    if (forget) {
      this.lemmas.clear();
      this.liftedLemmas.clear();
      this.log?.startOver();
    }
    this.store.clear();
    this.observers.restart(cause);
    this.closing = this.inferences.start();
  }
}
