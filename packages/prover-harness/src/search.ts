/**
 * The search: repair the context until it is a model, or every branch has closed. It keeps the trail, the candidates
 * store, lemmas, right splits, jumps and restarts. What follows from the clauses is for its engines to say.
 */

import type { Translation } from "@splitlab/clausify/internal";
import type { Candidate, PickedClause, Priority, SearchProgress } from "@splitlab/core";
import { type ContextLiteral, NONE, Pause, type Selection } from "@splitlab/core/internal";
import { type Clause, COST, type Model, type Proof } from "@splitlab/logic/internal";
import { Assembly } from "./assembly.js";
import { type ClauseRef, NO_CLAUSE } from "./context/arena.js";
import type { Pairing } from "./context-unifier.js";
import type { EngineKind, NoModel } from "./engine.js";
import type { RestartCause } from "./events.js";
import { cutOn } from "./ground/ground-candidates.js";
import type { Explained, Step } from "./guiding-paths.js";
import { checkInvariants } from "./invariants.js";
import type { Participants } from "./participants.js";
import { NO_STEP, type StepRef } from "./proof/log.js";
import { refutation } from "./proof/refutation.js";
import { supportOf } from "./proof/used.js";
import type { State } from "./state.js";

export type Outcome = "refuted" | "exhausted";

/** The steps that may pause the search: for a queue of the strategy's, or for a path. */
type Asking = "propagate" | "choose" | "select" | "exhausted";

/** Work that a round may always spend on looking for a model, once it can no longer refute. */
const LEAST_MODEL_SEARCH = 100_000;

export class Search extends Assembly {
  private readonly askStore = (): Selection<Pairing> | undefined => this.store.select();
  private asking: Asking = "propagate";
  private isPaused: boolean = false;
  private outcome: Outcome | undefined;
  private refutedBy: StepRef = NO_STEP;
  /** Set once this round has left a branch as incomplete: the work at which it stops looking for a model. */
  private roundEnd: number | undefined;

  constructor(
    state: State,
    translation: Translation,
    kinds: readonly EngineKind[],
    participants: Participants,
  ) {
    super(state, translation, kinds, participants);
    this.start();
  }

  /** Searches until there is an outcome, or the meter has reached `until`. After a pause, call it again once that is over. */
  run(until: number): Outcome | Pause | undefined {
    try {
      // The very step that was paused is taken up, so that waiting costs no work and changes no search.
      if (this.isPaused) this[this.asking]();
      this.isPaused = false;
      return this.loop(until);
    } catch (thrown) {
      if (!(thrown instanceof Pause)) throw thrown;
      this.isPaused = true;
      return thrown;
    }
  }

  /** After `refuted`, if a proof was asked for. Its steps are built when they are first read. */
  proof(): Proof | undefined {
    const { state, input, log, refutedBy } = this;
    let root: Clause | undefined;
    if (!this.participants.proof) return undefined;
    return (
      log && {
        bank: state.bank,
        get root(): Clause {
          root ??= refutation(state, input, log, refutedBy);
          return root;
        },
      }
    );
  }

  /** After `refuted`: tells the observers what the refutation used. Gives the engines' own clauses among that. */
  reportUse(): PickedClause[] | undefined {
    if (this.log === undefined || !this.reportsUse) return undefined;
    const { steps, atoms, derived } = supportOf(this.refutedBy, this.log, this.state, this.input);
    const picks = this.engines.all.find((engine) => engine.behind)?.behind?.(derived);
    const clauses = new Set(picks?.map(({ id }) => id));
    const conflicts = this.events.conflictSteps.map((step) => steps.has(step));
    for (const observer of this.observation.all) observer.refuted?.({ atoms, clauses, conflicts });
    return picks;
  }

  /** After `exhausted`. */
  model(): Model | NoModel {
    return this.engines.model();
  }

  private loop(until: number): Outcome | undefined {
    const { engines, branch } = this;
    const { meter } = this.state;
    while (this.outcome === undefined && meter.spent < until) {
      meter.spend(COST.searchStep);
      if (branch.closing !== NO_CLAUSE) this.close(branch.closing);
      else if (!engines.settled) this.propagate();
      else {
        const { offering } = engines;
        if (offering === undefined) this.choose();
        else branch.closing = offering.offer();
      }
    }
    return this.outcome;
  }

  private start(): void {
    const before = this.state.trail.length;
    this.branch.closing = this.engines.start();
    if (this.events.everyStep) this.events.asserted(before, undefined);
  }

  /** The Assert rule. */
  private propagate(): void {
    const before = this.state.trail.length;
    this.asking = "propagate";
    this.branch.closing = this.engines.propagate();
    if (this.events.everyStep) this.events.asserted(before, this.engines.priority);
  }

  /** Propagation has settled: follow the guiding path, or take the store's best candidate. */
  private choose(): void {
    const { meter, trail } = this.state;
    const { branch } = this;
    this.events.assigned();
    this.lemmas.tidy();
    if (this.participants.invariants) checkInvariants(this.state, this.input, this.engines);
    this.asking = "choose";
    if (this.sharing.attend()) return;
    // Lemmas are vivified before a path is assumed, where that shortens them for every path.
    const step: Step | undefined = this.vivifier?.isDue && trail.level === 0 ? undefined : this.paths.step();
    if (step !== undefined) branch.replay(step);
    else if (this.roundEnd !== undefined && meter.spent > this.roundEnd) this.deepen();
    else if (!branch.hasOpenSplit && this.vivifier?.isDue) branch.closing = this.vivifier.run();
    else if (this.takesRestart()) this.restart();
    else this.select();
  }

  private takesRestart(): boolean {
    const { restarts } = this.learner;
    if (!restarts.followsConflict || !this.state.settings.lemmaRestarts || !this.branch.hasOpenSplit)
      return false;
    return restarts.take(this.progress());
  }

  /** Vivification needs every choice point retracted. */
  private restart(): void {
    const level: number = this.vivifier?.isDue
      ? 0
      : Math.max(this.store.atoms?.reuse(this.state.trail.level) ?? 0, this.branch.assumed);
    this.branch.retract(level, (): void => this.events.restart("lemmas"));
  }

  private select(): void {
    this.asking = "select";
    this.split(this.withLookAhead(this.askStore));
  }

  private withLookAhead<T>(ask: () => T): T {
    this.window.open(this.engines);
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
    const { trail, meter, stats } = this.state;
    const { branch, engines } = this;
    meter.spent += selection?.kind === "atom" ? COST.atomSelection : COST.selection;
    if (selection === undefined) this.exhausted();
    else if (selection.kind === "close") branch.closing = engines.reason(selection.unifier, selection.struck);
    else if (selection.kind === "unit") {
      trail.push(selection.literal, engines.reason(selection.unifier, selection.struck));
      this.events.unitSplit(selection.literal);
    } else if (this.strategy.parts.guide === undefined || !this.followGuide()) {
      branch.open({ kind: "split", literal: selection.literal });
      stats.splits++;
      if (selection.kind === "split") {
        trail.generations[selection.literal >> 1] = selection.candidate.generation;
        this.tellSplit(selection.literal, selection.candidate, selection.priority);
      } else if (this.events.followsSplits)
        this.tellSplit(
          selection.literal,
          this.store.viewOf(cutOn(this.input.ground, selection.literal >> 1)),
        );
    }
  }

  private tellSplit(literal: ContextLiteral, candidate: Candidate, priority?: Priority): void {
    this.watcher?.choose?.(candidate);
    this.events.split(literal, candidate, priority);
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
    const clause: ContextLiteral[] = [...splits.map((split) => split ^ 1), ...unassumed];
    const step: StepRef = this.log?.chain(clause, analysis) ?? NO_STEP;
    this.events.conflict(closing, analysis, step);
    const newest: ContextLiteral = splits.pop() ?? NONE;
    if (newest === NONE || trail.levels[newest >> 1] <= branch.assumed) this.sideClosed(clause, step);
    else branch.backtrack(newest, { literals: splits, step });
  }

  /** Asks the guide before a split. Gives whether the search has moved elsewhere. */
  private followGuide(): boolean {
    const { branch } = this;
    const advice = this.withLookAhead(() => this.strategy.guide(this.progress()));
    if (advice === "cut") this.sharing.cut();
    if (advice === undefined || advice === "cut" || !branch.hasOpenSplit) return false;
    if (advice === "jump") return this.sharing.jump();
    branch.restart("guide");
    return true;
  }

  /** The main search or a guiding path has no open left split left. */
  private sideClosed(clause: readonly ContextLiteral[], step: StepRef): void {
    const { paths } = this;
    if (this.roundEnd === undefined && this.sharing.closed(clause, step)) return;
    if (paths.current === undefined) this.refutedBy = step;
    else this.log?.fulfil(paths.current.promise, step);
    if (paths.advance()) this.startOver("path", true);
    else if (this.roundEnd === undefined) this.outcome = "refuted";
    else this.deepen();
  }

  /** No candidate applies: the context is a model, unless an engine has more to do, or the bound has cut it short. */
  private exhausted(): void {
    const { bound } = this;
    this.asking = "exhausted";
    if (this.engines.advance()) return;
    if (!bound.incomplete) this.store.checkExceeding();
    if (!bound.incomplete) this.outcome = "exhausted";
    else if (this.state.settings.restart === "eager" || bound.incompleteAt <= this.branch.assumed)
      this.deepen();
    else this.leaveIncomplete(bound.incompleteAt);
  }

  /** Looks for a model in the branches where nothing was dropped, for as long again as the round has taken. */
  private leaveIncomplete(level: number): void {
    const { settings, trail, meter } = this.state;
    this.roundEnd ??= meter.spent + Math.max(this.bound.roundWork, LEAST_MODEL_SEARCH);
    const literal: ContextLiteral = trail.leftSplit(level);
    const explanation: Explained = this.branch.promise(level);
    // A lemma's backjump would forget that this branch was left.
    const left: ContextLiteral[] = [...explanation.literals, literal].map((split) => split ^ 1).reverse();
    if (settings.lemmas !== "none") this.lemmas.add(left, 0, explanation.step);
    this.branch.backtrack(literal, explanation);
  }

  private deepen(): void {
    const promised: boolean = this.paths.used || this.roundEnd !== undefined;
    this.roundEnd = undefined;
    this.paths.clear();
    this.bound.deepen();
    this.startOver("bound", promised);
  }

  /** Retracts every choice point. With `forget`, also all that was derived, since it may rest on a promise. */
  private startOver(cause: RestartCause, forget: boolean): void {
    this.branch.clear(forget ? -1 : 0);
    if (forget) this.learner.clear();
    this.events.restart(cause);
    this.start();
  }
}
