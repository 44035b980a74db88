/** Checking the options of a strategy, and giving them values. */
import type { OptionSpec, OptionSpecs, OptionValues, Strategy } from "./strategy.js";

/** An option is unknown, or its value is not allowed. */
export class OptionError extends Error {
  override readonly name = "OptionError";
}

/** What an option allows, in words. */
export function describeOption(spec: OptionSpec): string {
  if (spec.type === "choice") return `one of ${spec.choices.join(", ")}`;
  if (spec.type === "boolean") return "true or false";
  if (spec.type !== "number") return `a ${spec.type}`;
  const from: string = spec.min === undefined ? "" : ` from ${spec.min}`;
  const to: string = spec.max === undefined ? "" : ` up to ${spec.max}`;
  return `a ${spec.integer ? "whole " : ""}number${from}${to}`;
}

/** `given` as a value of the option, read from text where it is text; undefined if it is not allowed. */
function valueFor(spec: OptionSpec, given: unknown): unknown {
  switch (spec.type) {
    case "number": {
      const value: unknown = typeof given === "string" && given.trim() !== "" ? Number(given) : given;
      if (typeof value !== "number" || !Number.isFinite(value)) return undefined;
      if (spec.integer && !Number.isInteger(value)) return undefined;
      return value >= (spec.min ?? value) && value <= (spec.max ?? value) ? value : undefined;
    }
    case "boolean":
      if (given === true || given === "true" || given === "on") return true;
      return given === false || given === "false" || given === "off" ? false : undefined;
    case "string":
      return typeof given === "string" ? given : undefined;
    case "choice":
      return spec.choices.find((choice) => choice === given);
    case "strategy":
      return typeof given === "object" && given !== null ? given : undefined;
  }
}

/** The defaults of `specs`, overridden by `given`. `owner` names them in an `OptionError`. */
export function resolveOptions<Specs extends OptionSpecs>(
  owner: string,
  specs: Specs,
  given: Readonly<Record<string, unknown>>,
): OptionValues<Specs> {
  const values = new Map<string, unknown>(Object.entries(specs).map(([name, spec]) => [name, spec.default]));
  for (const [name, text] of Object.entries(given)) {
    if (!values.has(name)) {
      const known: string =
        values.size > 0 ? `its options are ${[...values.keys()].join(", ")}` : "it has none";
      throw new OptionError(`${owner} has no option "${name}": ${known}`);
    }
    if (text === undefined) continue;
    const value: unknown = valueFor(specs[name], text);
    if (value === undefined) {
      throw new OptionError(
        `option ${name} of ${owner} must be ${describeOption(specs[name])}, not "${text}"`,
      );
    }
    values.set(name, value);
  }
  return Object.fromEntries(values) as OptionValues<Specs>;
}

/** `strategy` with other values for its options. Values may be text, as on a command line. Throws `OptionError`. */
export function configure<Specs extends OptionSpecs>(
  strategy: Strategy<Specs>,
  values: { readonly [Name in keyof Specs]?: OptionValues<Specs>[Name] | string },
): Strategy<Specs> {
  const specs: OptionSpecs = strategy.options ?? {};
  const resolved: OptionValues<OptionSpecs> = resolveOptions(strategy.name, specs, values);
  const options = Object.entries(specs).map(([name, spec]) => [name, { ...spec, default: resolved[name] }]);
  // Keeping the prototype lets a strategy be written as a class.
  return Object.assign(Object.create(Object.getPrototypeOf(strategy)), strategy, {
    options: Object.fromEntries(options),
  });
}
