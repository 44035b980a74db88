/** A configuration in words, such as `weight saturation ordering=lpo`: a strategy, and the settings that differ from `COMMON`. */
import { COMMON, type Slice, STRATEGIES } from "@splitlab/portfolio/internal";
import type { Settings } from "@splitlab/prover-harness";
import { SETTINGS } from "@splitlab/prover-harness/internal";
import { stop } from "../support/report.js";

export type Configuration = Omit<Slice, "work">;

function settingOf(word: string): [string, unknown] {
  const [name, value = "true"] = word.split("=");
  if (!Object.hasOwn(SETTINGS, name)) stop(`There is no setting "${name}".`);
  return [name, SETTINGS[name as keyof Settings].type === "choice" ? value : JSON.parse(value)];
}

export function configurationOf(text: string): Configuration {
  const [strategy, ...words] = text.split(" ");
  if (!Object.hasOwn(STRATEGIES, strategy)) stop(`A schedule has no strategy "${strategy}".`);
  return {
    strategy: strategy as Slice["strategy"],
    settings: { ...COMMON, ...Object.fromEntries(words.map(settingOf)) },
  };
}
