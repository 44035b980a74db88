/** The records in the source of a step, such as `status(thm)`. */
import type { GeneralTerm } from "@splitlab/tptp/internal";
import { demand } from "../verdict.js";

/** `thm`, if asked for `status` among records with `status(thm)`. */
export function recordArgument(records: readonly GeneralTerm[], name: string): string | undefined {
  return records.find((record) => record.name === name)?.args[0]?.name;
}

/** Demands the record `new_symbols(KIND, [NAMES])`, which tells other tools what a step introduces. */
export function demandDeclared(
  records: readonly GeneralTerm[],
  kind: string,
  names: readonly string[],
): void {
  const record = records.find(({ name, args }) => name === "new_symbols" && args[0]?.name === kind);
  const declared = record?.args[1]?.args ?? [];
  demand(
    declared.length === names.length && declared.every(({ name }, i) => name === names[i]),
    `its record new_symbols(${kind}, […]) must list just the symbols that it introduces`,
  );
}
