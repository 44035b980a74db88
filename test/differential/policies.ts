import type { Strategy } from "@splitlab/core";
import { activity, depthFirst, forgetful, implied, jumping, weight } from "./product.js";

export const random: Strategy = {
  name: "random",
  create: ({ random }) => ({
    priority: () => random(),
    chooseLiteral: (literals) => literals[Math.floor(random() * literals.length)],
  }),
};

const worstFirst: Strategy = {
  name: "worst-first",
  priority: (candidate) => [-candidate.remainderSize, -candidate.weight, -candidate.id],
  chooseLiteral: (literals) =>
    literals.findLast(({ universal }) => !universal) ?? literals[literals.length - 1],
};

export const POLICIES: readonly Strategy[] = [weight, depthFirst, jumping, activity, random, worstFirst];
export const MEMORIES: readonly Strategy[] = [implied, forgetful];
