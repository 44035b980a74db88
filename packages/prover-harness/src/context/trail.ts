/** The context as a stack: which literals hold, since which choice point, and why. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { grown } from "@splitlab/logic/internal";
import { type ClauseRef, DEFERRED, NO_CLAUSE } from "./arena.js";
import type { PerProposition } from "./propositions.js";

/** Gives the reasons that are `DEFERRED`. The implied literal is the first of each. */
export interface Explainer {
  /** Adds the reason to the arena, and nothing to the trail or the propositions. */
  reason(literal: ContextLiteral): ClauseRef;
  /** Its literals, with no effect on the search. */
  peek(literal: ContextLiteral): ContextLiteral[];
}

export class Trail implements PerProposition {
  literals: Int32Array = new Int32Array(0);
  length = 0;
  /** By context literal: 1 if it holds, -1 if its complement does, else 0. */
  values: Int8Array = new Int8Array(0);
  levels: Int32Array = new Int32Array(0);
  /** By proposition: the clause that implied it; `NO_CLAUSE` for a left split. */
  reasons: Int32Array = new Int32Array(0);
  /** By proposition: its value when it was last retracted. */
  phases: Int8Array = new Int8Array(0);
  generations: Int32Array = new Int32Array(0);
  /** How many choice points there are. */
  level = 0;
  explainer: Explainer | undefined;
  private readonly starts: number[] = [0];

  reserve(count: number): void {
    this.literals = grown(this.literals, count);
    this.values = grown(this.values, count * 2);
    this.levels = grown(this.levels, count);
    this.reasons = grown(this.reasons, count);
    this.phases = grown(this.phases, count);
    this.generations = grown(this.generations, count);
  }

  push(literal: ContextLiteral, reason: ClauseRef): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal >> 1] = reason;
    this.literals[this.length++] = literal;
  }

  /** Adds what `reason` implies. Gives `reason` back if that closes the branch. */
  imply(literal: ContextLiteral, reason: ClauseRef): ClauseRef {
    if (this.values[literal] === 0) this.push(literal, reason);
    return this.values[literal] < 0 ? reason : NO_CLAUSE;
  }

  /** The reason of a proposition that has a value. The arena may grow. */
  reasonOf(proposition: number): ClauseRef {
    const reason: ClauseRef = this.reasons[proposition];
    if (reason !== DEFERRED) return reason;
    const literal: ContextLiteral = 2 * proposition + (this.values[2 * proposition] > 0 ? 0 : 1);
    this.reasons[proposition] = (this.explainer as Explainer).reason(literal);
    return this.reasons[proposition];
  }

  /** Opens a choice point with `literal`. */
  open(literal: ContextLiteral): void {
    this.starts[++this.level] = this.length;
    this.push(literal, NO_CLAUSE);
  }

  leftSplit(level: number): ContextLiteral {
    return this.literals[this.starts[level]];
  }

  /** How long the trail is once it has gone back to `level`. Level -1 is before everything. */
  lengthAt(level: number): number {
    return level < this.level ? this.starts[level + 1] : this.length;
  }

  /** Goes back from a trial, which saves no phase. */
  undo(level: number): void {
    const { literals, values } = this;
    const length: number = this.lengthAt(level);
    for (let i: number = this.length - 1; i >= length; i--) {
      values[literals[i]] = 0;
      values[literals[i] ^ 1] = 0;
    }
    this.length = length;
    this.level = level;
  }

  goBack(level: number): void {
    const { literals, values, phases } = this;
    const length: number = this.lengthAt(level);
    for (let i: number = this.length - 1; i >= length; i--) {
      const literal: ContextLiteral = literals[i];
      values[literal] = 0;
      values[literal ^ 1] = 0;
      phases[literal >> 1] = 1 - 2 * (literal & 1);
    }
    this.length = length;
    this.level = Math.max(level, 0);
  }
}
