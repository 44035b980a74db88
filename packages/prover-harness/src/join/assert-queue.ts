/** Asserts that wait their turn: in the built-in order, or in a strategy's. */
import type { Priority } from "@splitlab/core";
import type { ContextLiteral } from "@splitlab/core/internal";
import { grown, IntList } from "@splitlab/logic/internal";
import { type ClauseRef, NO_CLAUSE } from "../context/arena.js";
import type { PerProposition } from "../context/propositions.js";

export const LAST_RANK = 4095;

/** Says which Assert goes next. */
export interface AssertOrder {
  readonly size: number;
  /** The priority of the Assert that was popped last, if it had one. */
  readonly priority: Priority | undefined;
  /** `rank` is its place in the built-in order. */
  push(literal: ContextLiteral, rank: number): void;
  pop(): ContextLiteral;
  clear(drop: (literal: ContextLiteral) => void): void;
}

/** The lowest rank goes first, and within a rank the oldest. */
export class RankOrder implements AssertOrder {
  size: number = 0;
  private readonly buckets: IntList[] = [];
  private readonly heads: number[] = [];
  private lowest: number = 0;

  get priority(): Priority {
    return this.lowest;
  }

  push(literal: ContextLiteral, rank: number): void {
    const bucket: number = Math.min(rank, LAST_RANK);
    while (this.buckets.length <= bucket) {
      this.buckets.push(new IntList());
      this.heads.push(0);
    }
    this.buckets[bucket].push(literal);
    if (this.size++ === 0 || bucket < this.lowest) this.lowest = bucket;
  }

  pop(): ContextLiteral {
    while (this.buckets[this.lowest].length === 0) this.lowest++;
    const bucket: IntList = this.buckets[this.lowest];
    const literal: ContextLiteral = bucket.data[this.heads[this.lowest]++];
    if (this.heads[this.lowest] === bucket.length) this.heads[this.lowest] = bucket.length = 0;
    this.size--;
    return literal;
  }

  clear(drop: (literal: ContextLiteral) => void): void {
    while (this.size > 0) drop(this.pop());
  }
}

export class AssertQueue implements PerProposition {
  /** By context literal: its reason while it waits, else `NO_CLAUSE`. */
  reasons: Int32Array = new Int32Array(0);
  /** Replace it only while nothing waits. */
  order: AssertOrder = new RankOrder();

  get size(): number {
    return this.order.size;
  }

  reserve(count: number): void {
    this.reasons = grown(this.reasons, count * 2);
  }

  push(literal: ContextLiteral, reason: ClauseRef, rank: number): void {
    this.reasons[literal] = reason;
    this.order.push(literal, rank);
  }

  /** The next literal. The caller takes its reason, and sets that to `NO_CLAUSE`. */
  pop(): ContextLiteral {
    return this.order.pop();
  }

  clear(): void {
    if (this.size === 0) return;
    this.order.clear((literal) => {
      this.reasons[literal] = NO_CLAUSE;
    });
  }
}
