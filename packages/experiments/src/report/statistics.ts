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
  /** The 95% interval. */
  readonly low: number;
  readonly high: number;
  /** 1 or -1 if the difference is clearly above or below zero; 0 if it is within the noise. */
  readonly sign: -1 | 0 | 1;
}

/** Five problems all fall on one side by chance once in 16 times, so fewer than six cannot show anything. */
export const FEWEST_DIFFERING = 6;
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

function difference(values: readonly number[], sums: Float64Array, scale: number, noise: number): Difference {
  sums.sort();
  const low: number = quantile(sums, 0.025) * scale;
  const high: number = quantile(sums, 0.975) * scale;
  const enough: boolean = values.filter((value) => value !== 0).length >= FEWEST_DIFFERING;
  return {
    value: sum(values) * scale,
    low,
    high,
    sign: !enough ? 0 : low > noise ? 1 : high < -noise ? -1 : 0,
  };
}

/** A contestant minus the baseline, with percentile intervals from a paired bootstrap with a fixed seed. */
export function pairedBootstrap(
  contestant: readonly Score[],
  baseline: readonly Score[],
  resamples: number,
): { solved: Difference; par2: Difference; differing: number } {
  const count: number = contestant.length;
  const solved: number[] = contestant.map((score, p) => score.solved - baseline[p].solved);
  const par2: number[] = contestant.map((score, p) => score.par2 - baseline[p].par2);
  const both: Float64Array = new Float64Array(2 * count).map((_, i) => (i & 1 ? par2 : solved)[i >> 1]);
  const scale: number = count / 2 ** 31;
  const solvedSums = new Float64Array(resamples);
  const par2Sums = new Float64Array(resamples);
  // The generator, a xorshift, is written out here since a large report draws a hundred million times.
  let state = 0x2545f491;
  for (let r = 0; r < resamples; r++) {
    let solvedSum: number = 0;
    let par2Sum: number = 0;
    for (let i = 0; i < count; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const at: number = (((state >>> 1) * scale) | 0) << 1;
      solvedSum += both[at];
      par2Sum += both[at + 1];
    }
    solvedSums[r] = solvedSum;
    par2Sums[r] = par2Sum;
  }
  return {
    // Sums of thirds do not cancel exactly.
    solved: difference(solved, solvedSums, 1, 1e-9),
    par2: difference(par2, par2Sums, 1 / Math.max(count, 1), TIMING_NOISE),
    differing: par2.filter((value) => value !== 0).length,
  };
}
