import { readProblem } from "@splitlab/tptp";
import { expect, it } from "vitest";
import { dropUnusedDefinitions } from "./definitions.js";

const problemOf = (...axioms: string[]) =>
  readProblem(
    `${axioms.map((axiom, i) => `fof(a${i},axiom,${axiom}).`).join("")} fof(goal,conjecture,q(a,b)).`,
  );

it.each([
  ["! [X] : (d(X) <=> ? [Y] : q(X,Y))"],
  ["! [X,Y] : (q(X,Y) <~> ~d(Y,X))"],
  ["! [X] : (q(X,X) => ! [Y] : (d(X,Y) <=> q(Y,a)))"],
  ["! [X] : f(X) = a"],
  ["! [X] : (d(X) <=> q(X,f(X)))", "! [X] : (e(X) <=> ~d(X))", "! [X] : X = f(X)"],
])("drops %s", (...axioms) => {
  expect(dropUnusedDefinitions(problemOf(...axioms)).formulas.map(({ name }) => name)).toEqual(["goal"]);
});

it.each([
  ["! [X] : (q(X,X) <=> $true)"],
  ["! [X] : (d(X) <=> ~d(X))"],
  ["! [X,Y] : (d(X) <=> q(X,Y))"],
  ["! [Y] : (d <=> (q(Y,Y) & ? [Y] : q(Y,Y)))"],
  ["! [X] : (d(f(X)) <=> q(X,X))"],
  ["! [X] : X = c"],
  ['"one" = a'],
  ["(d <=> q(a,a)) => q(b,b)"],
  ["d <=> q(a,a)", "d <=> q(b,b)"],
])("keeps %s", (...axioms) => {
  const problem = problemOf(...axioms);
  expect(dropUnusedDefinitions(problem)).toBe(problem);
});

it("keeps a conjecture that looks like a definition", () => {
  const problem = readProblem("fof(goal,conjecture,d <=> e).");
  expect(dropUnusedDefinitions(problem)).toBe(problem);
});
