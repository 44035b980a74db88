import type { Run } from "../store/formats.js";

/**
 * Every run, with the contestants side by side on each problem so that they meet the same noise.
 * They take turns to go first, since the first one finds the problem outside the disk cache.
 */
export function interleave(
  problems: readonly string[],
  contestants: readonly string[],
  seeds: number,
): Run[] {
  const runs: Run[] = [];
  for (let seed = 0; seed < seeds; seed++) {
    problems.forEach((problem, index) => {
      for (let turn = 0; turn < contestants.length; turn++) {
        runs.push({ problem, contestant: contestants[(index + seed + turn) % contestants.length], seed });
      }
    });
  }
  return runs;
}
