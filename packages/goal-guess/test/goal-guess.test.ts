import { check } from "@splitlab/checker";
import { prove } from "@splitlab/prover-harness";
import { printProof, readProblem } from "@splitlab/tptp";
import { expect, it } from "vitest";
import goalGuess from "../src/index.js";

const problemOf = (formulas) =>
  readProblem(
    Object.entries(formulas)
      .map(([name, formula]) => `fof(${name}, ${name === "marked" ? "conjecture" : "axiom"}, ${formula}).`)
      .join("\n"),
    { name: "test" },
  );

/** The result, and the formulas whose clauses the last search took for the goal's. */
async function search(formulas, settings = { guessGoal: true }, parts = {}) {
  let goal = "";
  const warnings = [];
  const create = ({ problem }) => {
    const names = problem.clauses.filter((each) => each.fromConjecture).map((each) => each.formula.name);
    goal = [...new Set(names)].join(" ");
    return { priority: () => 0 };
  };
  const result = await prove(problemOf(formulas), {
    strategy: { name: "plain", create, ...parts },
    saturation: true,
    proof: true,
    onWarning: (text) => warnings.push(text),
    ...settings,
  });
  return { ...result, goal, warnings };
}

const THEORY = {
  apart: "yes != no",
  cats: "! [X] : (cat(X) => animal(X))",
  stones: "! [X] : (~ stone(X) | ~ animal(X))",
  rex: "animal(rex)",
};
const DENIED = { ...THEORY, denied: "~ animal(tom)", tom: "cat(tom)" };

it.each([
  ["a denied fact, with the facts about its constants", DENIED, "denied tom"],
  [
    "a denied formula before a denied fact",
    { ...THEORY, fact: "~ cat(rex)", all: "~ ! [X] : cat(X)" },
    "all",
  ],
  [
    "an early denied fact before a later compound",
    { ...THEORY, one: "~ cat(a)", two: "~ (p & q)", end: "r" },
    "one",
  ],
  ["the first of two", { ...THEORY, one: "~ cat(a)", two: "~ cat(b)", end: "cat(c)" }, "one"],
  ["the last formula before an earlier one", { ...THEORY, one: "~ cat(a)", two: "~ cat(b)" }, "two"],
  ["nothing where nothing is denied", { cats: THEORY.cats, rex: THEORY.rex }, ""],
  ["nothing beside a conjecture", { ...DENIED, marked: "animal(rex)" }, "marked"],
])("takes %s", async (_, formulas, goal) => {
  expect((await search(formulas)).goal).toBe(goal);
  expect((await search(formulas, {}, { guessGoal: goalGuess.guessGoal })).goal).toBe(goal);
});

it("is off until it is asked for", async () => {
  expect((await search(DENIED, {})).goal).toBe("");
});

it("leaves the status word and the roles in the proof as they were", async () => {
  const { status, proof } = await search(DENIED);
  const text = printProof(proof, "test");
  expect(status).toBe("Unsatisfiable");
  expect(text).not.toContain("conjecture");
  expect(check(problemOf(DENIED), `% SZS status ${status} for test\n${text}`).outcome).toBe("verified");
});

it("costs no model where premises are selected by it", async () => {
  const { status } = await search({ ...THEORY, denied: "~ stone(tom)" }, { guessGoal: true, sine: 1 });
  expect(status).toBe("Satisfiable");
});

it("costs no refutation where it is wrong", async () => {
  const formulas = { ...DENIED, astray: "~ (p & q)" };
  for (const settings of [{ setOfSupport: true }, { sine: 1 }])
    expect((await search(formulas, { guessGoal: true, ...settings })).status).toBe("Unsatisfiable");
});

it("gives way to a strategy's own guess", async () => {
  const guessGoal = (premises) => premises.filter(({ name }) => name === "cats");
  expect(await search(DENIED, { guessGoal: true }, { guessGoal })).toMatchObject({
    goal: "cats",
    calls: { guessGoal: 1 },
  });
});

it("stands in for a guess that is at fault", async () => {
  const { goal, warnings } = await search(DENIED, { guessGoal: true }, { guessGoal: () => ["cats"] });
  expect(goal).toBe("denied tom");
  expect(warnings).toEqual([expect.stringContaining("guessGoal gives some of the premises")]);
});
