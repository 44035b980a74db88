import { defineStrategy, type SearchProgress, type Strategy, type StrategyParts } from "@splitlab/core";
import weight from "@splitlab/strategy-weight";

/** Leaves a subtree that takes too long. The harness comes back to it later, along a guiding path. */
export default defineStrategy({
  name: "jumping",
  description: "leave a subtree that takes too long, and come back later",
  options: {
    base: {
      type: "strategy",
      default: weight as Strategy,
      description: "the policy that orders the candidates",
    },
    splits: {
      type: "number",
      integer: true,
      min: 1,
      default: 5000,
      description: "jump after this many splits in one subtree",
    },
  },
  create({ options, start }): StrategyParts {
    const base: StrategyParts = start(options.base);
    return {
      ...base,
      guide: (progress: SearchProgress) =>
        progress.splitsInSubtree >= options.splits ? "jump" : base.guide?.(progress),
    };
  },
});
