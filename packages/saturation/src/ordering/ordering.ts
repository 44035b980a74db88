/**
 * A simplification ordering on terms, and its extension to literals. An equation `s = t` is compared as
 * the multiset {s, t}, and `s != t` as {s, s, t, t}. Any other literal is above every equation, and is
 * compared by its atom, the negative one being the greater.
 */
import { isPositive } from "@splitlab/logic/internal";
import type { Literal, Term, TermStore } from "../terms/store.js";

export interface TermOrdering {
  /** Whether every ground instance of `s` is greater than that of `t`. */
  greater(s: Term, t: Term): boolean;
}

export function literalGreater(terms: TermStore, ordering: TermOrdering, a: Literal, b: Literal): boolean {
  if (a >> 1 === b >> 1) return a > b;
  if (terms.isEquation(a) !== terms.isEquation(b)) return terms.isEquation(b);
  if (!terms.isEquation(a)) return ordering.greater(a >> 1, b >> 1);
  const s = terms.arg(a >> 1, 0);
  const t = terms.arg(a >> 1, 1);
  const u = terms.arg(b >> 1, 0);
  const v = terms.arg(b >> 1, 1);
  if (isPositive(a) === isPositive(b)) {
    if (s === u || s === v) return ordering.greater(t, s === u ? v : u);
    if (t === u || t === v) return ordering.greater(s, t === u ? v : u);
  }
  // A side that both have counts for the negative literal, which has it twice.
  const covers = (side: Term): boolean =>
    (!isPositive(a) && (side === s || side === t)) || ordering.greater(s, side) || ordering.greater(t, side);
  return covers(u) && covers(v);
}
