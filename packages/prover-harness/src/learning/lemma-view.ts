import type { Lemma, LiteralView } from "@splitlab/core";
import type { ContextLiteral } from "@splitlab/core/internal";
import type { Views } from "../views/views.js";

/** A lemma as strategies see it. It has its own copy of the literals, since the arena moves and reorders them. */
export class LemmaView implements Lemma {
  readonly size: number;
  readonly #literals: readonly ContextLiteral[];
  readonly #views: Views;
  #activity: number = 0;

  constructor(
    readonly id: number,
    readonly glue: number,
    literals: readonly ContextLiteral[],
    views: Views,
  ) {
    this.size = literals.length;
    this.#literals = literals;
    this.#views = views;
    Object.freeze(this);
  }

  get activity(): number {
    return this.#activity;
  }

  get literals(): readonly LiteralView[] {
    return this.#literals.map((literal) => this.#views.literal(literal));
  }

  toString(): string {
    return this.literals.join(" | ");
  }

  static rate(lemma: LemmaView, activity: number): void {
    lemma.#activity = activity;
  }
}
