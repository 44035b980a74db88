/**
 * A *gate* for an atom is a set of its clauses that make it a function of other atoms.
 *
 * - AND: `L | A1 | … | An`, and each `~L | ~Ai`. With n = 1 it is an equivalence.
 * - ITE: `L | C | T`, `~L | C | ~T`, `L | ~C | E` and `~L | ~C | ~E`. With `E = ~T` it is the XOR of two atoms.
 * - XOR: a clause, and all that differ from it in an even number of signs.
 */
import { IntList } from "@splitlab/logic/internal";
import { type Lit, NO_REF, type Ref, SIZE } from "./clause-log.js";
import { STEP_COST } from "./costs.js";
import type { Formula } from "./formula.js";
import { LONGEST_SHORT } from "./short-clauses.js";

export const LONGEST_AND = 64;

export class Gates {
  /** The clauses of the gate that was last found. */
  readonly clauses: IntList = new IntList();

  /** A clause may be in several gates. `accept` is shown each in turn, and must say yes if it has changed the formula. */
  constructor(
    private readonly formula: Formula,
    private readonly accept: (output: Lit) => boolean = (): boolean => true,
  ) {}

  /**
   * Whether the clause `base` is part of a gate for its literal `output`. For AND it must be the long clause. For the
   * others it must be the newest, so that a caller who tries every clause meets each gate once.
   */
  find(base: Ref, output: Lit): boolean {
    if (this.isAnd(base, output)) return this.accept(output);
    const size: number = this.formula.log.data[base + SIZE];
    if (size === 3) return this.isIte(base, output);
    return size > 3 && size <= LONGEST_SHORT && this.isXor(base) && this.accept(output);
  }

  private isAnd(base: Ref, output: Lit): boolean {
    const { literals, log, occurrences } = this.formula;
    const { data } = log;
    if (data[base + SIZE] > Math.min(LONGEST_AND, occurrences.counts[output ^ 1] + 1)) return false;
    this.start(base);
    for (let at: number = base; at < base + data[base + SIZE]; at++) {
      if (data[at] === output) continue;
      literals.length = 0;
      literals.push(output ^ 1);
      literals.push(data[at] ^ 1);
      if (!this.take(log.length)) return false;
    }
    return true;
  }

  private isIte(base: Ref, output: Lit): boolean {
    const { log, occurrences, meter } = this.formula;
    const { data } = log;
    if (occurrences.counts[output] < 2 || occurrences.counts[output ^ 1] < 2) return false;
    for (let at: number = base; at < base + 3; at++) {
      const condition: Lit = data[at];
      if (condition === output) continue;
      this.start(base);
      if (!this.takeOpposite(base, output, condition)) continue;
      const rarer: Lit =
        occurrences.counts[output] < occurrences.counts[condition ^ 1] ? output : condition ^ 1;
      const partner: Lit = output ^ condition ^ 1 ^ rarer;
      const end: number = occurrences.sweep(rarer, data);
      meter.spent += STEP_COST.occurrence * occurrences.counts[rarer];
      for (let entry: number = occurrences.starts[rarer]; entry < end; entry++) {
        const ref: Ref = occurrences.pool[entry];
        if (ref > base) break;
        if (data[ref + SIZE] !== 3) continue;
        if (data[ref] !== partner && data[ref + 1] !== partner && data[ref + 2] !== partner) continue;
        if (!this.takeOpposite(ref, output, condition ^ 1)) continue;
        this.clauses.push(ref);
        if (this.accept(output)) return true;
        this.clauses.length = 2;
      }
    }
    return false;
  }

  /** For `output | condition | T`, takes `~output | condition | ~T`. */
  private takeOpposite(ref: Ref, output: Lit, condition: Lit): boolean {
    const { literals, log } = this.formula;
    literals.length = 0;
    literals.push(output ^ 1);
    literals.push(condition);
    literals.push(log.data[ref] ^ log.data[ref + 1] ^ log.data[ref + 2] ^ output ^ condition ^ 1);
    return this.take(this.clauses.data[0]);
  }

  private isXor(base: Ref): boolean {
    const { literals, log } = this.formula;
    const last: number = log.data[base + SIZE] - 1;
    this.start(base);
    for (let signs = 1; signs < 1 << last; signs++) {
      let parity = 0;
      literals.length = 0;
      for (let i = 0; i < last; i++) {
        literals.push(log.data[base + i] ^ ((signs >> i) & 1));
        parity ^= (signs >> i) & 1;
      }
      literals.push(log.data[base + last] ^ parity);
      if (!this.take(this.clauses.data[0])) return false;
    }
    return true;
  }

  private start(base: Ref): void {
    this.clauses.length = 0;
    this.clauses.push(base);
  }

  private take(before: Ref): boolean {
    const ref: Ref = this.formula.find();
    if (ref === NO_REF || ref >= before) return false;
    this.clauses.push(ref);
    return true;
  }
}
