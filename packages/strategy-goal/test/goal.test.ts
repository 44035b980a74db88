import { configure, type ProblemView } from "@splitlab/core";
import { seededRandom } from "@splitlab/core/internal";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { cnf, run } from "../../prover-harness/test/run.js";
import { distances } from "../src/distances.js";
import goal from "../src/index.js";
import { Meetings } from "../src/meetings.js";
import { unifiable } from "../src/unify.js";

const withGoal = (conjecture: string, ...axioms: string[]) =>
  readProblem(
    [...axioms.map((axiom) => `cnf(a, axiom, ${axiom}).`), `cnf(g, negated_conjecture, ${conjecture}).`].join(
      "\n",
    ),
  );

async function viewOf(problem) {
  let view: ProblemView | undefined;
  const create = (setup) => {
    view = setup.problem;
    return { priority: () => 0 };
  };
  await run(problem, { strategy: { name: "spy", create }, proof: false, model: false });
  return view;
}

const literalsOf = async (...units: string[]) =>
  (await viewOf(cnf(...units))).clauses.map((c) => c.literals[0]);

test("distance grows along the rare symbols, up to the horizon", async () => {
  const problem = await viewOf(withGoal("~p", "p | q", "~q | r", "~r | s", "s | t", "t | ~s", "u"));
  const found = Array.from(distances(problem, 1, 3), ([{ name }, distance]) => `${name}${distance}`);
  expect(found).toEqual(["p0", "q1", "r2"]);
});

test.each([
  ["p(X, a)", "~p(b, X)", true],
  ["p(X, X)", "~p(a, b)", false],
  ["p(X, f(X))", "~p(Y, Y)", false],
  ["p(X, Y, X)", "~p(Z, Z, f(W))", true],
  ["p(f(X), a)", "~p(g(X), a)", false],
])("%s and %s unify: %s", async (first, second, expected) => {
  const [left, right] = await literalsOf(first, second);
  expect([unifiable(left, right), unifiable(right, left)]).toEqual([expected, expected]);
});

test("the index finds a meeting just when trying every waiting literal does", async () => {
  const random = seededRandom(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const term = (depth) =>
    depth === 0 || random() < 0.3
      ? pick(["X", "Y", "a", "b"])
      : pick([() => `f(${term(depth - 1)})`, () => `g(${term(depth - 1)}, ${term(depth - 1)})`])();
  let met = 0;
  for (let round = 0; round < 150; round++) {
    const units = Array.from({ length: 8 }, () => `${pick(["", "~"])}p(${term(3)}, ${term(2)})`);
    const literals = await literalsOf(...units);
    const meetings = new Meetings();
    for (const [i, next] of literals.entries()) {
      const expected = literals
        .slice(0, i)
        .some((old) => old.positive !== next.positive && unifiable(old, next));
      expect(meetings.arrive(next), units.join("  ")).toBe(expected);
      met += Number(expected);
    }
    meetings.clear();
    expect(meetings.arrive(literals.at(-1))).toBe(false);
  }
  expect(met).toBeGreaterThan(100);
});

test("it asserts and splits on what is near the conjecture, though that is heavier", async () => {
  const problem = withGoal(
    "~done(a)",
    "far(X)",
    "near(X, X)",
    "~near(X, b) | done(b)",
    "u | v",
    "x | y | ~done(b)",
    "~z | x | y",
  );
  const first = async (strategy) => {
    const { literals } = await run(problem, { strategy, traceAsserts: true });
    return [literals("assert").find((literal) => /far|near/.test(literal)), literals("split")[0]];
  };
  expect(await first(weight)).toEqual(["far(X0)", "u"]);
  expect(await first(goal)).toEqual(["near(X0,X0)", "x"]);
});

test("Asserts that contradict each other go first", async () => {
  const implied = ["p(X, X, X, X, X, X)", "~p(a, X, X, X, X, X)", "q(X)", "r(X)"];
  const problem = cnf("t(X)", ...implied.map((literal) => `~t(X) | ${literal}`));
  const asserts = async (meet) => (await run(problem, { strategy: configure(goal, { meet }) })).stats.asserts;
  expect([await asserts(true), await asserts(false)]).toEqual([2, 4]);
});

test.each([
  [{}, {}, 5],
  [{ deepen: false }, {}, 1],
  [{}, { bound: "weight" }, 1],
  [{}, { initialBound: 7 }, 7],
])("with %o and %o the first bound is %i", async (options, settings, bound) => {
  const problem = withGoal("~p(f(f(f(a))))", "p(X)", "~q(X) | q(f(X))");
  expect((await run(problem, { strategy: configure(goal, options), ...settings })).stats.bound).toBe(bound);
});

test("under saturation it picks the clauses, unless it is told not to", async () => {
  const calls = async (clauses) =>
    (await run(withGoal("~p(a)", "p(X)"), { strategy: configure(goal, { clauses }), saturation: true }))
      .calls;
  expect((await calls(true)).clauseQueue).toBeGreaterThan(0);
  expect(await calls(false)).not.toHaveProperty("clauseQueue");
});
