import { check } from "@splitlab/checker";
import { prove } from "@splitlab/prover-harness";
import activity from "@splitlab/strategy-activity";
import weight from "@splitlab/strategy-weight";
import { printModel, printProof, readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { proveAuto } from "./index.js";

const cnf = (...clauses: string[]) =>
  readProblem(clauses.map((clause, i) => `cnf(c${i},axiom,${clause}).`).join("\n"), { name: "test" });

/** Deepening never ends on it, but it has a model of size 3. */
const tournament = cnf("~beats(X,Y) | ~beats(Y,X)", "X = Y | beats(X,Y) | beats(Y,X)", "beats(rival(X),X)");
const endless = cnf("less(X,next(X))", "~less(X,X)", "~less(X,Y) | ~less(Y,Z) | less(X,Z)");

test("the winner repeats the answer alone, and a run repeats", async () => {
  const result = await proveAuto(tournament, { model: true });
  expect([result.status, result.winner.settings.finiteModels]).toEqual(["Satisfiable", true]);
  const alone = await prove(tournament, {
    strategy: { weight, activity }[result.winner.strategy],
    ...result.winner.settings,
    model: true,
  });
  expect(printModel(alone.model, tournament)).toBe(printModel(result.model, tournament));
  expect((await proveAuto(tournament, { model: true })).stats).toEqual(result.stats);
});

test("a saturated set stands for a model only where none is found to list", async () => {
  expect((await proveAuto(tournament)).winner.settings.saturation).toBe(true);
  expect((await proveAuto(tournament, { model: true })).model.kind).toBe("finite");
  const numbers = cnf("prev(next(X)) = X", "next(X) != start");
  const cut = await proveAuto(numbers, { model: true, workLimit: 1e6 });
  expect([cut.status, cut.model.kind]).toEqual(["Satisfiable", "saturated"]);
});

test("a setting that is given holds in every slice", async () => {
  expect(
    (await proveAuto(tournament, { finiteModels: false, saturation: false, workLimit: 4e6 })).status,
  ).toBe("GaveUp");
});

test("a user's strategy steers every slice", async () => {
  let asked = 0;
  const { status, winner } = await proveAuto(tournament, {
    strategy: { name: "mine", priority: () => asked++ },
    saturation: false,
  });
  expect([status, winner.strategy, asked > 0]).toEqual(["Satisfiable", undefined, true]);
});

test("the shares of a schedule have different slices", async () => {
  const slicesOf = async (share?) => {
    const slices: string[] = [];
    const onTrace = (event) => event.type === "slice" && slices.push(JSON.stringify(event.settings));
    await proveAuto(endless, { share, onTrace, finiteModels: true, workLimit: 4e6 });
    return slices;
  };
  const [first, second] = await slicesOf();
  expect((await slicesOf({ index: 0, of: 2 })).slice(0, 2)).not.toContain(second);
  expect((await slicesOf({ index: 1, of: 2 }))[0]).toBe(second);
  expect(first).not.toBe(second);
});

test("sizes that fail are no refutation, and a schedule can be cancelled", async () => {
  expect((await proveAuto(endless, { finiteModels: true, workLimit: 2e6 })).status).toBe("GaveUp");
  expect((await proveAuto(endless, { finiteModels: true, signal: AbortSignal.timeout(50) })).status).toBe(
    "User",
  );
});

test.each([{}, { simplify: false }, { equality: "axioms" }, { rewriting: 1 }])(
  "distinct objects that only a tautology mentions still need two elements, with %j",
  async (settings) => {
    const problem = cnf("X = Y", 'q("a") | ~q("a") | q("b")');
    const { status, proof } = await proveAuto(problem, { ...settings, proof: true });
    expect(status).toBe("Unsatisfiable");
    expect(check(problem, `% SZS status ${status} for test\n${printProof(proof, "test")}`).outcome).toBe(
      "verified",
    );
  },
);

test("a saturated set is printed whole after the search for a listed model has failed", async () => {
  const problem = readProblem(
    `cnf(inverse, axiom, down(up(X)) = X).
     cnf(first, axiom, up(X) != zero).
     cnf(start, axiom, p(up(up(zero)), X)).
     cnf(step, axiom, ~p(X, up(Y)) | q(g(X, Y), h(X))).
     cnf(next, axiom, ~q(X, Y) | r(g(Y, X))).`,
    { name: "numbers" },
  );
  const { status, model } = await proveAuto(problem, { model: true });
  expect(model.kind).toBe("saturated");
  const output = `% SZS status ${status} for numbers\n${printModel(model, problem)}`;
  expect(check(problem, output).outcome).toBe("verified");
});

test("a large ground problem goes straight to congruence closure", async () => {
  const chain = Array.from({ length: 1500 }, (_, i) => `f(a${i}) = a${i + 1}`);
  const slices = [];
  const onTrace = (event) => event.type === "slice" && slices.push(event.settings);
  expect((await proveAuto(cnf(...chain, "a0 != a1"), { onTrace })).status).toBe("Satisfiable");
  expect(slices).toMatchObject([{ equality: "flatten" }]);
});

test("a denied axiom guides the search as a conjecture does, unless that is turned off", async () => {
  const axioms = ["~p(X) | p(f(X))", "~p(X) | p(g(X))", "p(a)"];
  const isGuided = async (settings) => {
    let guided = false;
    const create = ({ problem }) => {
      guided = problem.clauses.some((clause) => clause.fromConjecture);
      return { priority: () => 0 };
    };
    const strategy = { name: "mine", create };
    const { status } = await proveAuto(cnf(...axioms, "~p(f(g(a)))"), {
      strategy,
      simplify: false,
      ...settings,
    });
    return [status, guided];
  };
  expect(await isGuided({})).toEqual(["Unsatisfiable", true]);
  expect(await isGuided({ guessGoal: false })).toEqual(["Unsatisfiable", false]);
});
