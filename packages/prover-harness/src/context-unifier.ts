import { type ContextLiteral, type ContextUnifier, NONE } from "@splitlab/core/internal";
import type { ClauseRef } from "./context/arena.js";

/** A context unifier, and what is needed to give the reason of a unit split or Close on it. */
export class Pairing implements ContextUnifier {
  constructor(
    readonly clause: number,
    readonly newest: ContextLiteral,
    readonly generation: number,
    readonly remainder: readonly ContextLiteral[],
    /** For each clause literal, its remainder literal or its partner's complement. A ground clause is its own instance. */
    readonly instance: readonly ContextLiteral[] | ClauseRef,
    private readonly partners: readonly ContextLiteral[] | undefined,
  ) {}

  get ground(): boolean {
    return typeof this.instance === "number";
  }

  partnerOf(index: number): ContextLiteral {
    return this.partners === undefined ? NONE : this.partners[index];
  }
}
