/** The one place where features are computed: for recordings, for models, for agents and for stepping. */
import type { Assert, Candidate, ProblemView, SearchView, WaitingClause } from "@splitlab/core";
import { CLAUSE_FEATURES, writeClause } from "./clause.js";
import { ASSERT, PROBLEM, SPLIT, type Table } from "./tables.js";

export { withQueues } from "./queues.js";

/** What waits, for each kind of choice. */
export interface Items {
  readonly split: Candidate;
  readonly assert: Assert;
  readonly clause: WaitingClause;
}

/** A kind of choice that a search makes. */
export type Choice = keyof Items;

/** The names of the features, in order. A name never changes its meaning. The first is always `weight`. */
export const FEATURES: Readonly<Record<Choice, readonly string[]>> = Object.freeze({
  split: Object.freeze(Object.keys(SPLIT)),
  assert: Object.freeze(Object.keys(ASSERT)),
  clause: Object.freeze([...CLAUSE_FEATURES, ...Object.keys(PROBLEM)]),
});

const GREATEST = 65_535;

function writer<Subject>(
  table: Table<Subject>,
  search: SearchView,
): (subject: Subject, into: Int32Array) => void {
  const getters = Object.values(table);
  return (subject, into) => {
    for (let i = 0; i < getters.length; i++)
      into[i] = Math.min(Number(getters[i](subject, search)), GREATEST);
  };
}

function clauseWriter(
  problem: ProblemView,
  search: SearchView,
): (clause: WaitingClause, into: Int32Array) => void {
  const own = CLAUSE_FEATURES.length;
  let hasProblem = false;
  return (clause, into) => {
    if (!hasProblem) writer(PROBLEM, search)(problem, into.subarray(own));
    hasProblem = true;
    writeClause(clause, into);
    for (let i = 0; i < own; i++) if (into[i] > GREATEST) into[i] = GREATEST;
  };
}

/**
 * A function that gives the features of an item of one search, as whole numbers from 0 to 65,535. Call it as the item
 * is pushed or asked for its priority. Every call fills the same array, so copy what you keep, and do not write to it.
 */
export function featuresOf<Kind extends Choice>(
  choice: Kind,
  { problem, search }: { readonly problem: ProblemView; readonly search: SearchView },
): (item: Items[Kind]) => Int32Array {
  const writers: { [Each in Choice]: (item: Items[Each], into: Int32Array) => void } = {
    split: writer(SPLIT, search),
    assert: writer(ASSERT, search),
    clause: clauseWriter(problem, search),
  };
  const write = writers[choice];
  const values = new Int32Array(FEATURES[choice].length);
  return (item) => {
    write(item, values);
    return values;
  };
}
