// The logarithmic axis of a measure.
import type { Measure } from "../api.js";
import type { Analysis } from "./analysis.js";
import { amountOf, FASTEST } from "./measures.js";

export interface Axis {
  readonly measure: Measure;
  readonly low: number;
  readonly limit: number;
  /** Where an unsolved run is drawn, above the limit. */
  readonly unsolved: number;
  readonly ticks: number[];
}

/** An axis that spans more than this gets one tick for each power of ten. */
const DENSE_SPAN = 300;
/** The share of an axis that parts the unsolved from the limit, at least. */
const UNSOLVED_GAP = 0.06;

/** 1, 2, 5, 10… from the last at or below `least` to the first at or above `most`. */
function roundSteps(least: number, most: number): number[] {
  const steps: number[] = [];
  for (let power = Math.floor(Math.log10(least)); (steps.at(-1) ?? 0) < most; power++) {
    steps.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  }
  const first: number = Math.max(
    0,
    steps.findLastIndex((step) => step <= least),
  );
  return steps.slice(first, steps.findIndex((step) => step >= most) + 1);
}

/** From the least that a solved run took, up to the limit if the measure has one, or else to the most. */
export function axisOf({ scored, experiment }: Analysis, measure: Measure): Axis {
  const { timeLimit, workLimit } = experiment.settings;
  const floor: number = measure === "time" ? FASTEST : 1;
  let least: number = Infinity;
  let most: number = floor;
  for (const { runs } of scored) {
    for (const { row, verdict } of runs.flat()) {
      const amount: number | undefined = verdict === "solved" ? amountOf(row, measure) : undefined;
      if (amount === undefined) continue;
      least = Math.min(least, amount);
      most = Math.max(most, amount);
    }
  }
  const given: number | null =
    workLimit === null ? (measure === "time" ? timeLimit : null) : measure === "work" ? workLimit : null;
  const top: number = Math.min(Math.max(given ?? most, 10 * floor), Number.MAX_SAFE_INTEGER);
  const steps: number[] = roundSteps(Math.max(Math.min(least, top / 10), floor), top);
  const [low] = steps;
  const limit: number = given === null ? steps[steps.length - 1] : top;
  const sparse: boolean = limit / low > DENSE_SPAN;
  const ticks: number[] = steps.filter((step) =>
    sparse ? step <= limit / 3 && step.toExponential().startsWith("1") : step <= limit / 1.6,
  );
  const unsolved: number = limit * Math.max(2, (limit / low) ** UNSOLVED_GAP);
  return { measure, low, limit, unsolved, ticks: [...ticks, limit] };
}
