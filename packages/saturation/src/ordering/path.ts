/**
 * The lexicographic path ordering. `s > t` if an argument of `s` is at least `t`; or if `s` is greater
 * than every argument of `t`, and has a greater top symbol, or the same one and is greater in the first
 * argument in which they differ. The cases are tried so that no pair is compared twice (Löchner, 2006).
 */
import type { Tally } from "../costs.js";
import { ARGS, ARITY, type Term, type TermStore, VARIABLES } from "../terms/store.js";
import type { TermOrdering } from "./ordering.js";

export class LexicographicPath implements TermOrdering {
  constructor(
    private readonly terms: TermStore,
    private readonly ranks: Int32Array,
    private readonly tally: Tally,
  ) {}

  greater(s: Term, t: Term): boolean {
    if (s < 0 || s === t) return false;
    if (t < 0) return this.terms.contains(s, t);
    const { data } = this.terms;
    this.tally.visit();
    if ((data[t + VARIABLES] & ~data[s + VARIABLES]) !== 0) return false;
    if (data[s] !== data[t])
      return this.ranks[data[s]] > this.ranks[data[t]]
        ? this.aboveArguments(s, t, 0)
        : this.argumentReaches(s, t, 0);
    let i = 0;
    while (data[s + ARGS + i] === data[t + ARGS + i]) i++;
    return this.greater(data[s + ARGS + i], data[t + ARGS + i])
      ? this.aboveArguments(s, t, i + 1)
      : this.argumentReaches(s, t, i + 1);
  }

  private aboveArguments(s: Term, t: Term, from: number): boolean {
    const { data } = this.terms;
    for (let i = from; i < data[t + ARITY]; i++) if (!this.greater(s, data[t + ARGS + i])) return false;
    return true;
  }

  private argumentReaches(s: Term, t: Term, from: number): boolean {
    const { data } = this.terms;
    for (let i = from; i < data[s + ARITY]; i++)
      if (data[s + ARGS + i] === t || this.greater(data[s + ARGS + i], t)) return true;
    return false;
  }
}
