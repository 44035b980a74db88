import type { PausingQueue, StrategyParts } from "@splitlab/core";
import type { Choice, Items } from "./index.js";

/** `parts`, with each choice for which `queueFor` gives a queue made by that queue instead. */
export function withQueues(
  parts: StrategyParts,
  queueFor: <Kind extends Choice>(choice: Kind) => PausingQueue<Items[Kind]> | undefined,
): StrategyParts {
  const [queue, assertQueue, clauseQueue] = [queueFor("split"), queueFor("assert"), queueFor("clause")];
  return {
    ...parts,
    ...(queue && { priority: undefined, queue }),
    ...(assertQueue && { assertPriority: undefined, assertQueue }),
    ...(clauseQueue && { clausePriority: undefined, clauseQueue }),
  };
}
