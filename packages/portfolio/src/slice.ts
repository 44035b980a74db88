import type { Strategy } from "@splitlab/core";
import type { Settings } from "@splitlab/prover-harness";
import { SETTINGS } from "@splitlab/prover-harness/internal";
import activity from "@splitlab/strategy-activity";
import goal from "@splitlab/strategy-goal";
import learned from "@splitlab/strategy-learned";
import novelty from "@splitlab/strategy-novelty";
import weight from "@splitlab/strategy-weight";

export const STRATEGIES: Readonly<Record<"weight" | "activity" | "goal" | "learned" | "novelty", Strategy>> =
  { weight, activity, goal, learned, novelty };

/** One configuration, and the millions of work units that it gets in the first round. */
export interface Slice {
  readonly work: number;
  readonly strategy: keyof typeof STRATEGIES;
  readonly settings: Partial<Settings>;
}

/** The settings of every slice that does not say otherwise. */
const COMMON: Partial<Settings> = { lemmas: "ground", simplify: true };

function settingOf(word: string): [string, unknown] {
  const [name, value = "true"] = word.split("=");
  if (!Object.hasOwn(SETTINGS, name)) throw new TypeError(`there is no setting "${name}"`);
  return [name, SETTINGS[name as keyof Settings].type === "choice" ? value : JSON.parse(value)];
}

/** `configuration` is a strategy and then settings, such as `weight saturation ordering=lpo`. */
export function slice(work: number, configuration: string): Slice {
  const [strategy, ...words] = configuration.split(" ");
  if (!Object.hasOwn(STRATEGIES, strategy)) throw new TypeError(`a slice has no strategy "${strategy}"`);
  const settings = { ...COMMON, ...Object.fromEntries(words.map(settingOf)) };
  return { work, strategy: strategy as Slice["strategy"], settings };
}
