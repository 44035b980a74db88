/** The Knuth-Bendix ordering in which every symbol and variable weighs 1. */
import {
  ARGS,
  ARITY,
  grown,
  type Meter,
  placeholderIndex,
  SPAN,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

export class Ordering {
  private balance: Int32Array = new Int32Array(16);

  /** `precedence` gives each symbol a different rank. */
  constructor(
    private readonly precedence: readonly number[],
    private readonly meter: Meter,
  ) {}

  /** Whether every instance of `s` is greater than the same instance of `t`. */
  greater(bank: TermBank, s: Term, t: Term): boolean {
    this.meter.spent++;
    if (s === t || s < 0) return false;
    const difference: number = bank.weight(s) - bank.weight(t);
    if (difference < 0) return false;
    if (difference === 0) {
      const data: Int32Array = bank.data;
      if (t < 0) return false;
      if (data[s] === data[t]) {
        let i: number = ARGS;
        while (data[s + i] === data[t + i]) i++;
        if (!this.greater(bank, data[s + i], data[t + i])) return false;
      } else if (this.precedence[data[s]] < this.precedence[data[t]]) return false;
    }
    return this.coversVariables(bank, s, t);
  }

  /** Whether no variable occurs more often in `t` than in `s`. */
  coversVariables(bank: TermBank, s: Term, t: Term): boolean {
    const span: number = bank.span(s);
    if (bank.span(t) === 0) return true;
    if (bank.span(t) > span) return false;
    if (span > this.balance.length) this.balance = grown(this.balance, span);
    for (let i = 0; i < span; i++) this.balance[i] = 0;
    this.meter.spent += (bank.weight(s) + bank.weight(t)) >> 2;
    return this.count(bank.data, s, 1) && this.count(bank.data, t, -1);
  }

  private count(data: Int32Array, term: Term, step: number): boolean {
    if (term < 0) {
      this.balance[placeholderIndex(term)] += step;
      return this.balance[placeholderIndex(term)] >= 0;
    }
    if (data[term + SPAN] === 0) return true;
    for (let i: number = ARGS, end: number = ARGS + data[term + ARITY]; i < end; i++) {
      if (!this.count(data, data[term + i], step)) return false;
    }
    return true;
  }
}
