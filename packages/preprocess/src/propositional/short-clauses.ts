/** Finds a short clause of the formula by its literals. A hash table, which a deleted clause leaves when it is next rebuilt. */
import type { IntList } from "@splitlab/logic/internal";
import { type ClauseLog, NO_REF, type Ref, SIGNATURE, SIZE } from "./clause-log.js";

export const LONGEST_SHORT = 5;
/** A clause that finds no slot within this many is left out, as happens to one that is given again and again. */
const LONGEST_RUN = 64;

export function mix(value: number): number {
  const once: number = Math.imul(value ^ (value >>> 16), 0x9e3779b1) + 1;
  return Math.imul(once ^ (once >>> 15), 0x85ebca6b);
}

function hashOf(literals: Int32Array, from: number, size: number): number {
  let sum = 0;
  for (let at: number = from; at < from + size; at++) sum = (sum + mix(literals[at])) | 0;
  return sum ^ (sum >>> 15);
}

export class ShortClauses {
  /** Pairs of a clause and its hash, so that a miss reads no clause. */
  private slots: Int32Array;
  private used: number = 0;

  constructor(
    private readonly log: ClauseLog,
    expected: number,
  ) {
    this.slots = new Int32Array(4 << (32 - Math.clz32(expected)));
  }

  add(ref: Ref): void {
    const { data } = this.log;
    if (data[ref + SIZE] > LONGEST_SHORT) return;
    this.put(ref, hashOf(data, ref, data[ref + SIZE]));
    if (4 * this.used > this.slots.length) this.rebuild();
  }

  /** `NO_REF` if there is none, or `literals` are too many. */
  find({ data: literals, length: size }: IntList): Ref {
    const { slots } = this;
    const { data } = this.log;
    const mask: number = slots.length - 2;
    const hash: number = hashOf(literals, 0, size);
    for (let slot: number = hash & mask; slots[slot] !== NO_REF; slot = (slot + 2) & mask) {
      const ref: Ref = slots[slot];
      if (slots[slot + 1] !== hash || data[ref + SIGNATURE] === 0 || data[ref + SIZE] !== size) continue;
      let shared = 0;
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++) if (data[ref + i] === literals[j]) shared++;
      if (shared === size) return ref;
    }
    return NO_REF;
  }

  private put(ref: Ref, hash: number): void {
    const { slots } = this;
    const mask: number = slots.length - 2;
    let slot: number = hash & mask;
    for (let left: number = LONGEST_RUN; slots[slot] !== NO_REF; slot = (slot + 2) & mask)
      if (--left === 0) return;
    this.used++;
    slots[slot] = ref;
    slots[slot + 1] = hash;
  }

  private rebuild(): void {
    const old: Int32Array = this.slots;
    const { data } = this.log;
    this.slots = new Int32Array(2 * old.length);
    this.used = 0;
    for (let slot = 0; slot < old.length; slot += 2)
      if (old[slot] !== NO_REF && data[old[slot] + SIGNATURE] !== 0) this.put(old[slot], old[slot + 1]);
  }
}
