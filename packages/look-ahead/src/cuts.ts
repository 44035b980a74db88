import type { LiteralView, SearchView } from "@splitlab/core";

/** A literal to cut at, and how good that cut is. */
export interface Cut {
  readonly literal: LiteralView;
  readonly score: number;
}

/** A side that closes at once is taken first of all: its conflict settles the atom, and no cut is spent on it. */
export const FAILS: number = Number.POSITIVE_INFINITY;

/** Tries both sides of `literal`. The product of what they imply prefers a cut that shrinks the problem on each. */
export function lookAhead(search: SearchView, literal: LiteralView, most: number): Cut {
  let score = 1;
  for (const side of [literal, literal.complement]) {
    const trial = search.lookAhead(side, most);
    if (trial?.closes) return { literal: side, score: FAILS };
    score *= 1 + (trial?.implied.length ?? 0);
  }
  return { literal, score };
}

/** The first of the best. Undefined if there is no literal. */
export function bestCut(
  literals: Iterable<LiteralView>,
  rate: (literal: LiteralView) => Cut,
): Cut | undefined {
  let best: Cut | undefined;
  for (const literal of literals) {
    const cut = rate(literal);
    if (best === undefined || cut.score > best.score) best = cut;
    if (best.score === FAILS) break;
  }
  return best;
}

/** What the choice of cuts needs of the strategy. */
export interface Cubing {
  /** Whether the next split is to be a cut. */
  isOn(): boolean;
  /** How many atoms or candidates are looked at. */
  readonly width: number;
  rate(literal: LiteralView): Cut;
}
