/** The Model Evolution search: repair the context until it is a model, or every branch has closed. */

import type { Translation } from "@splitlab/clausify/internal";
import type { ProblemView, SearchProgress, SearchView } from "@splitlab/core";
import {
  type Candidates,
  type Choice,
  type ContextLiteral,
  createCandidates,
  NONE,
  Pause,
  type RunningStrategy,
  type Selection,
} from "@splitlab/core/internal";
import {
  type Clause,
  COST,
  type InputFormula,
  type Literal,
  type Proof,
  type SaturatedSet,
} from "@splitlab/logic/internal";
import type { TraceEvent } from "./api.js";
import { Branch } from "./branch.js";
import { type ClauseRef, NO_CLAUSE } from "./context/arena.js";
import type { Pairing } from "./context-unifier.js";
import { type Explained, GuidingPaths, type Step } from "./guiding-paths.js";
import { Inferences } from "./inferences.js";
import { InputClauses } from "./input-clauses.js";
import { checkInvariants } from "./invariants.js";
import { StrategyOrder } from "./join/strategy-order.js";
import { Analysis } from "./learning/analysis.js";
import { Learner } from "./learning/learner.js";
import { Observers, type RestartCause } from "./observers.js";
import { NO_STEP, ProofLog, type StepRef } from "./proof/log.js";
import { refutation } from "./proof/refutation.js";
import { Saturator } from "./saturation/saturator.js";
import type { State } from "./state.js";
import { SearchWindow } from "./views/search-view.js";
import { Views } from "./views/views.js";
import { type SearchWatcher, usedBy, type Watch } from "./watching.js";

export type Outcome = "refuted" | "exhausted";

/** Who steers and who watches one search. */
export interface Participants {
  /** The input, for what the views say of the conjecture. */
  readonly formulas: readonly InputFormula[];
  /** Starts the strategy and the memory, once there is a problem to show them. */
  start(
    problem: ProblemView,
    search: SearchView,
  ): { readonly strategy: RunningStrategy; readonly memory: RunningStrategy };
  /** Starts the built-in order of waiting clauses. */
  startClauseOrder(problem: ProblemView, search: SearchView): RunningStrategy;
  readonly watch: Watch | undefined;
  readonly proof: boolean;
  readonly trace: ((event: TraceEvent) => void) | undefined;
  readonly traceAsserts: boolean;
  readonly barePicks: boolean;
  readonly invariants: boolean;
}

/** Work that a round may always spend on looking for a model, once it can no longer refute. */
const LEAST_MODEL_SEARCH = 100_000;

export class Search {
  private readonly strategy: RunningStrategy;
  private readonly inferences: Inferences;
  private readonly store: Candidates<Pairing, Explained>;
  private readonly paths: GuidingPaths;
  private readonly observers: Observers;
  private readonly log: ProofLog | undefined;
  private readonly branch: Branch;
  private readonly analysis: Analysis;
  private readonly learner: Learner;
  private readonly window: SearchWindow;
  private readonly saturator: Saturator | undefined;
  private readonly input: InputClauses;
  private readonly watcher: SearchWatcher | undefined;
  /** The choice that a queue was not ready for. */
  private paused: Choice | undefined;
  private outcome: Outcome | undefined;
  private refutedBy: StepRef = NO_STEP;
  /** Set once this round has left a branch as incomplete: the work at which it stops looking for a model. */
  private roundEnd: number | undefined;

  constructor(
    private readonly state: State,
    translation: Translation,
    private readonly participants: Participants,
  ) {
    const { proof, trace } = participants;
    const input = new InputClauses(state, translation);
    const views = new Views(state, input, participants.formulas);
    this.window = new SearchWindow(state, views.literals);
    const { strategy, memory } = participants.start(views.problem(), this.window.view);
    const watcher = participants.watch?.(views.problem(), this.window.view);
    const inferences = new Inferences(state, input, strategy, () => this.store);
    const environment = {
      configuration: state.settings,
      statistics: state.stats,
      state: state.trail,
      bound: inferences.bound,
      context: state.context,
      views,
      watcher: watcher?.split,
      recompute: inferences.recompute.bind(inferences),
    };
    this.strategy = strategy;
    this.input = input;
    this.watcher = watcher;
    this.inferences = inferences;
    this.store = createCandidates(environment, strategy, memory);
    this.paths = new GuidingPaths(strategy.parts.guide !== undefined);
    this.observers = new Observers(
      state,
      views,
      [...new Set([strategy, memory])],
      trace,
      participants.traceAsserts,
      participants.barePicks,
    );
    this.log = proof || watcher ? new ProofLog(state) : undefined;
    this.branch = new Branch(state, inferences, this.store, this.paths, this.observers, this.log);
    this.analysis = new Analysis(state);
    this.learner = new Learner(
      state,
      inferences,
      this.analysis,
      this.branch,
      this.observers,
      this.log,
      strategy,
    );
    if (strategy.parts.assertPriority ?? strategy.parts.assertQueue ?? watcher) {
      const catchUp = (): void => this.observers.assigned();
      inferences.queue.order = new StrategyOrder(
        state,
        input,
        inferences.queue,
        views,
        strategy,
        catchUp,
        watcher?.assert,
      );
    }
    if (translation.saturate) {
      const chooses = strategy.parts.clausePriority ?? strategy.parts.clauseQueue;
      this.saturator = inferences.beneath = new Saturator(state, {
        input,
        views,
        lemmas: this.learner.lemmas,
        observers: this.observers,
        chooser: chooses ? strategy : participants.startClauseOrder(views.problem(), this.window.view),
        watcher: watcher?.clause,
        offer: (pairing) => this.store.add(pairing),
      });
    }
    this.start();
  }

  /** Searches until there is an outcome, or the meter has reached `until`. After a pause, call it again once that is over. */
  run(until: number): Outcome | Pause | undefined {
    try {
      this.resume();
      return this.loop(until);
    } catch (thrown) {
      if (!(thrown instanceof Pause)) throw thrown;
      this.paused = thrown.choice;
      return thrown;
    }
  }

  /** Takes up the very step that was paused, so that waiting costs no work and changes no search. */
  private resume(): void {
    const { paused } = this;
    this.paused = undefined;
    if (paused === "split") this.select();
    else if (paused === "assert") this.propagate();
    else if (paused === "clause") this.exhausted();
  }

  private loop(until: number): Outcome | undefined {
    const { inferences, branch } = this;
    const { meter } = this.state;
    while (this.outcome === undefined && meter.spent < until) {
      meter.spend(COST.searchStep);
      if (branch.closing !== NO_CLAUSE) this.close(branch.closing);
      else if (!inferences.settled) this.propagate();
      else if (!inferences.allOffered) inferences.offer();
      else if (this.saturator?.allOffered === false) branch.closing = this.saturator.offer();
      else this.choose();
    }
    return this.outcome;
  }

  /** After `refuted`, if a proof was asked for. Its steps are built when they are first read. */
  proof(): Proof | undefined {
    const { state, inferences, log, refutedBy } = this;
    let root: Clause | undefined;
    if (!this.participants.proof) return undefined;
    return (
      log && {
        bank: state.bank,
        get root(): Clause {
          root ??= refutation(state, inferences, log, refutedBy);
          return root;
        },
      }
    );
  }

  /** After `refuted`, with a proof and a trace: for each conflict in turn, whether the refutation rests on it. */
  usedConflicts(): boolean[] {
    const used = new Set<StepRef>([this.refutedBy]);
    for (const step of used) {
      for (const parent of this.log?.entry(step).parents ?? []) if (parent !== NO_STEP) used.add(parent);
    }
    return this.observers.conflictSteps.map((step) => used.has(step));
  }

  /** After `refuted`: tells the watcher what the refutation used. */
  reportUse(): void {
    const { log, refutedBy, state, input, saturator } = this;
    if (log !== undefined) this.watcher?.refuted(usedBy(refutedBy, log, state, input, saturator));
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

  /** After `exhausted`, under saturation: the enabled clauses, unless something was left out on the way. */
  saturated(): SaturatedSet | undefined {
    return this.saturator?.saturation.saturated();
  }

  private start(): void {
    const before = this.state.trail.length;
    this.branch.closing = this.inferences.start();
    if (this.participants.traceAsserts) this.observers.asserted(before, undefined);
  }

  /** The Assert rule. */
  private propagate(): void {
    const { inferences } = this;
    const before = this.state.trail.length;
    const waiting = inferences.queue.size;
    this.branch.closing = inferences.propagate();
    if (!this.participants.traceAsserts) return;
    this.observers.asserted(
      before,
      inferences.queue.size < waiting ? inferences.queue.order.priority : undefined,
    );
  }

  /** Propagation has settled: follow the guiding path, or take the store's best candidate. */
  private choose(): void {
    const { settings, meter } = this.state;
    const { branch, learner } = this;
    this.observers.assigned();
    learner.lemmas.tidy();
    if (this.participants.invariants) checkInvariants(this.state, this.inferences);
    const step: Step | undefined = this.paths.step();
    if (step !== undefined) branch.replay(step);
    else if (this.roundEnd !== undefined && meter.spent > this.roundEnd) this.deepen();
    else if (settings.lemmaRestarts && branch.hasOpenSplit && learner.restarts.take(() => this.progress()))
      branch.restart("lemmas");
    else this.select();
  }

  private select(): void {
    this.split(this.withLookAhead(() => this.store.select()));
  }

  private withLookAhead<T>(ask: () => T): T {
    this.window.open(this.inferences);
    try {
      return ask();
    } finally {
      this.window.close();
    }
  }

  private progress(): SearchProgress {
    const { trail, stats } = this.state;
    const splitsInSubtree = this.branch.hasOpenSplit ? this.branch.splitsInSubtree : 0;
    return { level: trail.level, splits: stats.splits, conflicts: stats.conflicts, splitsInSubtree };
  }

  /** The Split rule. */
  private split(selection: Selection<Pairing> | undefined): void {
    const { trail, meter } = this.state;
    const { branch, inferences } = this;
    meter.spent += COST.selection;
    if (selection === undefined) this.exhausted();
    else if (selection.kind === "close")
      branch.closing = inferences.reason(selection.unifier, selection.struck);
    else if (selection.kind === "unit") {
      trail.push(selection.literal, inferences.reason(selection.unifier, selection.struck));
      this.observers.unitSplit(selection.literal);
    } else if (!this.followGuide()) {
      branch.open({ kind: "split", literal: selection.literal });
      trail.generations[selection.literal >> 1] = selection.candidate.generation;
      this.watcher?.split.choose(selection.candidate);
      this.observers.split(selection.literal, selection.candidate, selection.priority);
    }
  }

  /** The Close rule, and backjumping: to a lemma, or to the right split of the newest left split that is to blame. */
  private close(closing: ClauseRef): void {
    const { settings, trail, arena } = this.state;
    const { analysis, branch } = this;
    const level: number = analysis.levelOf(closing);
    branch.closing = NO_CLAUSE;
    if (settings.lemmas !== "none" && level > branch.assumed) {
      this.learner.learn(closing, level);
      return;
    }
    const splits: ContextLiteral[] = analysis.explain(closing);
    // A guiding step that was contradicted is not in the context, but the conflict rests on it too.
    const unassumed: ContextLiteral[] = arena
      .literals(closing)
      .filter((literal) => trail.values[literal] >= 0);
    const step: StepRef =
      this.log?.chain([...splits.map((split) => split ^ 1), ...unassumed], analysis) ?? NO_STEP;
    this.observers.conflict(closing, analysis.involved, step);
    const newest: ContextLiteral = splits.pop() ?? NONE;
    if (newest === NONE || trail.levels[newest >> 1] <= branch.assumed) this.sideClosed(step);
    else branch.backtrack(newest, { literals: splits, step });
  }

  /** Asks the guide before a split. Gives whether the search has moved elsewhere. */
  private followGuide(): boolean {
    if (this.strategy.parts.guide === undefined) return false;
    const { branch } = this;
    const advice = this.withLookAhead(() => this.strategy.guide(this.progress()));
    if (advice === undefined || !branch.hasOpenSplit) return false;
    if (advice === "restart") branch.restart("guide");
    else branch.jump();
    return true;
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

  /** No candidate applies: the context is a model, unless a clause waits to be picked, or the bound has cut it short. */
  private exhausted(): void {
    if (this.saturator?.advance()) return;
    const { bound } = this.inferences;
    if (!bound.incomplete) this.store.checkExceeding();
    if (!bound.incomplete) this.outcome = "exhausted";
    else if (this.state.settings.restart === "eager" || bound.incompleteAt <= this.branch.assumed)
      this.deepen();
    else this.leaveIncomplete(bound.incompleteAt);
  }

  /** Looks for a model in the branches where nothing was dropped, for as long again as the round has taken. */
  private leaveIncomplete(level: number): void {
    const { settings, trail, meter } = this.state;
    this.roundEnd ??= meter.spent + Math.max(this.inferences.bound.roundWork, LEAST_MODEL_SEARCH);
    const literal: ContextLiteral = trail.leftSplit(level);
    const explanation: Explained = this.branch.promise(level);
    // A lemma's backjump would forget that this branch was left.
    const left: ContextLiteral[] = [...explanation.literals, literal].map((split) => split ^ 1).reverse();
    if (settings.lemmas !== "none") this.learner.lemmas.add(left, 0, explanation.step);
    this.branch.backtrack(literal, explanation);
  }

  private deepen(): void {
    const promised: boolean = this.paths.used || this.roundEnd !== undefined;
    this.roundEnd = undefined;
    this.paths.clear();
    this.inferences.bound.deepen();
    this.startOver("bound", promised);
  }

  /** Retracts every choice point. With `forget`, also all that was derived, since it may rest on a promise. */
  private startOver(cause: RestartCause, forget: boolean): void {
    this.branch.clear(forget ? -1 : 0);
    if (forget) this.learner.clear();
    this.observers.restart(cause);
    this.start();
  }
}
