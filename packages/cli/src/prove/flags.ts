/** Settings as flags, in both directions. */
import type { OptionSpec } from "@splitlab/core";
import { describeOption, resolveOptions } from "@splitlab/core/internal";
import { flagName } from "@splitlab/prover-harness/internal";
import type { ClausalFormat } from "@splitlab/tptp/internal";
import { Failure } from "../failure.js";
import { ANSWER_FORMATS, type AnswerFormatName } from "./answer-formats.js";
import type { ModelFormat, ProofFormat, Request } from "./job.js";

export { flagName };

/** The value that `given` stands for as `--flag`. */
export function flagValue(flag: string, spec: OptionSpec, given: unknown): unknown {
  try {
    return resolveOptions(flag, { value: spec }, { value: given }).value;
  } catch {
    throw new Failure("UsageError", `--${flag} must be ${describeOption(spec)}, not "${given}"`);
  }
}

/** The number given to `--flag`, if any was. */
export function numberFlag(
  flag: string,
  given: unknown,
  range: { readonly min: number; readonly max?: number; readonly integer?: boolean },
): number | undefined {
  if (given === undefined) return undefined;
  return flagValue(flag, { type: "number", default: range.min, ...range }, given) as number;
}

export function seedFlag(given: unknown): number {
  return numberFlag("seed", given, { min: 0, max: 2 ** 32 - 1, integer: true }) ?? 0;
}

export function proofFormatFlag(given: unknown): ProofFormat {
  if (given === undefined) return undefined;
  return flagValue(
    "proof-format",
    { type: "choice", choices: ["tptp", "readable", "drat", "lrat"], default: "tptp" },
    given,
  ) as ProofFormat;
}

export const isClausal = (format: unknown): format is ClausalFormat => format === "drat" || format === "lrat";

export function answerFormatFlag(given: unknown = "szs"): AnswerFormatName {
  const spec: OptionSpec = { type: "choice", choices: Object.keys(ANSWER_FORMATS), default: "szs" };
  return flagValue("answer-format", spec, given) as AnswerFormatName;
}

export function modelFormatFlag(given: unknown): ModelFormat {
  if (given === undefined) return undefined;
  return flagValue(
    "model-format",
    { type: "choice", choices: ["tptp", "splitlab"], default: "splitlab" },
    given,
  ) as ModelFormat;
}

export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function settingWords(settings: Request["settings"]): string[] {
  return Object.entries(settings).flatMap(([setting, value]: [string, unknown]): string[] => {
    if (typeof value === "boolean") return [`--${value ? "" : "no-"}${flagName(setting)}`];
    return value === undefined ? [] : [`--${flagName(setting)}`, String(value)];
  });
}

/** The flags that ask for this search, ready to paste into a shell. */
export function printFlags(search: Pick<Request, "strategy" | "rightSplits" | "settings" | "seed">): string {
  const words: string[] = ["--strategy", search.strategy];
  if (search.rightSplits !== undefined) words.push("--right-splits", search.rightSplits);
  words.push(...settingWords(search.settings));
  if (search.seed !== 0) words.push("--seed", String(search.seed));
  return words.map(shellWord).join(" ");
}
