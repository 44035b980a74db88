import { defineStrategy, type SearchProgress, type Strategy, type StrategyParts } from "@splitlab/core";
import { withLookAhead } from "@splitlab/look-ahead";
import modes from "@splitlab/strategy-modes";

/** Cube-and-conquer: look-ahead cuts the search into paths, the cubes, and the base strategy searches each. */
export default defineStrategy({
  name: "cubes",
  description: "cut the search into cubes by look-ahead, and conquer each",
  options: {
    base: { type: "strategy", default: modes as Strategy, description: "the strategy that conquers a cube" },
    depth: { type: "number", integer: true, min: 0, default: 6, description: "how many literals a cube has" },
    width: {
      type: "number",
      integer: true,
      min: 1,
      default: 50,
      description: "how many atoms or candidates are looked at for each cut",
    },
    implied: {
      type: "number",
      integer: true,
      min: 1,
      default: 1000,
      description: "a look-ahead stops after about this many literals",
    },
  },
  create({ options, search, start }): StrategyParts {
    const base: StrategyParts = start(options.base);
    // The level counts too, in case the search could not cut where it was told to.
    const isShallow = (): boolean => Math.max(search.cuts, search.level) < options.depth;
    return {
      ...withLookAhead(base, search, { when: isShallow, width: options.width, implied: options.implied }),
      guide: (progress: SearchProgress): "jump" | "restart" | "cut" | undefined =>
        isShallow() ? "cut" : base.guide?.(progress),
    };
  },
});
