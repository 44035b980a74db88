import { Meter } from "@splitlab/logic/internal";
import { readProblem } from "@splitlab/tptp";
import { expect, it } from "vitest";
import { AxiomSelector } from "./sine.js";

const selectAxioms = (problem, tolerance, depth = Infinity) =>
  new AxiomSelector(problem, new Meter()).select(tolerance, depth);

const AXIOMS = `
  fof(cats, axiom, ! [X] : (cat(X) => animal(X))).
  fof(dogs, axiom, ! [X] : (dog(X) => animal(X))).
  fof(tom, axiom, cat(tom)).
  fof(rex, axiom, dog(rex)).
  fof(breath, axiom, ! [X] : (animal(X) => breathes(X))).
  fof(rocks, axiom, rock(granite)).
  fof(two, axiom, ? [X,Y] : X != Y).`;

const names = (problem) => problem.formulas.map(({ name }) => name).join(" ");

it.each(["conjecture", "negated_conjecture", "hypothesis"])("follows rare symbols from a %s", (role) => {
  const problem = readProblem(`${AXIOMS} fof(goal, ${role}, breathes(tom)).`);
  expect(names(selectAxioms(problem, 1))).toBe("cats tom breath two goal");
});

it("takes more with a higher tolerance", () => {
  const problem = readProblem(`${AXIOMS} fof(goal, conjecture, breathes(tom)).`);
  expect(names(selectAxioms(problem, 2))).toBe("cats dogs tom rex breath two goal");
});

it("stops at a depth", () => {
  const problem = readProblem(`${AXIOMS} fof(goal, conjecture, breathes(tom)).`);
  expect(names(selectAxioms(problem, 1, 1))).toBe("tom breath two goal");
});

it("gives the problem itself if there is no goal or nothing goes", () => {
  for (const text of [AXIOMS, "fof(a, axiom, p). fof(goal, conjecture, p)."]) {
    const problem = readProblem(text);
    expect(selectAxioms(problem, 1)).toBe(problem);
  }
});
