import { Dice, times } from "@splitlab/conformance/internal";
import { seededRandom } from "@splitlab/core/internal";
import activity from "@splitlab/strategy-activity";
import jumping from "@splitlab/strategy-jumping";
import modes from "@splitlab/strategy-modes";
import random from "@splitlab/strategy-random";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { cnf, run } from "./run.js";

const CLOSURE = { equality: "flatten", invariants: true };
const LEARNING = { ...CLOSURE, strategy: activity, lemmas: "ground" };

test.each([
  [["f(f(f(a))) = a", "f(f(f(f(f(a))))) = a", "f(a) != a"], "Unsatisfiable"],
  [["f(f(a)) = a", "f(f(f(f(a)))) = a", "f(a) != a"], "Satisfiable"],
  [["a = b", "p(f(a))", "~p(f(b))"], "Unsatisfiable"],
  [["a = b", "g(a,c) != g(c,b)"], "Satisfiable"],
  [['a = "u"', 'f(a) = "v"', 'f("u") = "w"'], "Unsatisfiable"],
  [['a = "u"', 'p("v")', '"w" = "w"'], "Satisfiable"],
  [['"u" = "v"'], "Unsatisfiable"],
  [["a != a"], "Unsatisfiable"],
  [["a = a"], "Satisfiable"],
])("%j is %s with no split", async (clauses, status) => {
  const result = await run(cnf(...clauses), CLOSURE);
  expect(result).toMatchObject({ status, stats: { splits: 0 } });
  expect(result.model?.kind ?? "finite").toBe("finite");
});

test.each([
  ["a true equation", ["a = b", "b = c", "f(a) != f(c) | q"]],
  ["a false equation", ["a != b", "a = c", "d = b", "d = c | q"]],
  ["a predicate", ["a = b", "~p(a)", "p(b) | q"]],
  ["distinct objects", ['a = "u"', 'b = "v"', "a = b | q"]],
])("%s is propagated", async (_, clauses) => {
  const { literals, stats } = await run(cnf(...clauses), { ...CLOSURE, traceAsserts: true });
  expect(literals("assert")).toContain("q");
  expect(stats.splits).toBe(0);
});

test("a strategy sees why a literal follows, and looking costs no work", async () => {
  const problem = cnf("a = b | r", "p(a) | r", "~p(b) | q | s");
  const reasons = new Set();
  const parts = { priority: () => 0, chooseLiteral: (all) => all.find((each) => `${each}` !== "r") };
  const onAssign = ({ literals }) => {
    for (const each of literals) reasons.add(`${each}: ${each.reason?.map(String).sort()}`);
  };
  const blind = await run(problem, { ...CLOSURE, strategy: { name: "blind", ...parts } });
  const seeing = await run(problem, { ...CLOSURE, strategy: { name: "seeing", ...parts, onAssign } });
  expect(reasons).toContain("p(b): b = a,p(a)");
  expect(seeing.stats).toEqual(blind.stats);
});

/** Each step goes by one of two routes of `length` equations. */
function routes(steps, length, last = `a0 != a${steps}`) {
  const route = (i, name) => {
    const stops = [`a${i}`, ...times(length - 1, (j) => `${name}${i}_${j}`), `a${i + 1}`];
    return times(length, (j) => `${stops[j]} = ${stops[j + 1]}`).join(" & ");
  };
  const formulas = [...times(steps, (i) => `(${route(i, "l")}) | (${route(i, "r")})`), last];
  return readProblem(formulas.map((formula, i) => `fof(f${i},axiom,${formula}).`).join("\n"), {
    name: "test",
  });
}

test.each([2, 4])("a chain of steps with two routes of %i equations takes few conflicts", async (length) => {
  const { status, stats } = await run(routes(20, length), { ...LEARNING, invariants: false });
  expect(status).toBe("Unsatisfiable");
  expect(stats.conflicts).toBeLessThan(1000);
});

test("without shortcuts, each choice of routes takes a conflict", async () => {
  const { status, stats } = await run(routes(7, 2), { ...LEARNING, shortcuts: false });
  expect(status).toBe("Unsatisfiable");
  expect(stats.conflicts).toBeGreaterThanOrEqual(2 ** 6);
});

test("each sort of a model has only its own elements", async () => {
  const problem = readProblem(
    `tff(s,type,key: $tType). tff(t,type,door: $tType). tff(k,type,k: key). tff(l,type,l: key). tff(m,type,m: key).
     tff(d,type,d: door). tff(f,type,opens: key > door). tff(p,type,fits: (key * door) > $o).
     tff(a,axiom,$distinct(k,l,m) & opens(k) = d & opens(l) = d & fits(m,opens(k)) & ~ fits(k,d)).`,
    { name: "test" },
  );
  expect((await run(problem, LEARNING)).model).toMatchObject({ kind: "finite", sizes: [1, 3, 1] });
});

test("a model of a wide function tells apart only the arguments that it must", async () => {
  const args = times(12, (i) => `a${i}`);
  const terms = [args, args.toReversed(), args.with(5, "a0")].map((each) => `f(${each})`);
  const { model } = await run(cnf(`${terms[0]} != ${terms[1]}`, `${terms[0]} != ${terms[2]}`), CLOSURE);
  expect(Math.max(...[...model.functions.values()].map((table) => table.length))).toBeLessThanOrEqual(1000);
});

/** Many short clauses over few terms, so that the search has conflicts before it has an answer. */
function randomProblem(dice) {
  const isTyped = dice.chance(50);
  const pools = [times(dice.between(4, 8), (i) => `a${i}`), times(dice.between(2, 4), (i) => `b${i}`)];
  const declared = pools.flatMap((pool, sort) => pool.map((name) => `${name}: ${["$i", "s"][sort]}`));
  if (dice.chance(40)) pools[0].push('"u"', '"v"', '"w"');
  const term = (sort) => dice.pick(pools[sort]);
  for (let i = dice.between(0, 12); i > 0; i--) {
    if (dice.chance(25)) pools[1].push(`h(${term(0)})`);
    else pools[0].push(dice.chance(50) ? `f(${term(0)})` : `g(${term(0)},${term(1)})`);
  }
  const atoms = times(dice.between(25, 45), () => {
    const sort = Number(dice.chance(20));
    if (dice.chance(20)) return `p(${term(0)},${term(1)})`;
    return dice.chance(5) ? "q" : dice.sample(pools[sort], 2).join(" = ");
  });
  const literal = () => `${dice.pick(["", "~"])}(${dice.pick(atoms)})`;
  const clauses = times(Math.floor(atoms.length * dice.pick([1.8, 2.3, 2.8])), () =>
    times(3, literal).join(" | "),
  );
  const types = ["s: $tType", ...declared, "h: $i > s", "g: ($i * s) > $i", "p: ($i * s) > $o"];
  const lines = clauses.map((clause, i) => `tff(c${i},axiom,${clause}).`);
  return [...(isTyped ? types.map((type, i) => `tff(t${i},type,${type}).`) : []), ...lines].join("\n");
}

/** Splits only after a look ahead, and so makes the engine go back from trials. */
const probing = {
  name: "probing",
  create: ({ search }) => ({
    priority: () => 0,
    chooseLiteral: (literals) => literals.find((each) => search.lookAhead(each)?.closes) ?? literals[0],
  }),
};

test("random problems get answers that the checker verifies", async () => {
  const answers = { Satisfiable: 0, Unsatisfiable: 0 };
  let conflicts = 0;
  const count = Number(process.env.SPLITLAB_DIFFERENTIAL_RUNS ?? runs(30, 300));
  for (let seed = 0; seed < count; seed++) {
    const next = seededRandom(seed);
    const dice = new Dice((min, max) => min + Math.floor(next() * (max - min + 1)));
    const text = randomProblem(dice);
    const { status, stats, proof, model } = await run(readProblem(text, { name: "test" }), {
      ...CLOSURE,
      strategy: dice.pick([activity, modes, modes, weight, random, jumping, probing]),
      lemmas: dice.pick(["none", "ground", "ground", "lifted"]),
      vivify: dice.chance(50),
      lemmaCapacity: dice.pick([2, 1000]),
      seed,
    });
    expect(proof ?? model, text).toBeDefined();
    answers[status]++;
    conflicts += stats.conflicts;
  }
  expect(Math.min(answers.Satisfiable, answers.Unsatisfiable)).toBeGreaterThan(count / 5);
  expect(conflicts).toBeGreaterThan(3 * count);
});
