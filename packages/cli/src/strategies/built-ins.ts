import type { Strategy } from "@splitlab/core";
import { forgetful, implied } from "@splitlab/right-split-memory";
import activity from "@splitlab/strategy-activity";
import cubes from "@splitlab/strategy-cubes";
import depthFirst from "@splitlab/strategy-depth-first";
import goal from "@splitlab/strategy-goal";
import hints from "@splitlab/strategy-hints";
import jumping from "@splitlab/strategy-jumping";
import learned from "@splitlab/strategy-learned";
import learningRate from "@splitlab/strategy-learning-rate";
import mepo from "@splitlab/strategy-mepo";
import modes from "@splitlab/strategy-modes";
import novelty from "@splitlab/strategy-novelty";
import phases from "@splitlab/strategy-phases";
import premises from "@splitlab/strategy-premises";
import random from "@splitlab/strategy-random";
import restarts from "@splitlab/strategy-restarts";
import tiers from "@splitlab/strategy-tiers";
import weight from "@splitlab/strategy-weight";
import { inProcess } from "../agents/strategy.js";

export type BuiltIns = ReadonlyMap<string, Strategy>;

const byName = (...strategies: Strategy[]): BuiltIns => new Map(strategies.map((each) => [each.name, each]));

export const AUTO = "auto";
export const POLICIES: BuiltIns = byName(
  weight,
  depthFirst,
  activity,
  jumping,
  goal,
  learningRate,
  modes,
  phases,
  restarts,
  tiers,
  novelty,
  random,
  learned,
  hints,
  mepo,
  premises,
  cubes,
  inProcess,
);
/** Users' packages could have these names before the built-ins did, so such a package comes first. */
export const YIELDING: BuiltIns = byName(hints, mepo, premises, modes, phases, restarts, tiers, cubes);
export const MEMORIES: BuiltIns = byName(implied, forgetful);
