/** Clauses over context literals, in one array: ground input clauses, lemmas, and the reasons of the trail. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { grown } from "@splitlab/logic/internal";

/** The offset of a clause's first literal. Its header lies before that. */
export type ClauseRef = number;
export const NO_CLAUSE: ClauseRef = 0;
/** The reason of a literal that an engine explains only when asked. */
export const DEFERRED: ClauseRef = 1;

export const SIZE = -1;
export const KIND = -2;
/** Depends on the kind. For a lemma, how many choice points it spans. */
export const SOURCE = -3;
/** Its step in the proof log; 0 until it has one. */
export const STEP = -4;
const HEADER = 4;
// Only a lemma has these.
export const ACTIVITY = -5;
/** The last conflict in which it took part. */
export const USED = -6;
/** The fewest choice points that it has spanned. */
export const LEAST_GLUE = -7;
/** 1 once vivification has tried it. */
export const VIVIFIED = -8;
const LEMMA_HEADER = 8;

/** A ground input clause. Its source is its number. */
export const INPUT = 0;
/** An instance of the clause with variables whose number is its source, literal for literal. */
export const INSTANCE = 1;
/** Two literals, valid because one context literal subsumes or contradicts another. */
export const LINK = 2;
export const LEMMA = 3;
/** A right split and its explanation. */
export const EXPLAINED = 4;
/** Valid by congruence closure. Its source is 0, or the equation of two distinct objects that it takes to be false. */
export const CONGRUENCE = 5;

const headerOf = (kind: number): number => (kind === LEMMA ? LEMMA_HEADER : HEADER);

export class Arena {
  /** Replaced when it grows, so do not hold it across `add`. */
  data: Int32Array = new Int32Array(1024);
  /** The same memory, for activities. */
  floats: Float32Array = new Float32Array(this.data.buffer);
  end = 0;
  /** The input clauses lie below this, and never move. */
  inputEnd = 0;

  /** Makes room for so many more clauses, with so many literals in all. */
  reserve(clauses: number, literals: number): void {
    const end: number = this.end + clauses * HEADER + literals;
    if (end <= this.data.length) return;
    this.data = grown(this.data, end + (end >> 2));
    this.floats = new Float32Array(this.data.buffer);
  }

  add(literals: ArrayLike<ContextLiteral>, size: number, kind: number, source = 0, step = 0): ClauseRef {
    const ref: ClauseRef = this.end + headerOf(kind);
    this.reserve(0, ref + size - this.end);
    this.end = ref + size;
    const data: Int32Array = this.data;
    data[ref + SIZE] = size;
    data[ref + KIND] = kind;
    data[ref + SOURCE] = source;
    data[ref + STEP] = step;
    for (let i = 0; i < size; i++) data[ref + i] = literals[i];
    return ref;
  }

  link(first: ContextLiteral, second: ContextLiteral): ClauseRef {
    return this.add([first, second], 2, LINK);
  }

  literals(ref: ClauseRef): ContextLiteral[] {
    const literals: ContextLiteral[] = [];
    for (let i = 0; i < this.data[ref + SIZE]; i++) literals.push(this.data[ref + i]);
    return literals;
  }

  /** Keeps the input, and the clauses that `visit` passes through `move`, which gives their new places. */
  collect(visit: (move: (ref: ClauseRef) => ClauseRef) => void): void {
    const { data, inputEnd } = this;
    const old: Int32Array = data.slice(inputEnd, this.end);
    this.end = inputEnd;
    visit((ref) => {
      if (ref <= inputEnd || ref === DEFERRED) return ref;
      const at: number = ref - inputEnd;
      // A negative size says where the clause has already gone.
      if (old[at + SIZE] >= 0) {
        const header: number = headerOf(old[at + KIND]);
        const moved: ClauseRef = this.end + header;
        this.end = moved + old[at + SIZE];
        for (let i: number = -header; i < old[at + SIZE]; i++) data[moved + i] = old[at + i];
        old[at + SIZE] = -moved;
      }
      return -old[at + SIZE];
    });
  }
}
