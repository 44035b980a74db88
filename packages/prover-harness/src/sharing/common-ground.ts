/**
 * Each thread prepares the problem by itself, and so numbers all that exists at the start of a search as the others do.
 * That is not taken on trust: threads share a search only if its key, a hash of all this, is the same.
 */
import { ARGS } from "@splitlab/logic/internal";
import { INPUT } from "../context/arena.js";
import type { InputClauses } from "../input-clauses.js";
import type { State } from "../state.js";

/** Three lanes of 32 bits. */
class Hash {
  private readonly lanes: Int32Array = Int32Array.of(1, 2, 3);

  add(values: ArrayLike<number>, length: number = values.length): void {
    let [a, b, c] = this.lanes;
    for (let i = -1; i < length; i++) {
      const value = i < 0 ? length : values[i];
      a = Math.imul(a ^ (a >>> 15) ^ value, 0x85ebca6b);
      b = Math.imul((b ^ (b >>> 13)) + value, 0xc2b2ae35) + a;
      c = Math.imul(c ^ (c >>> 16) ^ b, 0x9e3779b1) + value;
      b |= 0;
      c |= 0;
    }
    this.lanes.set([a, b, c]);
  }

  toString(): string {
    return this.lanes.join();
  }
}

/** Tells the clause that a log entry cites from all others, of either kind. */
export const sourceKey = (kind: number, source: number): number => 2 * source + (kind === INPUT ? 0 : 1);

/** Whatever has a number below these is the same in every thread. */
export class CommonGround {
  readonly symbols: number;
  readonly terms: number;
  readonly termCount: number;
  readonly propositions: number;
  readonly key: string;

  constructor(
    { bank, propositions, arena }: State,
    private readonly input: InputClauses,
  ) {
    let end = 1;
    for (let i = 0; i < bank.count; i++) end += ARGS + bank.arity(end);
    this.symbols = bank.signature.size;
    this.terms = end;
    this.termCount = bank.count;
    this.propositions = propositions.count;
    const hash = new Hash();
    hash.add([this.symbols, Number(input.saturates)]);
    hash.add(bank.data, end);
    hash.add(propositions.atoms, propositions.count);
    hash.add(propositions.kinds, 2 * propositions.count);
    hash.add(arena.data, arena.inputEnd);
    for (const { literals } of input.lifted) hash.add(literals);
    this.key = String(hash);
  }

  /** Whether an `INPUT` or `INSTANCE` entry of the log cites one of the clauses that are searched. */
  hasSource(kind: number, source: number): boolean {
    return source < (kind === INPUT ? this.input.ground.refs.length : this.input.joined.length);
  }
}
