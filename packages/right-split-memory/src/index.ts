import type { RightSplit, Strategy, StrategyParts } from "@splitlab/core";

/** Keeps a right split for as long as its explanation stands, and adds it again after backtracking. */
export const implied: Strategy = {
  name: "implied",
  description: "keep a right split for as long as its explanation stands",
  create(): StrategyParts {
    // Ordered by `addedAt`, so that backtracking looks only at what it took out of the context.
    const held: RightSplit[] = [];
    return {
      memory: {
        remember(rightSplit: RightSplit): void {
          held.push(rightSplit);
        },
        recall(level: number): RightSplit[] {
          let first: number = held.length;
          while (first > 0 && held[first - 1].addedAt > level) first--;
          const standing: RightSplit[] = held
            .splice(first)
            .filter((rightSplit) => rightSplit.impliedAt <= level);
          for (const rightSplit of standing) held.push(rightSplit);
          return standing;
        },
      },
    };
  },
};

/** Keeps a right split only in the choice point where it was first added. */
export const forgetful: Strategy = {
  name: "forgetful",
  description: "keep a right split only in the choice point where it was first added",
  memory: { remember: (): void => undefined, recall: (): RightSplit[] => [] },
};
