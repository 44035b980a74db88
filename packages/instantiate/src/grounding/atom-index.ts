import { ARGS, IntList, type Term, type TermBank } from "@splitlab/logic/internal";

const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x85ebca6b);

/** Ground atoms of one predicate, hashed by some of their arguments. A chain may hold other atoms too. */
export class AtomIndex {
  /** Pairs of an atom and the next entry of its chain. Entry 0 ends a chain. */
  readonly entries = new IntList();
  private heads = new Int32Array(4);

  constructor(
    private readonly bank: TermBank,
    readonly positions: readonly number[],
  ) {
    this.entries.push(0);
    this.entries.push(0);
  }

  add(atom: Term): void {
    const { entries } = this;
    entries.push(atom);
    entries.push(0);
    if (entries.length <= this.heads.length * 2) this.link(entries.length - 2);
    else {
      this.heads = new Int32Array(this.heads.length * 4);
      for (let entry = 2; entry < entries.length; entry += 2) this.link(entry);
    }
  }

  /** The chain for the atoms whose argument `i` is `values[slots[i]]` at each indexed position. */
  first(values: Int32Array, slots: Int32Array): number {
    let hash = 0;
    for (const position of this.positions) hash = mix(hash, values[slots[position]]);
    return this.heads[this.bucket(hash)];
  }

  private bucket(hash: number): number {
    return (hash ^ (hash >>> 14)) & (this.heads.length - 1);
  }

  private link(entry: number): void {
    const args: number = this.entries.data[entry] + ARGS;
    let hash = 0;
    for (const position of this.positions) hash = mix(hash, this.bank.data[args + position]);
    this.entries.data[entry + 1] = this.heads[this.bucket(hash)];
    this.heads[this.bucket(hash)] = entry;
  }
}
