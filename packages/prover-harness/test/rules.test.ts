import activity from "@splitlab/strategy-activity";
import weight from "@splitlab/strategy-weight";
import { expect, test } from "vitest";
import { prove } from "../src/index.js";
import { cnf, pigeonhole, run } from "./run.js";

test("a shared variable becomes a parameter, and the model has an exception", async () => {
  const { status, literals } = await run(cnf("p(X) | q(X)", "~p(a)"));
  expect([status, literals("split")]).toEqual(["Satisfiable", ["p(_u0)"]]);
});

test("the right split of a universal literal is a Skolem literal, and strikes it out", async () => {
  const { status, literals } = await run(cnf("p(X) | q(Y)", "~p(a) | ~p(b)"));
  expect([status, literals("split"), literals("rightSplit"), literals("unitSplit")]).toEqual([
    "Satisfiable",
    ["p(X0)"],
    ["~p(_sk0)"],
    ["q(X0)"],
  ]);
});

test("a Horn problem needs no candidate", async () => {
  const { status, stats } = await run(
    cnf("n(z)", "~n(X) | n(s(X))", "~n(X) | ~n(Y) | ~same(X,s(s(s(Y))))", "same(X,X)"),
  );
  expect([status, stats.candidates]).toEqual(["Unsatisfiable", 0]);
});

test("a universal literal wakes the ground clauses that hold its instances", async () => {
  const { status, stats } = await run(cnf("p(X)", "~p(a) | q", "~q | ~p(b) | r", "~r | ~q"));
  expect([status, stats.candidates]).toEqual(["Unsatisfiable", 0]);
});

test("backjumping passes over the splits that a conflict does not rest on", async () => {
  const idle = Array.from({ length: 30 }, (_, i) => `a${i} | b${i}`);
  const { status, stats } = await run(cnf(...idle, "p | q", "p | ~q", "~p | q", "~p | ~q"));
  expect([status, stats.conflicts]).toEqual(["Unsatisfiable", 2]);
});

test("a lifted lemma saves the conflicts of the same shape", async () => {
  const cases = Array.from({ length: 10 }, (_, i) => `p(c${i}) | ok(c${i})`);
  const problem = cnf(...cases, "~p(X) | q(X)", "~p(X) | r(X)", "~q(X) | ~r(X)");
  const ground = await run(problem, { lemmas: "ground" });
  const lifted = await run(problem, { lemmas: "lifted" });
  expect([ground.stats.conflicts, lifted.stats.conflicts, lifted.status]).toEqual([10, 1, "Satisfiable"]);
});

test("forgetting and restarts change a long search, and keep its proof", async () => {
  const runs = [];
  for (const off of [{}, { forget: false }, { lemmaRestarts: false }, { minimise: false }]) {
    runs.push(await run(pigeonhole(7), { strategy: activity, lemmas: "ground", onTrace: undefined, ...off }));
  }
  expect(runs.map(({ status }) => status)).toEqual(Array(4).fill("Unsatisfiable"));
  expect(new Set(runs.map(({ stats }) => stats.conflicts)).size).toBe(4);
  expect(runs.map(({ stats }) => stats.restarts > 0)).toEqual([true, true, false, true]);
});

test("the same seed gives the same search, and another seed another", async () => {
  const strategy = { name: "random", create: ({ random }) => ({ priority: random }) };
  const problem = pigeonhole(4);
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => run(problem, { strategy, seed })));
  expect(again.trace).toEqual(first.trace);
  expect(other.trace).not.toEqual(first.trace);
});

test("a run ends at a limit, or when it is cancelled", async () => {
  const problem = pigeonhole(14);
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 20);
  const limits = [{ signal: controller.signal }, { workLimit: 10_000 }, { timeLimit: 0.05 }];
  const statuses = [];
  for (const limit of limits) statuses.push((await prove(problem, { strategy: weight, ...limit })).status);
  expect(statuses).toEqual(["User", "GaveUp", "Timeout"]);
});

test("a misspelt setting is refused", async () => {
  await expect(prove(cnf("p"), { strategy: weight, lemas: "ground" })).rejects.toThrow(/no option "lemas"/);
});

test("a strategy cannot change a candidate", async () => {
  const priority = (candidate) => candidate.literals.push(candidate.literals[0]);
  const { status, message } = await run(pigeonhole(2), { strategy: { name: "meddler", priority } });
  expect([status, message]).toEqual(["Error", expect.stringContaining('strategy "meddler"')]);
});
