import { expect, test } from "vitest";
import { randomBelow } from "../families.js";
import { fewestDiffering, median, pairedBootstrap, pairedRatio, quantile, widening } from "./statistics.js";

const solvedIn = (par2: number) => ({ solved: 1, par2 });
const UNSOLVED = { solved: 0, par2: 20 };
const times = (count: number, score) => Array(count).fill(score);

test("quantiles interpolate", () => {
  expect(quantile([10, 20, 30, 40, 50], 0.1)).toBeCloseTo(14);
  expect(median([4, 1, 30, 2])).toBe(3);
});

test("the interval is that of the exact bootstrap distribution", () => {
  // With 12 gains in 40 problems, the resampled gain is Binomial(40, 0.3). Its distribution function is
  // 0.0238 at 6, 0.0553 at 7, 0.9680 at 17 and 0.9852 at 18.
  const { solved, par2 } = pairedBootstrap(
    times(40, solvedIn(2)),
    [...times(12, UNSOLVED), ...times(28, solvedIn(2))],
    200_000,
  );
  expect(solved).toEqual({ value: 12, low: 7, high: 18, sign: 1 });
  expect(par2.value).toBeCloseTo((-18 * 12) / 40);
  expect(par2.low).toBeCloseTo((-18 * 18) / 40);
  expect(par2.high).toBeCloseTo((-18 * 7) / 40);
  expect(par2.sign).toBe(-1);
});

test("on many problems it is the normal interval", () => {
  // The differences 1 to 400 have mean 200.5 and variance (400² - 1) / 12, so 1.96 standard errors are 11.316.
  const slower = Array.from({ length: 400 }, (_, i) => solvedIn(i + 2));
  const { par2 } = pairedBootstrap(slower, times(400, solvedIn(1)), 10_000);
  expect(par2.value).toBeCloseTo(200.5);
  expect(Math.abs(par2.low - 189.184)).toBeLessThan(0.4);
  expect(Math.abs(par2.high - 211.816)).toBeLessThan(0.4);
});

test("it is paired: a steady gain shows through any spread between problems", () => {
  const baseline = Array.from({ length: 10 }, (_, i) => solvedIn(1 + i * i));
  const { par2 } = pairedBootstrap(
    baseline.map(({ par2 }) => solvedIn(par2 - 0.5)),
    baseline,
    1000,
  );
  expect(par2).toEqual({ value: -0.5, low: -0.5, high: -0.5, sign: -1 });
});

test("too few problems, or a few milliseconds, are noise", () => {
  expect(pairedBootstrap(times(5, solvedIn(1)), times(5, UNSOLVED), 1000).solved.sign).toBe(0);
  expect(pairedBootstrap(times(6, solvedIn(1)), times(6, UNSOLVED), 1000).solved.sign).toBe(1);
  expect(pairedBootstrap(times(50, solvedIn(1)), times(50, solvedIn(1.005)), 1000).par2.sign).toBe(0);
});

test("two noisy copies of one strategy are told apart about as rarely as 95% promises", () => {
  const below = randomBelow(7);
  const copy = () =>
    Array.from({ length: 60 }, (_, p) => solvedIn((1 + p / 10) * (0.8 + below(4000) / 10_000)));
  const alarms = Array.from({ length: 200 }, () => pairedBootstrap(copy(), copy(), 500).par2.sign).filter(
    Boolean,
  );
  expect(alarms.length).toBeLessThanOrEqual(14);
});

test("the correction is that of the normal tables", () => {
  expect(widening(1)).toBe(1);
  expect(widening(5)).toBeCloseTo(2.5758 / 1.96, 3);
  expect(widening(50)).toBeCloseTo(3.2905 / 1.96, 2);
  expect([1, 2, 5, 100].map(fewestDiffering)).toEqual([6, 7, 8, 12]);
});

test("of twenty contestants that are no better, one is seldom called different", () => {
  const below = randomBelow(11);
  const logs = () => Array.from({ length: 60 }, () => (below(2001) - 1000) / 1000);
  const alarms = (comparisons) =>
    Array.from({ length: 60 }, () =>
      Array.from({ length: 20 }, () => pairedRatio(logs(), 400, comparisons, 0).sign),
    ).filter((signs) => signs.some(Boolean)).length;
  expect(alarms(1)).toBeGreaterThan(30);
  expect(alarms(20)).toBeLessThanOrEqual(8);
});
