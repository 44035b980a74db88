/** For each policy, the choice that defines it, and that the others do not make. */
import { configure } from "@splitlab/core";
import { forgetful, implied } from "@splitlab/right-split-memory";
import activity from "@splitlab/strategy-activity";
import depthFirst from "@splitlab/strategy-depth-first";
import jumping from "@splitlab/strategy-jumping";
import weight from "@splitlab/strategy-weight";
import { expect, test } from "vitest";
import { cnf, pigeonhole, run } from "./run.js";

/** The names of the policies whose search of `problem` passes `wanted`. */
async function passing(problem, wanted, policies = [weight, depthFirst, activity]) {
  const results = await Promise.all(policies.map((strategy) => run(problem, { strategy })));
  return policies.filter((_, i) => wanted(results[i])).map(({ name }) => name);
}

const splits = async (problem, options) =>
  (await run(problem, { strategy: configure(weight, options) })).literals("split");

test("weight takes the lightest remainder, however old", async () => {
  const problem = cnf("a | b", "c(k) | d(k)", "~a | e(k,k) | f(k,k)");
  expect(await passing(problem, ({ literals }) => `${literals("split")}` === "a,c(k),e(k,k)")).toEqual([
    "weight",
  ]);
});

test("weight's options change what comes first", async () => {
  const wideOrDeep = cnf("w(k,k,k,k) | v(k,k,k,k)", "d(f(k)) | e(f(k))");
  expect((await splits(wideOrDeep, {}))[0]).toBe("d(f(k))");
  expect((await splits(wideOrDeep, { measure: "depth" }))[0]).toBe("w(k,k,k,k)");
  const sharedOrNot = cnf("p(X) | q(X)", "r(X,Y) | s(Z,W)");
  expect((await splits(sharedOrNot, {}))[0]).toBe("p(_u0)");
  expect((await splits(sharedOrNot, { universal: true }))[0]).toBe("r(X0,X1)");
  const oldAndHeavy = cnf("h(k,k) | i(k,k)", "a | b", "c | d");
  expect(await splits(oldAndHeavy, { ageRatio: 2 })).toEqual(["a", "h(k,k)", "c"]);
});

test("depth-first follows the newest split before an older, lighter candidate", async () => {
  const problem = cnf("a | b", "c(k) | d(k)", "~a | e(k,k) | f(k,k)");
  expect(await passing(problem, ({ literals }) => `${literals("split")}` === "a,e(k,k),c(k)")).toEqual([
    "depth-first",
  ]);
});

test("activity turns to the non-ground literal that took part in the last conflict", async () => {
  // The split on a closes through hot(X, Y). The heaviest candidate holds a variant of that.
  const problem = cnf(
    "a | b",
    "~a | hot(X,Y)",
    "~a | ~hot(k,X) | ~hot(X,k)",
    "c(X) | d(Y)",
    "hot(V,W) | cold(X,Y,Z)",
  );
  expect(
    await passing(problem, ({ literals }) => `${literals("split").slice(0, 2)}` === "a,hot(X0,X1)"),
  ).toEqual(["activity"]);
});

test("activity takes up a literal in the phase that it last had", async () => {
  const flips = async (phases) => {
    const seen = [];
    const inner = configure(activity, { phases });
    const strategy = {
      name: "watch",
      create({ start }) {
        const parts = start(inner);
        const chooseLiteral = (literals, candidate) => {
          const chosen = parts.chooseLiteral(literals, candidate);
          seen.push(chosen.lastHeld);
          return chosen;
        };
        return { ...parts, chooseLiteral };
      },
    };
    await run(pigeonhole(4), { strategy, lemmas: "ground" });
    return seen.filter((held) => held === false).length;
  };
  expect(await flips(true)).toBe(0);
  expect(await flips(false)).toBeGreaterThan(0);
});

test("jumping leaves a hard subtree for a model beside it", async () => {
  const holes = [0, 1, 2, 3, 4];
  const pigeons = [...holes, 5];
  const problem = cnf(
    "hard | easy",
    ...pigeons.map((p) => `~hard | ${holes.map((h) => `in(p${p},h${h})`).join(" | ")}`),
    ...pigeons.flatMap((p) => pigeons.slice(0, p).map((q) => `~in(p${p},H) | ~in(p${q},H)`)),
  );
  const policies = [weight, depthFirst, activity, configure(jumping, { splits: 5 })];
  expect(
    await passing(problem, ({ status, stats }) => status === "Satisfiable" && stats.splits <= 5, policies),
  ).toEqual(["jumping"]);
});

test("jumping comes back for a model in the subtree that it left", async () => {
  const problem = cnf(
    "a | b",
    "~a | c | d",
    "~b | e | f",
    "~b | ~e | f",
    "~b | e | ~f",
    "~b | ~e | ~f",
    "~b | ~a",
  );
  const { status, trace } = await run(problem, { strategy: configure(jumping, { splits: 1 }) });
  expect(status).toBe("Satisfiable");
  expect(trace).toContainEqual({ type: "replay", level: 1, step: "left", literal: "a" });
});

test("implied saves a refutation that forgetful repeats", async () => {
  // p fails by itself, under the split on a; then a fails, which takes ~p out of the context.
  const problem = cnf(
    "a | b(k,k)",
    "p | q | r(k)",
    "~p | x",
    "~p | ~x",
    "~a | y(k,k) | z(k,k) | w(k,k)",
    ...["y", "z", "w"].flatMap((n) => [`~${n}(k,k) | ${n}`, `~${n}(k,k) | ~${n}`]),
  );
  const tries = async (rightSplits) => {
    const { literals, stats } = await run(problem, { rightSplits });
    return [literals("split").filter((literal) => literal === "p").length, stats.rightSplitsReused > 0];
  };
  expect(await tries(implied)).toEqual([1, true]);
  expect(await tries(forgetful)).toEqual([2, false]);
});
