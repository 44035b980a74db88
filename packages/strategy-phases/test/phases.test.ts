import { checkStrategy } from "@splitlab/conformance";
import { configure } from "@splitlab/core";
import { random3Sat } from "@splitlab/experiments/internal";
import modes from "@splitlab/strategy-modes";
import { readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { cnf, run } from "../../prover-harness/test/run.js";
import phases from "../src/index.js";

const stable = (options) => configure(modes, { mode: "stable", phases: configure(phases, options) });

test("it passes the conformance check", async () => {
  expect(await checkStrategy(stable({ rephase: 1, walk: 5 }), { problems: runs(3, 20) })).toMatchObject({
    ok: true,
  });
});

test("the first splits have the initial sign", async () => {
  const problem = cnf("p | q | ~r", "~p | ~q | r");
  const splits = async (initial) => (await run(problem, { strategy: stable({ initial }) })).literals("split");
  expect(await splits(true)).toEqual(["p", "q"]);
  expect(await splits(false)).toEqual(["~p", "~q"]);
});

test("local search finds a model of a random problem that is beyond the search alone", async () => {
  const clauses = random3Sat(1000, 1).text.match(/^cnf.*/gm);
  const problem = readProblem(clauses.slice(0, 3950).join("\n"));
  const limits = { lemmas: "ground", workLimit: 1e6 };
  expect((await run(problem, { ...limits, strategy: stable({ rephase: 20, walk: 10 }) })).status).toBe(
    "Satisfiable",
  );
  expect((await run(problem, { ...limits, strategy: stable({ rephase: 20, walk: 0 }) })).status).toBe(
    "GaveUp",
  );
});
