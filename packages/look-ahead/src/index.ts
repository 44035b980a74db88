import type { LiteralView, SearchView, StrategyParts } from "@splitlab/core";
import { byAtoms } from "./by-atoms.js";
import { byCandidates } from "./by-candidates.js";
import { type Cubing, type Cut, lookAhead } from "./cuts.js";

/** When and how far to look ahead. */
export interface LookAheadOptions {
  /** Whether look-ahead chooses the next split. */
  when(): boolean;
  /** How many atoms or candidates are looked at. 50 by default. */
  readonly width?: number;
  /** A trial stops after about this many literals. 1000 by default. */
  readonly implied?: number;
}

/** The parts of `base`, but some splits are on the literal whose two sides imply the most. */
export function withLookAhead(
  base: StrategyParts,
  search: SearchView,
  { when, width = 50, implied = 1000 }: LookAheadOptions,
): StrategyParts {
  const { ground } = search;
  const cubing: Cubing = {
    isOn: when,
    width,
    rate: (literal: LiteralView): Cut => lookAhead(search, literal, implied),
  };
  return {
    ...base,
    ...(ground && base.atomOrder
      ? byAtoms(ground, base.atomOrder, base.atomPhases, cubing)
      : byCandidates(base, cubing)),
  };
}
