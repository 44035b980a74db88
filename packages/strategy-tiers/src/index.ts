import { defineStrategy, type Lemma, type StrategyParts } from "@splitlab/core";

/** Past this many lemmas, patience grows with the root of their number, since a long search comes back later. */
const SHORT_SEARCH = 100_000;

/** Keeps lemmas in three tiers of glue (Oh, 2015). */
export default defineStrategy({
  name: "tiers",
  description: "keep a lemma while it is used, the longer the lower its glue",
  options: {
    core: {
      type: "number",
      integer: true,
      min: 0,
      default: 2,
      description: "the most glue of the first tier",
    },
    middle: { type: "number", integer: true, min: 0, default: 6, description: "the most glue of the second" },
    corePatience: {
      type: "number",
      min: 0,
      default: 16_000,
      description: "for how many conflicts a lemma of the first tier may go unused",
    },
    patience: { type: "number", min: 0, default: 4000, description: "the same for the second" },
    share: {
      type: "number",
      min: 0,
      max: 1,
      default: 0.4,
      description: "the share of the other lemmas that is kept, the most active first",
    },
  },
  create({ options: { core, middle, corePatience, patience, share } }): StrategyParts {
    return {
      keepLemmas(lemmas: readonly Lemma[]): Lemma[] {
        const scale: number = Math.sqrt(Math.max(1, (lemmas.at(-1)?.id ?? 0) / SHORT_SEARCH));
        const isSafe = ({ size, leastGlue, idle }: Lemma): boolean =>
          size === 2 ||
          (leastGlue <= core && idle <= corePatience * scale) ||
          (leastGlue <= middle && idle <= patience * scale);
        const others: Lemma[] = lemmas.filter((lemma: Lemma): boolean => !isSafe(lemma));
        others.sort((a: Lemma, b: Lemma): number => b.activity - a.activity);
        return lemmas.filter(isSafe).concat(others.slice(0, Math.floor(others.length * share)));
      },
    };
  },
});
