import { defineStrategy, interleave, type Lane, type Strategy, type WaitingClause } from "@splitlab/core";

type Priority = (clause: WaitingClause) => number;

/** Few symbols. A variable counts half, since a general clause says more. */
const light: Priority = (clause) => 2 * clause.weight - clause.placeholders;
/** Few symbols and variables, which favours ground clauses. */
const specific: Priority = (clause) => clause.weight + clause.placeholders;
const old: Priority = (clause) => clause.id;
/** Few inferences away from the input, and among those light. */
const shallow: Priority = (clause) => clause.age + clause.weight / (clause.weight + 1);
/** Light, where the conjecture's symbols count a quarter of the others. */
const related: Priority = (clause) => clause.weight + 3 * clause.unrelated + clause.placeholders;
/** Light, where whatever the conjecture does not lead to directly weighs more. */
const near: Priority = (clause) => light(clause) * (1 + Math.min(clause.distance, 6) / 2);
/** Few literals, above all positive ones, and then light. */
const short: Priority = (clause) => light(clause) * (clause.size + clause.positives + 1);
/** The descendants of the conjecture before all others. */
const supported: Priority = (clause) => related(clause) * (clause.fromConjecture ? 1 : 1000);

function order(name: string, description: string, ...lanes: [number, Priority][]): Strategy {
  const turns: Lane<WaitingClause>[] = lanes.map(([share, priority]) => ({ share, priority }));
  return defineStrategy({ name, description, create: () => ({ clauseQueue: interleave(turns) }) });
}

/** The orders that the setting `clauseOrder` names. Each is a strategy with just a `clauseQueue`. */
export const clauseOrders = {
  mixed: order(
    "mixed",
    "related, near, light and old clauses in turn",
    [4, related],
    [3, near],
    [2, light],
    [1, shallow],
  ),
  light: order("light", "ten light clauses, then the oldest", [10, light], [1, old]),
  specific: order("specific", "light clauses with few variables", [8, specific], [1, shallow]),
  shallow: order("shallow", "a light clause, then one close to the input", [1, specific], [1, shallow]),
  related: order("related", "clauses made of the conjecture's symbols", [12, related], [1, old]),
  goal: order("goal", "the descendants of the conjecture", [3, supported], [4, near], [1, shallow]),
  short: order("short", "clauses with few literals", [4, short], [2, related], [1, shallow]),
  old: order("old", "the oldest clause", [1, old]),
} as const satisfies Record<string, Strategy>;
