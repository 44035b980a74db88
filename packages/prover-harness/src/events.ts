/** Tells the strategy and the observers what the search does. */
import type { Candidate, LiteralView, Priority } from "@splitlab/core";
import type { AtomChoice, ContextLiteral, RunningStrategy } from "@splitlab/core/internal";
import type { TraceEvent } from "./api.js";
import type { Step } from "./guiding-paths.js";
import type { Analysis } from "./learning/analysis.js";
import { LemmaView } from "./learning/lemma-view.js";
import type { SearchObserver } from "./observer.js";
import { NO_STEP, type StepRef } from "./proof/log.js";
import type { State } from "./state.js";
import type { Views } from "./views/views.js";

export type RestartCause = Extract<TraceEvent, { type: "restart" }>["cause"];

export class Events {
  /** By conflict, while a trace and a proof are both kept: the step of the proof log that it led to. */
  readonly conflictSteps: StepRef[] = [];
  /** Whether Asserts and picked clauses are told of. */
  readonly everyStep: boolean;
  /** Undefined where nobody would hear, so that no event is made. */
  readonly trace: ((event: TraceEvent) => void) | undefined;
  /** Whether anyone needs the view of a split's candidate. */
  readonly followsSplits: boolean;
  private readonly followsContext: boolean;
  private readonly followsLemmas: boolean;
  /** How much of the trail the listeners know. */
  private told: number = 0;
  /** How long the trail was at the last call of `assigned`. */
  private reached: number = 0;
  private lemmaLiterals: Int32Array = new Int32Array(0);
  private lemmaCount: number = 0;

  constructor(
    private readonly state: State,
    private readonly views: Views,
    private readonly listeners: readonly RunningStrategy[],
    observers: readonly SearchObserver[],
    private readonly atoms: AtomChoice | undefined,
  ) {
    const hearing = observers.filter((observer) => observer.event !== undefined);
    const trace = (event: TraceEvent): void => {
      const isStep = event.type === "assert" || event.type === "pick";
      for (const observer of hearing) if (observer.everyStep || !isStep) observer.event?.(event);
    };
    this.trace = hearing.length > 0 ? trace : undefined;
    this.everyStep = hearing.some((observer) => observer.everyStep);
    this.followsSplits =
      observers.some(({ event, split }) => event ?? split) || listeners.some(({ parts }) => parts.onSplit);
    this.followsContext = listeners.some(({ parts }) => parts.onAssign ?? parts.onUnassign);
    this.followsLemmas = listeners.some(({ parts }) => parts.onLemma ?? parts.keepLemmas);
  }

  /** Tells of the literals that have entered the context since the last call. */
  assigned(): void {
    const { trail } = this.state;
    this.reached = trail.length;
    if (!this.followsContext || this.told === trail.length) return;
    const literals: LiteralView[] = [];
    for (; this.told < trail.length; this.told++)
      literals.push(this.views.literal(trail.literals[this.told]));
    for (const listener of this.listeners) listener.tell("onAssign", { literals });
  }

  /** Tells of those that have just left it, which the trail has not overwritten yet. */
  unassigned(): void {
    const { trail } = this.state;
    if (this.reached > trail.length) this.atoms?.retract(trail.length, this.reached);
    this.reached = trail.length;
    if (this.told <= trail.length) return;
    const literals: LiteralView[] = [];
    while (this.told > trail.length) literals.push(this.views.literal(trail.literals[--this.told]));
    for (const listener of this.listeners) listener.tell("onUnassign", { literals });
  }

  /** Traces the literals from place `from` on. `priority` is theirs if they waited as Asserts. */
  asserted(from: number, priority: Priority | undefined): void {
    const { trail } = this.state;
    for (let place = from; place < trail.length; place++) {
      const literal = this.show(trail.literals[place]);
      this.trace?.({ type: "assert", level: trail.level, literal, priority: priority ?? null });
    }
  }

  split(split: ContextLiteral, candidate: Candidate, priority: Priority | undefined): void {
    const level: number = this.state.trail.level;
    const literal: LiteralView = this.views.literal(split);
    this.trace?.({
      type: "split",
      level,
      literal: String(literal),
      remainder: candidate.literals.map(String),
      priority: priority ?? null,
      candidate: candidate.id,
    });
    for (const listener of this.listeners) {
      if (listener.parts.onSplit) listener.tell("onSplit", { candidate, literal, level });
    }
  }

  unitSplit(literal: ContextLiteral): void {
    this.state.stats.unitSplits++;
    this.trace?.({ type: "unitSplit", level: this.state.trail.level, literal: this.show(literal) });
  }

  /** `closing` is the false clause, and `lemma` what `analysis` has learned from it, if anything. */
  conflict(closing: number, analysis: Analysis, step: StepRef, lemma: readonly ContextLiteral[] = []): void {
    const { trail, arena, stats } = this.state;
    const level: number = trail.level;
    stats.conflicts++;
    if (this.trace !== undefined && step !== NO_STEP) this.conflictSteps.push(step);
    this.assigned();
    this.trace?.({
      type: "conflict",
      level,
      literals: arena.literals(closing).map((literal) => this.show(literal ^ 1)),
    });
    for (const listener of this.listeners) {
      if (listener.parts.onConflict === undefined) continue;
      const literals: LiteralView[] = analysis.involved.map((literal) => this.views.literal(literal));
      listener.tell("onConflict", { literals, level });
    }
    if (this.atoms === undefined) return;
    if (lemma.length > this.lemmaLiterals.length) this.lemmaLiterals = new Int32Array(2 * lemma.length);
    for (let i = 0; i < lemma.length; i++) this.lemmaLiterals[i] = lemma[i];
    this.atoms.conflict(analysis.lendInvolved(), this.lemmaLiterals.subarray(0, lemma.length));
  }

  backtrack(): void {
    const level: number = this.state.trail.level;
    this.trace?.({ type: "backtrack", level });
    for (const listener of this.listeners) {
      if (listener.parts.onBacktrack) listener.tell("onBacktrack", { level });
    }
  }

  rightSplit(literal: ContextLiteral, explanation: readonly ContextLiteral[], reused: boolean): void {
    this.trace?.({
      type: "rightSplit",
      level: this.state.trail.level,
      literal: this.show(literal),
      explanation: explanation.map((split) => this.show(split)),
      reused,
    });
  }

  /** Before the backjump. Gives the lemma's view, if a strategy has a use for one. */
  learned(literals: readonly ContextLiteral[], glue: number): LemmaView | undefined {
    if (!this.followsLemmas) return undefined;
    const view: LemmaView = this.lemmaView(literals, glue);
    for (const listener of this.listeners) if (listener.parts.onLemma) listener.tell("onLemma", view);
    return view;
  }

  lemmaView(literals: readonly ContextLiteral[], glue: number): LemmaView {
    return new LemmaView(this.lemmaCount++, glue, literals, this.views);
  }

  /** After the backjump. */
  lemma(literals: readonly ContextLiteral[]): void {
    this.state.stats.lemmas++;
    this.trace?.({
      type: "lemma",
      level: this.state.trail.level,
      literals: literals.map((literal) => this.show(literal)),
    });
  }

  jump(literal: ContextLiteral): void {
    this.state.stats.jumps++;
    this.trace?.({ type: "jump", level: this.state.trail.level, literal: this.show(literal) });
  }

  replay({ kind, literal }: Step): void {
    this.trace?.({ type: "replay", level: this.state.trail.level, step: kind, literal: this.show(literal) });
  }

  restart(cause: RestartCause): void {
    const { stats, trail } = this.state;
    if (cause !== "path") stats.restarts++;
    this.trace?.({ type: "restart", level: trail.level, cause, bound: stats.bound });
    for (const listener of this.listeners) listener.tell("onRestart");
  }

  private show(literal: ContextLiteral): string {
    return String(this.views.literal(literal));
  }
}
