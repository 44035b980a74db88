import type { Strategy } from "@splitlab/core";
import type { Settings } from "@splitlab/prover-harness";
import activity from "@splitlab/strategy-activity";
import goal from "@splitlab/strategy-goal";
import learned from "@splitlab/strategy-learned";
import novelty from "@splitlab/strategy-novelty";
import weight from "@splitlab/strategy-weight";

export const STRATEGIES: Readonly<Record<"weight" | "activity" | "goal" | "learned" | "novelty", Strategy>> = { weight, activity, goal, learned, novelty };

/** One configuration, and the millions of work units that it gets in the first round. */
export interface Slice {
  readonly work: number;
  readonly strategy: keyof typeof STRATEGIES;
  readonly settings: Partial<Settings>;
}

/** The settings of every slice that does not say otherwise. */
export const COMMON: Partial<Settings> = { lemmas: "ground", simplify: true };

export function slice(work: number, strategy: Slice["strategy"], settings: Partial<Settings>): Slice {
  return { work, strategy, settings: { ...COMMON, ...settings } };
}
