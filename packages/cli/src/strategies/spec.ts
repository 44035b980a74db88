/** The text of a SPEC: `NAME` or `NAME:option=value,option=value`, where NAME may be a path. */
import type { OptionSpecs } from "@splitlab/core";
import { Failure } from "../failure.js";

export interface SpecParts {
  readonly name: string;
  /** What follows the colon. */
  readonly options: string;
}

/** A path may hold colons, so the name is the longest start of `spec` that `exists`. */
export function splitSpec(spec: string, exists: (name: string) => boolean): SpecParts {
  const at = (colon: number): SpecParts => ({ name: spec.slice(0, colon), options: spec.slice(colon + 1) });
  for (let end: number = spec.length; end > 0; end = spec.lastIndexOf(":", end - 1)) {
    if (exists(spec.slice(0, end))) return at(end);
  }
  const colon: number = spec.search(/:(?![\\/])/);
  return at(colon < 0 ? spec.length : colon);
}

/**
 * The values in `text`, by option. A comma starts a new option only before `name=`. After a nested
 * SPEC, an option belongs to that SPEC unless `owner` has it and was not given it yet.
 */
export function splitOptions(
  owner: string,
  text: string,
  specs: OptionSpecs,
  exists: (name: string) => boolean,
): Record<string, string> {
  const values = new Map<string, string>();
  const has = (name: string): boolean => Object.hasOwn(specs, name);
  let last: string | undefined;
  for (const part of text === "" ? [] : text.split(/,(?=\s*[\w-]+\s*=)/)) {
    const equals: number = part.indexOf("=");
    if (equals < 0) {
      const known: string = Object.keys(specs).join(", ");
      const hint: string = known === "" ? "it has no options" : `its options are ${known}`;
      throw new Failure("UsageError", `write "${part}" of ${owner} as OPTION=VALUE: ${hint}`);
    }
    const name: string = part.slice(0, equals).trim();
    if (last !== undefined && has(last) && specs[last].type === "strategy") {
      const nested: string = values.get(last) ?? "";
      const longer = `${nested},${part}`;
      const continues: boolean = nested.includes(":") || exists(splitSpec(longer, exists).name);
      if (continues && (!has(name) || values.has(name))) {
        values.set(last, longer);
        continue;
      }
    }
    if (values.has(name)) throw new Failure("UsageError", `option ${name} of ${owner} is given twice`);
    values.set(name, part.slice(equals + 1));
    last = name;
  }
  return Object.fromEntries(values);
}
