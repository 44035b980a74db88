/**
 * The instances that have two or three literals, as `Watches` visits them. There are millions, and moving a
 * watch misses the cache, so each is listed for good under all its literals, with the others beside it.
 */
import type { IntList } from "@splitlab/logic/internal";
import { type Arena, type ClauseRef, SIZE } from "../context/arena.js";

export const isShort = (size: number): boolean => size === 2 || size === 3;

export class ShortClauses {
  /** By context literal: where its entries start. They end where the next literal's start. */
  readonly starts: Int32Array;
  /** By entry: the two other literals, and the clause. One of two literals has the listing literal as its third. */
  readonly others: Int32Array;
  readonly clauses: Int32Array;

  constructor({ data }: Arena, refs: IntList, literalCount: number) {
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
}
