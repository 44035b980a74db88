import { expect, test } from "vitest";
import { LONG } from "../../../test/support/runs.js";
import { ends, pigeonhole, workspace } from "./support.js";

/** Ends its thread at the 40th conflict: in the first thread to come so far, or with `all` in each. */
const MORTAL = `import { mkdirSync } from "node:fs";
export default {
  name: "mortal",
  options: { all: { type: "boolean", default: false } },
  create({ options }) {
    let conflicts = 0;
    return {
      onConflict() {
        if (++conflicts === 40 && (mkdirSync("died", { recursive: true }) || options.all)) process.exit(3);
      },
    };
  },
};`;

const { splitlab } = workspace({ "holes.p": pigeonhole(6), "hard.p": pigeonhole(12), "mortal.mjs": MORTAL });

test("a thread that dies loses no path, and the joined proof is verified", async () => {
  const run = await splitlab("prove holes.p --strategy ./mortal.mjs --lemmas ground --jobs 2 --check");
  expect(run).toMatchObject(ends("Unsatisfiable", "holes", 0));
  expect(run.stderr).toMatch(/one of 2 threads is lost.*exit code 3/);
  expect(run.stderr).toContain("verified");
});

test.runIf(LONG)("the run fails once every thread has died", async () => {
  const run = await splitlab("prove hard.p --strategy ./mortal.mjs:all=true --jobs 2");
  expect(run.stdout).toBe("% SZS status Error for hard\n");
  expect(run.stderr).toContain("ended its thread early");
});

test.runIf(LONG)("the time limit ends all threads, and their counters are summed", async () => {
  const run = await splitlab(
    "prove hard.p --strategy cubes:depth=2 --lemmas ground --jobs 3 --json --time-limit 3",
  );
  const { status, stats } = JSON.parse(run.stdout);
  expect(status).toBe("Timeout");
  expect(stats.jumps).toBeGreaterThanOrEqual(3);
});
