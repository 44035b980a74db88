/**
 * Every clause that simplification has held, each with the parents from which unit propagation derives it. A clause
 * never changes, so this one array is both the store of clauses and their proof.
 */
import { IntList } from "@splitlab/logic/internal";

/** Atoms are numbered from 0. A literal is twice its atom's number, plus 1 if it is negative. */
export type Lit = number;

/** The offset of a clause's first literal. After its last come the number of its parents, and those. */
export type Ref = number;
export const NO_REF: Ref = 0;

export const SIZE = -1;
/** A bit for each of its atoms, modulo 32, while the clause is in the formula. Otherwise 0. */
export const SIGNATURE = -2;
/** How many of its literals unit propagation has found false. */
export const FALSIFIED = -3;
const HEADER = 3;

export const FIRST_REF: Ref = HEADER;

export const bitOf = (literal: Lit): number => 1 << ((literal >> 1) & 31);

export class ClauseLog extends IntList {
  /** A clause that follows from `parents`. The first should be the one that it replaces. */
  derived(literals: IntList, parents: IntList): Ref {
    const ref: Ref = this.write(literals, parents.length);
    for (let i = 0; i < parents.length; i++) this.push(parents.data[i]);
    return ref;
  }

  /** A clause that was given. `origin` is any number from 0 by which the caller knows it. */
  given(literals: IntList, origin: number): Ref {
    return this.write(literals, ~origin);
  }

  /** The clause after `ref`. The last is followed by one past `length`. */
  next(ref: Ref): Ref {
    const end: number = ref + this.data[ref + SIZE];
    return end + 1 + Math.max(this.data[end], 0) + HEADER;
  }

  literalsOf(ref: Ref): Lit[] {
    return this.slice(ref, ref + this.data[ref + SIZE]);
  }

  parentsOf(ref: Ref): Ref[] {
    const end: number = ref + this.data[ref + SIZE];
    return this.slice(end + 1, end + 1 + this.data[end]);
  }

  /** Negative for a derived clause. */
  originOf(ref: Ref): number {
    return ~this.data[ref + this.data[ref + SIZE]];
  }

  private write(literals: IntList, after: number): Ref {
    const size: number = literals.length;
    this.reserve(HEADER + size + 1);
    const { data } = this;
    const ref: Ref = this.length + HEADER;
    data[ref + SIZE] = size;
    for (let i = 0; i < size; i++) data[ref + i] = literals.data[i];
    data[ref + size] = after;
    this.length = ref + size + 1;
    return ref;
  }
}
