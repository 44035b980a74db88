import type { Strategy } from "@splitlab/core";
import {
  activity,
  depthFirst,
  forgetful,
  goal,
  implied,
  jumping,
  learningRate,
  modes,
  random,
  weight,
} from "./product.js";

export { random };

const worstFirst: Strategy = {
  name: "worst-first",
  priority: (candidate) => [-candidate.remainderSize, -candidate.weight, -candidate.id],
  chooseLiteral: (literals) =>
    literals.findLast(({ universal }) => !universal) ?? literals[literals.length - 1],
};

export const POLICIES: readonly Strategy[] = [
  weight,
  depthFirst,
  jumping,
  activity,
  goal,
  learningRate,
  modes,
  random,
  worstFirst,
];
export const MEMORIES: readonly Strategy[] = [implied, forgetful];
