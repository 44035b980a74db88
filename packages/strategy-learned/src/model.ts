/** The format of a model, and its checks. */
import { OptionError } from "@splitlab/core";
import { type Choice, FEATURES } from "@splitlab/features";

/**
 * A net with one hidden layer. Input `i` is `log2(1 + x)` of feature `i`, and a hidden unit is the positive part of its
 * bias plus its weighted inputs. Each output orders a queue of its own, in which the highest score comes first.
 */
export interface Net {
  readonly features: readonly string[];
  /** For each hidden unit: its bias, then a weight for each feature. */
  readonly hidden: readonly (readonly number[])[];
  /** For each output: a weight for each hidden unit. */
  readonly outputs: readonly (readonly number[])[];
}

/** What `splitlab train` writes, as JSON. */
export interface Model {
  readonly format: "splitlab-learned";
  readonly version: 1;
  /** A choice without a net is left to the base strategy. */
  readonly nets: { readonly [Kind in Choice]?: Net };
}

/** Greater weights could add up to infinity. */
const GREATEST_WEIGHT = 1e30;
const MOST_OUTPUTS = 16;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function faultOfMatrix(name: string, rows: unknown, width: number): string | undefined {
  if (!Array.isArray(rows) || rows.length === 0) return `${name} is not a list of rows`;
  const isWeight = (value: unknown): boolean =>
    typeof value === "number" && Math.abs(value) <= GREATEST_WEIGHT;
  const bad = rows.findIndex((row) => !Array.isArray(row) || row.length !== width || !row.every(isWeight));
  return bad < 0 ? undefined : `row ${bad + 1} of ${name} is not ${width} numbers between -1e30 and 1e30`;
}

function faultOfNet(choice: string, net: unknown): string | undefined {
  if (!Object.hasOwn(FEATURES, choice))
    return `it has a net for "${choice}", and the choices are ${Object.keys(FEATURES).join(", ")}`;
  if (!isRecord(net) || !Array.isArray(net.features))
    return `it is damaged: nets.${choice} lists no features`;
  const unknown = net.features.findIndex((name) => !FEATURES[choice as Choice].includes(name));
  if (unknown >= 0) {
    const name = JSON.stringify(net.features[unknown]);
    return `it was trained on other features: this version computes no ${name} for the choice "${choice}"`;
  }
  const fault =
    faultOfMatrix(`nets.${choice}.hidden`, net.hidden, net.features.length + 1) ??
    faultOfMatrix(`nets.${choice}.outputs`, net.outputs, (net.hidden as unknown[]).length);
  if (fault !== undefined) return `it is damaged: ${fault}`;
  if ((net.outputs as unknown[]).length <= MOST_OUTPUTS) return undefined;
  return `nets.${choice} has more than ${MOST_OUTPUTS} outputs`;
}

function faultOf(model: unknown): string | undefined {
  if (!isRecord(model) || model.format !== "splitlab-learned")
    return "it is no model that splitlab train wrote";
  if (model.version !== 1)
    return `its format has version ${JSON.stringify(model.version)}, and this Splitlab reads version 1`;
  if (!isRecord(model.nets) || Object.keys(model.nets).length === 0) return "it is damaged: it has no net";
  return Object.entries(model.nets)
    .map(([choice, net]) => faultOfNet(choice, net))
    .find((fault) => fault !== undefined);
}

/** Reads the text of a model file. Throws an `OptionError` that names `source` and the fault. */
export function readModel(text: string, source: string = "the model"): Model {
  let model: unknown;
  try {
    model = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new OptionError(
      `${source}: it is damaged, or is not the text of a model: ${(error as Error).message}`,
    );
  }
  const fault = faultOf(model);
  if (fault !== undefined) throw new OptionError(`${source}: ${fault}`);
  return model as Model;
}
