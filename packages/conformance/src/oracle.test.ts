import { sample } from "fast-check";
import { expect, test } from "vitest";
import { DiceArbitrary, SHAPES, smallerProblems, statusByGrounding, toTptp } from "./internal.js";

const problemOf = (...clauses: string[]) =>
  clauses.map((clause) => ({
    fromConjecture: false,
    literals: clause.split(" | ").map((literal) => {
      const [predicate, ...args] = literal.replace("~", "").split(" ");
      return { positive: !literal.startsWith("~"), predicate, args };
    }),
  }));

test.each([
  ["Satisfiable", ["p X | q X", "~p a", "~q b"]],
  ["Unsatisfiable", ["p X | q Y", "~p a", "~q b"]],
  ["Unsatisfiable", ["p X", "~p Y"]],
  ["Satisfiable", ["r X X", "~r a b"]],
  ["Unsatisfiable", ["p X | p Y", "~p X | ~p Y"]],
  ["Unsatisfiable", ["p | q", "~p | q", "p | ~q", "~p | ~q"]],
  ["Satisfiable", ["p | q", "~p | q", "~p | ~q"]],
])("grounding gives %s for %j", (status, clauses) => {
  expect(statusByGrounding(problemOf(...clauses))).toBe(status);
});

test.each(Object.entries(SHAPES))("both answers are common among %s problems", (_, shape) => {
  const problems = sample(new DiceArbitrary(shape), { seed: 1, numRuns: 100 });
  const satisfiable = problems.filter((problem) => statusByGrounding(problem) === "Satisfiable").length;
  expect(satisfiable).toBeGreaterThanOrEqual(25);
  expect(satisfiable).toBeLessThanOrEqual(75);
});

test("shrinking drops clauses, then literals, and never leaves an empty one", () => {
  expect([...smallerProblems(problemOf("p X | ~q", "r"))].map(toTptp)).toEqual([
    "cnf(c1, axiom, r).\n",
    "cnf(c1, axiom, p(X) | ~q).\n",
    "cnf(c1, axiom, ~q).\ncnf(c2, axiom, r).\n",
    "cnf(c1, axiom, p(X)).\ncnf(c2, axiom, r).\n",
  ]);
});
