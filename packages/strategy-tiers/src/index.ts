import { defineStrategy, type Lemma, type StrategyParts } from "@splitlab/core";

/** Keeps lemmas in three tiers of glue (Oh, 2015). */
export default defineStrategy({
  name: "tiers",
  description: "keep lemmas of low glue for good, and others while they are used",
  options: {
    core: {
      type: "number",
      integer: true,
      min: 0,
      default: 3,
      description: "the most glue of a lemma that is kept for good",
    },
    middle: {
      type: "number",
      integer: true,
      min: 0,
      default: 7,
      description: "the most glue of a lemma that is kept while it is used",
    },
    patience: {
      type: "number",
      min: 0,
      default: 10_000,
      description: "for how many conflicts such a lemma may go unused",
    },
    share: {
      type: "number",
      min: 0,
      max: 1,
      default: 0.5,
      description: "the share of the other lemmas that is kept, the most active first",
    },
  },
  create({ options: { core, middle, patience, share } }): StrategyParts {
    const isSafe = ({ leastGlue, idle }: Lemma): boolean =>
      leastGlue <= core || (leastGlue <= middle && idle <= patience);
    return {
      keepLemmas(lemmas: readonly Lemma[]): Lemma[] {
        const others: Lemma[] = lemmas.filter((lemma: Lemma): boolean => !isSafe(lemma));
        others.sort((a: Lemma, b: Lemma): number => b.activity - a.activity);
        return lemmas.filter(isSafe).concat(others.slice(0, Math.floor(others.length * share)));
      },
    };
  },
});
