import { defineStrategy, type Lemma, type SearchProgress, type StrategyParts } from "@splitlab/core";
import { GlueRestarts } from "./glue-restarts.js";
import { LubyRestarts } from "./luby-restarts.js";

/** Says when to restart, by the lemmas that it hears of. */
export default defineStrategy({
  name: "restarts",
  description: "restart on high glue, or by reluctant doubling",
  options: {
    policy: {
      type: "choice",
      choices: ["glue", "luby"],
      default: "glue",
      description: "restart when recent lemmas have high glue, or after 1, 1, 2, 1, 1, 2, 4, … pauses",
    },
    margin: {
      type: "number",
      min: 1,
      default: 1.1,
      description: "glue restarts when recent glue is this many times the usual",
    },
    pause: {
      type: "number",
      integer: true,
      min: 1,
      default: 2,
      description: "the fewest lemmas between two restarts",
    },
  },
  create({ options: { policy, margin, pause } }): StrategyParts {
    const restarts = policy === "glue" ? new GlueRestarts(margin, pause) : new LubyRestarts(pause);
    return {
      onLemma: (lemma: Lemma): void => restarts.learn(lemma.glue),
      shouldRestart: ({ level }: SearchProgress): boolean => restarts.take(level),
    };
  },
});
