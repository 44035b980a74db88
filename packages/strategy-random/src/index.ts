import { defineStrategy, type LiteralView, type StrategyParts } from "@splitlab/core";

/** Makes its choices at random. A heuristic that does no better has not been shown to matter. */
export default defineStrategy({
  name: "random",
  description: "every choice at random: the control for an experiment",
  options: {
    splits: { type: "boolean", default: true, description: "take candidates and their literals at random" },
    asserts: { type: "boolean", default: true, description: "take Asserts at random" },
    clauses: { type: "boolean", default: true, description: "under saturation, pick clauses at random" },
  },
  create: ({ options, random }): StrategyParts => ({
    priority: (): number => (options.splits ? random() : 0),
    ...(options.splits && {
      chooseLiteral: (literals: readonly LiteralView[]): LiteralView =>
        literals[Math.floor(random() * literals.length)],
    }),
    ...(options.asserts && { assertPriority: random }),
    ...(options.clauses && { clausePriority: random }),
  }),
});
