/**
 * Finds the equations that are worth an atom of their own, in the spirit of dynamic Ackermannisation (de Moura and
 * Bjørner, 2008). If `a` equals `b` by either of two routes, and `b` equals `c` by either of two, and so on, lemmas over
 * the problem's atoms must rule out every choice of routes. With a *shortcut* `a = b`, each step is ruled out once.
 */
import { COST, IntList } from "@splitlab/logic/internal";
import type { Node } from "./graph.js";

/** How many edges a route may have. */
const LONGEST = 6;
/** How often conflicts must have changed route between two terms. */
const CHANGES = 1;

// A slot is the two ends, the neighbour of each on the last route, and the count of changes. Newer ends take it over.
const SLOT = 5;
const SLOTS_PER_TERM = 16;

export class Routes {
  /** Pairs of terms. */
  readonly wanted: IntList = new IntList();
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(termCount: number) {
    this.shift = Math.clz32(Math.min(Math.max(SLOTS_PER_TERM * termCount, 1 << 13), 1 << 19));
    this.slots = new Int32Array(SLOT << (32 - this.shift));
  }

  /** Notes the parts of a path of so many edges, and gives the work. */
  note(path: Int32Array, length: number): number {
    let work = 0;
    for (let from = 0; from + 2 <= length; from++) {
      for (let to = from + 2; to <= length && to <= from + LONGEST; to++) {
        work += COST.closureRoute;
        if (path[from] < path[to]) this.noteRoute(path[from], path[from + 1], path[to - 1], path[to]);
        else this.noteRoute(path[to], path[to - 1], path[from + 1], path[from]);
      }
    }
    return work;
  }

  /** A route that shares its first or last edge with the one before differs from it only between other terms. */
  private noteRoute(start: Node, first: Node, last: Node, end: Node): void {
    const { slots } = this;
    const slot = SLOT * (Math.imul(Math.imul(start, 0x9e3779b1) ^ end, 0x85ebca6b) >>> this.shift);
    if (slots[slot] !== start || slots[slot + 1] !== end) {
      slots[slot] = start;
      slots[slot + 1] = end;
      slots[slot + 4] = 0;
    } else if (slots[slot + 2] !== first && slots[slot + 3] !== last && ++slots[slot + 4] === CHANGES) {
      this.wanted.push(start);
      this.wanted.push(end);
    }
    slots[slot + 2] = first;
    slots[slot + 3] = last;
  }
}
