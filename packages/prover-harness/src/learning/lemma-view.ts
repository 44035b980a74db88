import type { Lemma, LiteralView } from "@splitlab/core";
import type { ContextLiteral } from "@splitlab/core/internal";
import type { Views } from "../views/views.js";

/** A lemma as strategies see it. It has its own copy of the literals, since the arena moves and reorders them. */
export class LemmaView implements Lemma {
  readonly size: number;
  readonly #literals: readonly ContextLiteral[];
  readonly #views: Views;
  #activity: number = 0;
  #leastGlue: number;
  #idle: number = 0;
  /** Its place among the lemmas, when they were last offered to the strategy. */
  #place: number = -1;

  constructor(
    readonly id: number,
    readonly glue: number,
    literals: readonly ContextLiteral[],
    views: Views,
  ) {
    this.size = literals.length;
    this.#literals = literals;
    this.#views = views;
    this.#leastGlue = glue;
    Object.freeze(this);
  }

  get activity(): number {
    return this.#activity;
  }

  get leastGlue(): number {
    return this.#leastGlue;
  }

  get idle(): number {
    return this.#idle;
  }

  get literals(): readonly LiteralView[] {
    return this.#literals.map((literal) => this.#views.literal(literal));
  }

  toString(): string {
    return this.literals.join(" | ");
  }

  static rate(lemma: LemmaView, place: number, activity: number, leastGlue: number, idle: number): void {
    lemma.#place = place;
    lemma.#activity = activity;
    lemma.#leastGlue = leastGlue;
    lemma.#idle = idle;
  }

  /** The place that `rate` gave it; -1 for anything but a lemma. */
  static placeOf(value: unknown): number {
    return typeof value === "object" && value !== null && #place in value ? value.#place : -1;
  }
}
