/** The context as a stack: which literals hold, since which choice point, and why. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { grown } from "@splitlab/logic/internal";
import { type ClauseRef, NO_CLAUSE } from "./arena.js";
import type { PerProposition } from "./propositions.js";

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
