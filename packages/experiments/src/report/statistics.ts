// Scores and intervals. The unit of sampling is the problem: seeds are averaged within it first.

/** How one contestant did on one problem, as means over its seeds. */
export interface Score {
  /** From 0 to 1. */
  readonly solved: number;
  /** The wall time of a solved run, and twice the limit for any other. */
  readonly par2: number;
}

export interface Totals {
  readonly solved: number;
  readonly unique: number;
  /** The mean over problems. */
  readonly par2: number;
}

export interface Standings {
  readonly problems: number;
  readonly contestants: Totals[];
  /** Of a choice of the best contestant for each problem. */
  readonly virtualBest: Omit<Totals, "unique">;
}

export interface Difference {
  readonly value: number;
  /** The interval. Those of all contestants hold together, 95 times in 100. */
  readonly low: number;
  readonly high: number;
  /** 1 or -1 if the difference is clearly above or below zero; 0 if it is within the noise. */
  readonly sign: -1 | 0 | 1;
}

/** A geometric mean of ratios, over `problems` problems. Its sign says on which side of 1 it clearly is. */
export interface Ratio extends Difference {
  readonly problems: number;
}

/** The chance of a false alarm on a figure, for all the comparisons together. */
const ALPHA = 0.05;

/**
 * The fewest problems that can show anything. Five all fall on one side by chance once in 16 times, so one
 * comparison takes six, and twice the comparisons take one more.
 */
export function fewestDiffering(comparisons: number): number {
  return Math.ceil(Math.log2((2 * Math.max(comparisons, 1)) / ALPHA));
}

/** The same allowance as `TIMING_NOISE`, for a ratio of times: 5%. */
export const TIME_RATIO_NOISE = 0.05;
/** Sums of thirds, or of logarithms, do not cancel exactly. */
const ROUNDING = 1e-9;
/** Seconds by which starting a process varies. A smaller difference in time says nothing of a search. */
export const TIMING_NOISE = 0.01;

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return values.length === 0 ? 0 : sum(values) / values.length;
}

/** Of sorted values, with linear interpolation. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const at: number = (sorted.length - 1) * share;
  const below: number = sorted[Math.floor(at)];
  return below + (sorted[Math.ceil(at)] - below) * (at - Math.floor(at));
}

export function median(values: readonly number[]): number | undefined {
  return values.length === 0 ? undefined : quantile(Float64Array.from(values).sort(), 0.5);
}

/** `table` has a row a problem, and in it a score a contestant. */
export function standings(table: readonly (readonly Score[])[], contestants: number): Standings {
  const solvers: number[] = table.map((scores) => scores.filter(({ solved }) => solved > 0).length);
  return {
    problems: table.length,
    contestants: Array.from({ length: contestants }, (_, c) => ({
      solved: sum(table.map((scores) => scores[c].solved)),
      unique: table.filter((scores, p) => scores[c].solved > 0 && solvers[p] === 1).length,
      par2: mean(table.map((scores) => scores[c].par2)),
    })),
    virtualBest: {
      solved: sum(table.map((scores) => Math.max(...scores.map(({ solved }) => solved)))),
      par2: mean(table.map((scores) => Math.min(...scores.map(({ par2 }) => par2)))),
    },
  };
}

/** Large experiments get fewer resamples, to keep the report quick. */
export function resamplesFor(problems: number, comparisons: number): number {
  return problems * comparisons <= 10_000 ? 10_000 : 1000;
}

/** The value that a standard normal variable exceeds with a chance below a half (Abramowitz and Stegun, 26.2.23). */
function normalBound(chance: number): number {
  const t: number = Math.sqrt(-2 * Math.log(chance));
  return (
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)))
  );
}

/**
 * Bonferroni's correction, as the factor by which a 95% interval widens. The far percentiles themselves would
 * take more resamples the more contestants there are.
 */
export function widening(comparisons: number): number {
  return normalBound(ALPHA / 2 / Math.max(comparisons, 1)) / normalBound(ALPHA / 2);
}

/** The sums of `resamples` draws with replacement, sorted. The seed is fixed, so every figure gets the same draws. */
function resampledSums(values: Float64Array, resamples: number): Float64Array {
  const sums = new Float64Array(resamples);
  if (values.every((value) => value === 0)) return sums;
  const count: number = values.length;
  const scale: number = count / 2 ** 31;
  // The generator, a xorshift, is written out here since a large report draws a hundred million times.
  let state = 0x2545f491;
  for (let r = 0; r < resamples; r++) {
    let total: number = 0;
    for (let i = 0; i < count; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      total += values[((state >>> 1) * scale) | 0];
    }
    sums[r] = total;
  }
  return sums.sort();
}

/** The sum of the problems' differences times `scale`, with its percentile interval from a bootstrap. */
function difference(
  values: readonly number[],
  {
    resamples,
    comparisons,
    scale,
    noise,
  }: { resamples: number; comparisons: number; scale: number; noise: number },
): Difference {
  const sums: Float64Array = resampledSums(Float64Array.from(values), resamples);
  const value: number = sum(values) * scale;
  const bound = (share: number): number => {
    const plain: number = quantile(sums, share) * scale;
    return plain + (plain - value) * (widening(comparisons) - 1);
  };
  const [low, high] = [bound(ALPHA / 2), bound(1 - ALPHA / 2)];
  const enough: boolean = values.filter((each) => each !== 0).length >= fewestDiffering(comparisons);
  const margin: number = Math.max(noise, ROUNDING);
  return { value, low, high, sign: !enough ? 0 : low > margin ? 1 : high < -margin ? -1 : 0 };
}

/** A contestant minus the baseline, as one of `comparisons` that are made. */
export function pairedBootstrap(
  contestant: readonly Score[],
  baseline: readonly Score[],
  resamples: number,
  comparisons: number = 1,
): { solved: Difference; par2: Difference; differing: number } {
  const solved: number[] = contestant.map((score, p) => score.solved - baseline[p].solved);
  const par2: number[] = contestant.map((score, p) => score.par2 - baseline[p].par2);
  const scale: number = 1 / Math.max(contestant.length, 1);
  return {
    solved: difference(solved, { resamples, comparisons, scale: 1, noise: 0 }),
    par2: difference(par2, { resamples, comparisons, scale, noise: TIMING_NOISE }),
    differing: par2.filter((value) => value !== 0).length,
  };
}

/** The geometric mean of ratios, given their logarithms. One within the share `noise` of 1 shows nothing. */
export function pairedRatio(
  logs: readonly number[],
  resamples: number,
  comparisons: number,
  noise: number,
): Ratio {
  const scale: number = 1 / logs.length;
  const { value, low, high, sign } = difference(logs, {
    resamples,
    comparisons,
    scale,
    noise: Math.log1p(noise),
  });
  return { value: Math.exp(value), low: Math.exp(low), high: Math.exp(high), sign, problems: logs.length };
}
