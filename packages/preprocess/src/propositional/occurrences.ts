/** For each literal, the clauses that hold it, oldest first. All lists share one array, and a deleted clause leaves its lists late. */
import { grown } from "@splitlab/logic/internal";
import { type Lit, type Ref, SIGNATURE } from "./clause-log.js";

export class Occurrences {
  /** Replaced when it grows, so do not hold it across `add`. */
  pool: Int32Array;
  /** By literal: where its list starts and ends, and how many of its clauses are in the formula. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly counts: Int32Array;
  private readonly limits: Int32Array;
  private used: number = 0;

  /** Each list starts with room for its entry of `expected`, and a little more. */
  constructor(expected: Int32Array) {
    this.starts = new Int32Array(expected.length);
    this.limits = new Int32Array(expected.length);
    this.counts = new Int32Array(expected.length);
    for (let literal = 0; literal < expected.length; literal++) {
      this.starts[literal] = this.used;
      this.used += expected[literal] + 2;
      this.limits[literal] = this.used;
    }
    this.ends = this.starts.slice();
    this.pool = new Int32Array(2 * this.used);
  }

  add(literal: Lit, ref: Ref): void {
    if (this.ends[literal] === this.limits[literal]) this.move(literal);
    this.pool[this.ends[literal]++] = ref;
    this.counts[literal]++;
  }

  /** Drops the deleted clauses from a list, and gives its end. `data` is the log's. */
  sweep(literal: Lit, data: Int32Array): number {
    const { pool } = this;
    const end: number = this.ends[literal];
    let kept: number = this.starts[literal];
    if (end - kept === this.counts[literal]) return end;
    for (let at: number = kept; at < end; at++) if (data[pool[at] + SIGNATURE] !== 0) pool[kept++] = pool[at];
    this.ends[literal] = kept;
    return kept;
  }

  private move(literal: Lit): void {
    const start: number = this.starts[literal];
    const length: number = this.ends[literal] - start;
    const to: number = this.used;
    this.used += 2 * length;
    if (this.used > this.pool.length) this.pool = grown(this.pool, this.used);
    const { pool } = this;
    for (let i = 0; i < length; i++) pool[to + i] = pool[start + i];
    this.starts[literal] = to;
    this.ends[literal] = to + length;
    this.limits[literal] = this.used;
  }
}
