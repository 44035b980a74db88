import { type Candidate, defineStrategy, type Priority, type StrategyParts } from "@splitlab/core";
import { withAgeRatio } from "./age-ratio.js";

/** Splits on the shortest remainder first, and among those on the lightest. */
export default defineStrategy({
  name: "weight",
  description: "short remainders first, then light ones",
  options: {
    measure: {
      type: "choice",
      choices: ["weight", "depth"],
      default: "weight",
      description: "what makes a remainder light",
    },
    universal: {
      type: "boolean",
      default: false,
      description: "take remainders without parameters before all others",
    },
    ageRatio: {
      type: "number",
      integer: true,
      min: 0,
      default: 0,
      description: "make every Nth split on the oldest candidate; 0 for never",
    },
  },
  create({ options }): StrategyParts {
    const { measure, universal, ageRatio } = options;
    const priority = (candidate: Candidate): Priority => {
      const size: number = measure === "weight" ? candidate.weight : candidate.depth;
      return universal
        ? [candidate.universal ? 0 : 1, candidate.remainderSize, size]
        : [candidate.remainderSize, size];
    };
    return ageRatio === 0 ? { priority } : withAgeRatio(priority, ageRatio);
  },
});
