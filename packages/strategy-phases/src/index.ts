import { defineStrategy, type StrategyParts } from "@splitlab/core";
import { TargetPhases } from "./target-phases.js";
import { Walk } from "./walk.js";

/** Steers a ground search towards the largest context that had no conflict, and now and then somewhere else. */
export default defineStrategy({
  name: "phases",
  description: "follow the largest context without a conflict, and rephase now and then",
  options: {
    initial: { type: "boolean", default: false, description: "the sign of an atom that has never had one" },
    target: {
      type: "boolean",
      default: true,
      description: "follow the largest context without a conflict, and not the last one",
    },
    rephase: {
      type: "number",
      integer: true,
      min: 0,
      default: 1000,
      description:
        "overwrite the phases after this many conflicts, then twice as many, and so on; 0 for never",
    },
    walk: {
      type: "number",
      min: 0,
      default: 0.05,
      description: "the effort of local search, as a share of the search's work",
    },
  },
  create({ options, search, random }): StrategyParts {
    const { ground } = search;
    // With no ground view nothing asks, but a strategy must have a part.
    if (ground === undefined) return { atomPhases: { choose: (): boolean => options.initial } };
    const walk = new Walk(ground, random);
    let walkedAt: number = search.work;
    const wander = (): void => {
      if (walk.run(options.walk * (search.work - walkedAt), options.initial)) walkedAt = search.work;
    };
    const atomPhases = new TargetPhases(ground, search, options, wander);
    return { atomPhases, shouldRestart: (): boolean => atomPhases.takeRephasing() };
  },
});
