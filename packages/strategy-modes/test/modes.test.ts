import { checkStrategy } from "@splitlab/conformance";
import { configure } from "@splitlab/core";
import { random3Sat } from "@splitlab/experiments/internal";
import activity from "@splitlab/strategy-activity";
import jumping from "@splitlab/strategy-jumping";
import phases from "@splitlab/strategy-phases";
import restarts from "@splitlab/strategy-restarts";
import { readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { prove } from "../../prover-harness/src/index.js";
import { pigeonhole, run } from "../../prover-harness/test/run.js";
import modes from "../src/index.js";
import { MoveToFront } from "../src/move-to-front.js";

/** Everything happens within a few conflicts. */
const hasty = configure(modes, {
  turn: 3,
  phases: configure(phases, { rephase: 2, walk: 5 }),
  stableRestarts: configure(restarts, { policy: "luby" }),
});
const settings = { lemmas: "ground", vivify: true, lemmaCapacity: 4, invariants: true };

test("it passes the conformance check", async () => {
  expect(await checkStrategy(hasty, { problems: runs(3, 40) })).toMatchObject({ ok: true });
});

test("answers and certificates hold while lemmas are vivified and forgotten, and under jumps", async () => {
  const statuses = new Set();
  for (let seed = 1; seed <= runs(6, 30); seed++) {
    const problem = readProblem(random3Sat(50, seed).text);
    const { status } = await prove(problem, { strategy: activity, lemmas: "ground" });
    const strategy = seed % 2 === 0 ? hasty : configure(jumping, { base: hasty, splits: 12 });
    expect((await run(problem, { ...settings, strategy })).status).toBe(status);
    statuses.add(status);
  }
  expect(statuses.size).toBe(2);
});

test("being traced changes no work", async () => {
  const traced = await run(pigeonhole(5), { ...settings, strategy: hasty });
  const plain = await prove(pigeonhole(5), { ...settings, strategy: hasty });
  expect(traced.stats).toEqual(plain.stats);
  expect(traced.literals("split")).toHaveLength(plain.stats.splits);
});

test("bumped atoms move to the front in the order that they had, also once the stamps have run out", () => {
  const order = new MoveToFront({ atoms: 40, value: () => 0 }, true);
  let expected = Array.from({ length: 40 }, (_, atom) => atom);
  order.resume();
  for (let round = 1; round <= 4000; round++) {
    const isBumped = (atom: number) => (atom * 7 + round * round) % 11 < 4;
    const literals = Int32Array.from(expected.filter(isBumped), (atom) => 2 * atom).sort();
    order.bump(literals, literals.length);
    expected = [...expected.filter((atom) => !isBumped(atom)), ...expected.filter(isBumped)];
  }
  expect(expected.toSorted((a, b) => order.rank(a) - order.rank(b))).toEqual(expected);
  order.resume();
  expect(order.next()).toBe(expected.at(-1));
});
