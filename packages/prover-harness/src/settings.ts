/** Every setting of a search, gathered from where each is read, and what they mean for one another. */
import type { Setting, ValuesOf } from "@splitlab/logic/internal";
import { PREPARATION_SETTINGS } from "@splitlab/preprocess/internal";
import { CONGRUENCE_SETTINGS } from "./congruence/settings.js";
import { JOIN_SETTINGS } from "./join/settings.js";
import { LEMMA_SETTINGS } from "./learning/settings.js";
import { PREMISE_SETTINGS } from "./premises/settings.js";
import { SATURATION_SETTINGS } from "./saturation/settings.js";

/** The defaults are the plain calculus. The command line has a flag for each. */
export const SETTINGS = {
  ...JOIN_SETTINGS,
  ...LEMMA_SETTINGS,
  ...PREMISE_SETTINGS,
  ...PREPARATION_SETTINGS,
  ...SATURATION_SETTINGS,
  ...CONGRUENCE_SETTINGS,
} as const;

/** A value for every setting. */
export type Settings = ValuesOf<typeof SETTINGS>;

type Values = Readonly<Record<string, unknown>>;

const TABLE: Readonly<Record<string, Setting>> = SETTINGS;

/** `splitClauses` is `split-clauses`. */
export const flagName = (setting: string): string =>
  setting.replace(/[A-Z]/g, (big) => `-${big.toLowerCase()}`);

function asFlag(name: string, value: unknown): string {
  if (typeof value === "boolean") return `--${value ? "" : "no-"}${flagName(name)}`;
  return `--${flagName(name)} ${value}`;
}

const differs = (name: string, values: Values): boolean =>
  values[name] !== undefined && values[name] !== TABLE[name].default;

const isOn = (name: string, values: Values): boolean =>
  differs(name, values) && whyIdle(name, values, true) === undefined;

function whyIdle(name: string, values: Values, isWhole: boolean): string | undefined {
  const { needs, yieldsTo } = TABLE[name];
  const stronger = yieldsTo?.find((other) => (isWhole ? isOn(other, values) : differs(other, values)));
  if (stronger !== undefined) return `with ${asFlag(stronger, values[stronger])}`;
  if (!isWhole || needs === undefined || needs.some((other) => isOn(other, values))) return undefined;
  const overridden = needs.find((other) => differs(other, values));
  if (overridden !== undefined) return whyIdle(overridden, values, true);
  return `without ${needs.map((other) => `--${flagName(other)}`).join(" or ")}`;
}

/** A warning for each setting that has no effect. Unless `given` `isWhole`, a schedule supplies what a setting needs. */
export function idleSettings(given: Partial<Settings>, isWhole: boolean): string[] {
  const values: Values = given;
  return Object.keys(TABLE).flatMap((name) => {
    const why = differs(name, values) ? whyIdle(name, values, isWhole) : undefined;
    return why === undefined ? [] : [`${asFlag(name, values[name])} has no effect ${why}`];
  });
}

/** The flags of the settings that are on, and may forfeit a model. */
export function losingModels(settings: Settings): string[] {
  const values: Values = settings;
  const losing = Object.keys(TABLE).filter((name) => TABLE[name].losesModels && isOn(name, values));
  return losing.map((name) => asFlag(name, values[name]));
}
