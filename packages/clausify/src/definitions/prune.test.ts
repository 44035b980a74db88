import { readProblem } from "@splitlab/tptp";
import { printClause } from "@splitlab/tptp/internal";
import { expect, it } from "vitest";
import { clausify } from "../clausify.js";
import { pruneDefinitions } from "./prune.js";

const problemOf = (...axioms: string[]) =>
  readProblem(
    `${axioms.map((axiom, i) => `fof(a${i},axiom,${axiom}).`).join("")} fof(goal,conjecture,q(a,b) <=> q(b,a)).`,
  );

it.each([
  ["! [X] : (d(X) <=> ? [Y] : q(X,Y))"],
  ["! [X,Y] : (q(X,Y) <~> ~d(Y,X))"],
  ["! [X] : (q(X,X) => ! [Y] : (d(X,Y) <=> q(Y,a)))"],
  ["! [X] : f(X) = a"],
  ["! [X] : (d(X) <=> q(X,f(X)))", "! [X] : (e(X) <=> ~d(X))", "! [X] : X = f(X)"],
])("drops %s", (...axioms) => {
  expect(pruneDefinitions(problemOf(...axioms)).problem.formulas.map(({ name }) => name)).toEqual(["goal"]);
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
  ["! [X] : (q(X,a) => ! [X] : (d(X) <=> q(X,X)))"],
])("keeps %s", (...axioms) => {
  expect(pruneDefinitions(problemOf(...axioms)).idle).toEqual([]);
});

it("keeps a conjecture that looks like a definition", () => {
  expect(pruneDefinitions(readProblem("fof(goal,conjecture,d <=> e).")).idle).toEqual([]);
});

it.each([
  ["axiom,d", "~d | p", "~d | q"],
  ["axiom,d <= r", "~d | p", "~d | q"],
  ["axiom,r ~| ~d", "~d | p", "~d | q"],
  ["axiom,d => r", "d | ~p | ~q"],
  ["axiom,d ~& r", "d | ~p | ~q"],
  ["conjecture,d", "d | ~p | ~q"],
  ["axiom,d <~> r(f(a))", "~d | p", "~d | q", "d | ~p | ~q"],
])("keeps the half that %s needs", (use, ...half) => {
  const problem = readProblem(`fof(a,axiom,d <=> (p & q)). fof(b,${use}). fof(c,axiom,r(f(a)) & ~r(b)).`);
  const { needs } = pruneDefinitions(problem);
  const texts = clausify(problem, undefined, needs).clauses.map((clause) =>
    printClause(problem.bank, clause),
  );
  expect(texts.filter((text) => /[pq]/.test(text))).toEqual(half);
});
