import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { againstZ3, HAS_Z3 } from "./against-z3.js";

const { SPLITLAB_DIFFERENTIAL_RUNS: RUNS, SPLITLAB_DIFFERENTIAL_SEED: SEED } = process.env;
/** A long run is as long as it was asked to be. */
const NO_TIMEOUT = 0;

test(
  "z3 agrees on random scripts, and accepts the models and cores",
  async ({ skip }) => {
    skip(!HAS_Z3, "needs z3: install Debian's `z3`, or put it on the PATH");
    const total = Number(RUNS ?? runs(20, 100));
    const { counts, faults } = await againstZ3(total, Number(SEED ?? 1));
    if (RUNS) console.log(counts, `${faults.length} faults`);
    expect(faults.sort((a, b) => a.length - b.length).slice(0, 3)).toEqual([]);
    expect(counts["model accepted"]).toBeGreaterThan(total / 5);
    expect(counts["core accepted"]).toBeGreaterThan(total / 5);
  },
  NO_TIMEOUT,
);
