/** How much work simplification gets, so that a large problem with little to gain loses little. */
import { IntList } from "@splitlab/logic/internal";
import type { BulkSet } from "../stage.js";

/** The effort is for this many literals at least, and at most. */
const FEWEST_LITERALS = 1000;
const MOST_LITERALS = 300_000;
/** With less work than this for each literal, most would go into loading the clauses. */
const LEAST_EFFORT = 12;
/** Units and clauses of two literals are what the rules feed on. Where they are few, as in random problems, this is the least. */
const LEAST_EFFORT_WITHOUT_BINARIES = 100;
const FEW = 1 / 32;

/** 0 if it is not worth starting. */
export function workFor({ clauses, ground }: BulkSet, effort: number): number {
  let [literals, all, short] = [0, 0, 0];
  const count = (size: number): void => {
    literals += size;
    all++;
    if (size <= 2) short++;
  };
  for (const clause of clauses) count(clause.literals.length);
  const { data, length } = ground?.data ?? new IntList();
  for (let at = 0; at < length; at += data[at] + 1) count(data[at]);
  const work: number = effort * Math.min(Math.max(literals, FEWEST_LITERALS), MOST_LITERALS);
  return work < literals * (short < FEW * all ? LEAST_EFFORT_WITHOUT_BINARIES : LEAST_EFFORT) ? 0 : work;
}
