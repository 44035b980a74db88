/**
 * Close and Assert for the instances that have two or three literals. There are millions, and moving a
 * watch misses the cache, so each is listed for good under all its literals, with the others beside it.
 */
import type { ContextLiteral } from "@splitlab/core/internal";
import type { IntList } from "@splitlab/logic/internal";
import { type Arena, type ClauseRef, NO_CLAUSE, SIZE } from "../context/arena.js";
import type { Trail } from "../context/trail.js";

export const isShort = (size: number): boolean => size === 2 || size === 3;

export class ShortClauses {
  /** By context literal: where its entries start. They end where the next literal's start. */
  readonly starts: Int32Array;
  /** By entry: the two other literals, and the clause. One of two literals has the listing literal as its third. */
  readonly others: Int32Array;
  readonly clauses: Int32Array;

  constructor(
    private readonly trail: Trail,
    { data }: Arena,
    refs: IntList,
    private readonly literalCount: number,
  ) {
    const starts = new Int32Array(literalCount + 1);
    for (let i = 0; i < refs.length; i++) {
      const ref: ClauseRef = refs.data[i];
      for (let at: number = ref; at < ref + data[ref + SIZE]; at++) starts[data[at]]++;
    }
    for (let literal = 0; literal < literalCount; literal++) starts[literal + 1] += starts[literal];
    const others = new Int32Array(2 * starts[literalCount]);
    const clauses = new Int32Array(starts[literalCount]);
    for (let i: number = refs.length - 1; i >= 0; i--) {
      const ref: ClauseRef = refs.data[i];
      const size: number = data[ref + SIZE];
      for (let place = 0; place < size; place++) {
        const entry: number = --starts[data[ref + place]];
        others[2 * entry] = data[ref + ((place + 1) % size)];
        others[2 * entry + 1] = data[ref + ((place + 2) % size)];
        clauses[entry] = ref;
      }
    }
    this.starts = starts;
    this.others = others;
    this.clauses = clauses;
  }

  count(literal: ContextLiteral): number {
    return literal < this.literalCount ? this.starts[literal + 1] - this.starts[literal] : 0;
  }

  /** Visits the clauses of a false literal that has some. Gives one that closes the branch. */
  visit(falsified: ContextLiteral): ClauseRef {
    const { trail, others, clauses } = this;
    const values: Int8Array = trail.values;
    const end: number = 2 * this.starts[falsified + 1];
    for (let at: number = 2 * this.starts[falsified]; at < end; at = (at + 2) | 0) {
      const first: ContextLiteral = others[at];
      const second: ContextLiteral = others[(at + 1) | 0];
      // Negative only if neither is true and one at least is false.
      const sum: number = values[first] + values[second];
      if (sum >= 0) continue;
      if (sum === -2) return clauses[at >> 1];
      trail.push(values[first] === 0 ? first : second, clauses[at >> 1]);
    }
    return NO_CLAUSE;
  }
}
