import { type Candidate, defineStrategy, type Priority, type StrategyParts } from "@splitlab/core";

/** Follows the consequences of the newest split before older candidates. */
export default defineStrategy({
  name: "depth-first",
  description: "the consequences of the newest split first",
  options: {
    unitsFirst: {
      type: "boolean",
      default: true,
      description: "take one-literal remainders of any age first",
    },
  },
  create: ({ options }): StrategyParts => ({
    priority: (candidate: Candidate): Priority => [
      options.unitsFirst && candidate.remainderSize <= 1 ? 0 : 1,
      -candidate.level,
      candidate.remainderSize,
      candidate.weight,
    ],
  }),
});
