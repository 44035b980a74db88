/** Asserts that wait their turn. The lowest rank goes first, and within a rank the oldest. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { grown, IntList } from "@splitlab/logic/internal";
import type { ClauseRef } from "../context/arena.js";
import type { PerProposition } from "../context/propositions.js";

const LAST_RANK = 4095;

export class AssertQueue implements PerProposition {
  size = 0;
  /** By context literal: its reason while it waits, else 0. */
  reasons: Int32Array = new Int32Array(0);
  private readonly buckets: IntList[] = [];
  private readonly heads: number[] = [];
  private lowest = 0;

  reserve(count: number): void {
    this.reasons = grown(this.reasons, count * 2);
  }

  push(literal: ContextLiteral, reason: ClauseRef, rank: number): void {
    const bucket: number = Math.min(rank, LAST_RANK);
    while (this.buckets.length <= bucket) {
      this.buckets.push(new IntList());
      this.heads.push(0);
    }
    this.buckets[bucket].push(literal);
    this.reasons[literal] = reason;
    if (this.size++ === 0 || bucket < this.lowest) this.lowest = bucket;
  }

  /** The next literal. The caller takes its reason, and sets that to 0. */
  pop(): ContextLiteral {
    while (this.buckets[this.lowest].length === 0) this.lowest++;
    const bucket: IntList = this.buckets[this.lowest];
    const literal: ContextLiteral = bucket.data[this.heads[this.lowest]++];
    if (this.heads[this.lowest] === bucket.length) this.heads[this.lowest] = bucket.length = 0;
    this.size--;
    return literal;
  }

  clear(): void {
    while (this.size > 0) this.reasons[this.pop()] = 0;
  }
}
