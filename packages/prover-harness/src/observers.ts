/** Tells the strategy and the trace what the search does. */
import type { Candidate, LiteralView, Priority } from "@splitlab/core";
import type { ContextLiteral, RunningStrategy } from "@splitlab/core/internal";
import type { TraceEvent } from "./api.js";
import type { Step } from "./guiding-paths.js";
import type { State } from "./state.js";
import type { Views } from "./views.js";

export type RestartCause = Extract<TraceEvent, { type: "restart" }>["cause"];

export class Observers {
  constructor(
    private readonly state: State,
    private readonly views: Views,
    private readonly listeners: readonly RunningStrategy[],
    private readonly trace: ((event: TraceEvent) => void) | undefined,
  ) {}

  split(split: ContextLiteral, candidate: Candidate, priority: Priority | undefined): void {
    const level: number = this.state.trail.level;
    const literal: LiteralView = this.views.literal(split);
    this.state.stats.splits++;
    this.trace?.({
      type: "split",
      level,
      literal: String(literal),
      remainder: candidate.literals.map(String),
      priority: priority ?? null,
      candidate: candidate.id,
    });
    for (const listener of this.listeners) {
      if (listener.parts.onSplit)
        listener.attempt("onSplit", () => listener.parts.onSplit?.({ candidate, literal, level }));
    }
  }

  unitSplit(literal: ContextLiteral): void {
    this.state.stats.unitSplits++;
    this.trace?.({ type: "unitSplit", level: this.state.trail.level, literal: this.show(literal) });
  }

  /** `closing` is the false clause, and `involved` the context literals that analysis met. */
  conflict(closing: number, involved: readonly ContextLiteral[]): void {
    const { trail, arena, stats } = this.state;
    const level: number = trail.level;
    stats.conflicts++;
    this.trace?.({
      type: "conflict",
      level,
      literals: arena.literals(closing).map((literal) => this.show(literal ^ 1)),
    });
    for (const listener of this.listeners) {
      if (listener.parts.onConflict === undefined) continue;
      const literals: LiteralView[] = involved.map((literal) => this.views.literal(literal));
      listener.attempt("onConflict", () => listener.parts.onConflict?.({ literals, level }));
    }
  }

  backtrack(): void {
    const level: number = this.state.trail.level;
    this.trace?.({ type: "backtrack", level });
    for (const listener of this.listeners) {
      if (listener.parts.onBacktrack)
        listener.attempt("onBacktrack", () => listener.parts.onBacktrack?.({ level }));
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
    for (const listener of this.listeners) listener.attempt("onRestart", () => listener.parts.onRestart?.());
  }

  private show(literal: ContextLiteral): string {
    return String(this.views.literal(literal));
  }
}
