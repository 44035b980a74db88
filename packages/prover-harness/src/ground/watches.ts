/** Close and Assert for ground clauses and lemmas, by two watched literals. No join is needed. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { COST, grown, type IntList, type Meter } from "@splitlab/logic/internal";
import type { Stats } from "../api.js";
import { type Arena, type ClauseRef, NO_CLAUSE, SIZE } from "../context/arena.js";
import type { PerProposition } from "../context/propositions.js";
import type { Trail } from "../context/trail.js";
import type { ShortClauses } from "./short-clauses.js";

// A literal's list in the pool. A watch is a clause, complemented if it is binary, and another of its literals.
const START = 0;
const END = 1;
const LIMIT = 2;
const LIST = 3;
/** The room that a new list has to grow. */
const SPARE = 4;
const NO_SHORT: ShortClauses = {
  starts: new Int32Array(1),
  others: new Int32Array(0),
  clauses: new Int32Array(0),
};

export class Watches implements PerProposition {
  /** How much of the trail has been propagated. */
  head = 0;
  /** The clauses that are propagated beside these, with no watch. */
  short: ShortClauses | undefined;
  private lists: Int32Array = new Int32Array(0);
  private pool: Int32Array = new Int32Array(1024);
  private poolEnd = 0;
  private moved: Int32Array = new Int32Array(64);
  private movedCount = 0;

  constructor(
    private readonly trail: Trail,
    private readonly arena: Arena,
    private readonly meter: Meter,
    private readonly stats: Stats,
  ) {}

  reserve(count: number): void {
    this.lists = grown(this.lists, count * 2 * LIST);
  }

  /** Watches only `refs` from now on, in lists that lie in the order of their literals. */
  reset(refs: IntList): void {
    const { lists } = this;
    const data: Int32Array = this.arena.data;
    lists.fill(0);
    for (let i = 0; i < refs.length; i++) {
      lists[data[refs.data[i]] * LIST + LIMIT] += 2;
      lists[data[refs.data[i] + 1] * LIST + LIMIT] += 2;
    }
    let end = 0;
    for (let list = 0; list < lists.length; list += LIST) {
      lists[list + START] = lists[list + END] = end;
      if (lists[list + LIMIT] > this.moved.length) this.moved = grown(this.moved, lists[list + LIMIT]);
      if (lists[list + LIMIT] > 0) end += lists[list + LIMIT] + SPARE;
      lists[list + LIMIT] = end;
    }
    this.poolEnd = end;
    if (end > this.pool.length) this.pool = new Int32Array(end + (end >> 1));
    this.short = undefined;
    for (let i = 0; i < refs.length; i++) this.attach(refs.data[i]);
  }

  /** Watches the first two literals of a clause. */
  attach(ref: ClauseRef): void {
    const data: Int32Array = this.arena.data;
    const watch: number = data[ref + SIZE] === 2 ? ~ref : ref;
    this.watch(data[ref], watch, data[ref + 1]);
    this.watch(data[ref + 1], watch, data[ref]);
  }

  /** Stops watching `lemmas`, which must be all the watched clauses that are not input. */
  detach(lemmas: readonly ClauseRef[]): void {
    const { lists, pool } = this;
    const { data, inputEnd } = this.arena;
    const done = new Uint8Array(lists.length / LIST);
    for (let each = 0; each < 2 * lemmas.length; each++) {
      const literal: ContextLiteral = data[lemmas[each >> 1] + (each & 1)];
      if (done[literal] === 1) continue;
      done[literal] = 1;
      let kept: number = lists[literal * LIST + START];
      for (let i: number = kept; i < lists[literal * LIST + END]; i += 2) {
        if ((pool[i] < 0 ? ~pool[i] : pool[i]) > inputEnd) continue;
        pool[kept++] = pool[i];
        pool[kept++] = pool[i + 1];
      }
      lists[literal * LIST + END] = kept;
    }
  }

  /** Propagates until nothing is left to do, or a clause closes the branch. */
  propagate(): ClauseRef {
    const { trail } = this;
    const before: number = trail.length;
    let conflict: ClauseRef = NO_CLAUSE;
    while (this.head < trail.length && conflict === NO_CLAUSE) {
      conflict = this.visit();
      const { moved, movedCount } = this;
      const data: Int32Array = this.arena.data;
      for (let i = 0; i < movedCount; i++) this.watch(data[moved[i] + 1], moved[i], data[moved[i]]);
    }
    this.stats.asserts += trail.length - before;
    return conflict;
  }

  /**
   * Visits the clauses of one false literal after another. The loop makes no call, which lets the compiler keep the
   * arrays at hand, so it stops once a watch has found its new list full, and leaves such clauses in `moved`.
   */
  private visit(): ClauseRef {
    const { trail, lists, pool, moved } = this;
    const { values, levels, reasons, literals, level } = trail;
    const { starts, others, clauses } = this.short ?? NO_SHORT;
    const listed: number = starts.length - 1;
    const data: Int32Array = this.arena.data;
    let head: number = this.head;
    let length: number = trail.length;
    let movedCount = 0;
    let work = 0;
    let conflict: ClauseRef = NO_CLAUSE;
    propagate: do {
      const falsified: ContextLiteral = literals[head] ^ 1;
      head = (head + 1) | 0;
      if (falsified < listed) {
        const from: number = starts[falsified];
        const to: number = starts[(falsified + 1) | 0];
        work = (work + to - from) | 0;
        for (let at: number = from; at < to; at = (at + 1) | 0) {
          const first: ContextLiteral = others[at << 1];
          const second: ContextLiteral = others[(at << 1) | 1];
          const value: number = values[first];
          // Negative only if neither is true and one at least is false.
          const sum: number = (value + values[second]) | 0;
          if (sum >= 0) continue;
          if (sum === -2) {
            conflict = clauses[at];
            break propagate;
          }
          const other: ContextLiteral = value === 0 ? first : second;
          values[other] = 1;
          values[other ^ 1] = -1;
          levels[other >> 1] = level;
          reasons[other >> 1] = clauses[at];
          literals[length] = other;
          length = (length + 1) | 0;
        }
      }
      const own: number = Math.imul(falsified, LIST);
      const end: number = lists[(own + END) | 0];
      let next: number = lists[own];
      let kept: number = next;
      work = (work + 8 + end - next) | 0;
      visit: while (next < end) {
        const watch: number = pool[next];
        let other: ContextLiteral = pool[(next + 1) | 0];
        let value: number = values[other];
        next = (next + 2) | 0;
        if (value <= 0 && watch >= 0) {
          other = data[watch] ^ data[(watch + 1) | 0] ^ falsified;
          value = values[other];
          const last: number = value > 0 ? 0 : (watch + data[(watch + SIZE) | 0]) | 0;
          for (let i: number = (watch + 2) | 0; i < last; i = (i + 1) | 0) {
            const literal: ContextLiteral = data[i];
            if (values[literal] < 0) continue;
            data[watch] = other;
            data[(watch + 1) | 0] = literal;
            data[i] = falsified;
            work = (work + 6) | 0;
            const list: number = Math.imul(literal, LIST);
            const at: number = lists[(list + END) | 0];
            if (at === lists[(list + LIMIT) | 0]) {
              moved[movedCount] = watch;
              movedCount = (movedCount + 1) | 0;
            } else {
              pool[at] = watch;
              pool[(at + 1) | 0] = other;
              lists[(list + END) | 0] = (at + 2) | 0;
            }
            continue visit;
          }
        }
        pool[kept] = watch;
        pool[(kept + 1) | 0] = other;
        kept = (kept + 2) | 0;
        if (value > 0) continue;
        if (value < 0) {
          conflict = watch ^ (watch >> 31);
          while (next < end) pool[kept++] = pool[next++];
          break;
        }
        values[other] = 1;
        values[other ^ 1] = -1;
        levels[other >> 1] = level;
        reasons[other >> 1] = watch ^ (watch >> 31);
        literals[length] = other;
        length = (length + 1) | 0;
      }
      lists[(own + END) | 0] = kept;
    } while (head < length && (conflict | movedCount) === 0);
    this.head = head;
    trail.length = length;
    this.movedCount = movedCount;
    this.meter.spent += work * COST.watchStep;
    return conflict;
  }

  private watch(literal: ContextLiteral, watch: number, other: ContextLiteral): void {
    const lists: Int32Array = this.lists;
    const list: number = literal * LIST;
    if (lists[list + END] === lists[list + LIMIT]) this.enlarge(list);
    const at: number = lists[list + END];
    this.pool[at] = watch;
    this.pool[at + 1] = other;
    lists[list + END] = at + 2;
  }

  /** Moves a full list to the end of the pool, with twice the room. */
  private enlarge(list: number): void {
    const lists: Int32Array = this.lists;
    const from: number = lists[list + START];
    const size: number = lists[list + END] - from;
    const start: number = this.poolEnd;
    this.poolEnd += Math.max(8, size * 2);
    if (this.poolEnd > this.pool.length) this.pool = grown(this.pool, this.poolEnd);
    if (size > this.moved.length) this.moved = grown(this.moved, size);
    const pool: Int32Array = this.pool;
    for (let i = 0; i < size; i++) pool[start + i] = pool[from + i];
    lists[list + START] = start;
    lists[list + END] = start + size;
    lists[list + LIMIT] = this.poolEnd;
  }
}
