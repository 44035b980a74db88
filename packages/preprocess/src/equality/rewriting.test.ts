import { Meter } from "@splitlab/logic/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { equalityClauses, expectDerived, twoElementModels } from "../../test/equality-oracle.js";
import { load, printed } from "../../test/ground-oracle.js";
import { rewriteWithUnits } from "./rewriting.js";

const rewrite = (texts, work = 5e6) =>
  expectDerived(texts, (set) => rewriteWithUnits(set, work, new Meter()));

const GROUP = ["m(e,X) = X", "m(i(X),X) = e", "m(m(X,Y),Z) = m(X,m(Y,Z))"];
const lattice = (m, j) => [
  `${m}(X,Y) = ${m}(Y,X)`,
  `${m}(${m}(X,Y),Z) = ${m}(X,${m}(Y,Z))`,
  `${m}(X,${j}(X,Y)) = X`,
];

test.each([
  ["a group of exponent 2 commutes", [...GROUP, "m(X,X) = e", "m(a,b) != m(b,a)"]],
  ["a disjunction of goals", [...GROUP, "i(i(a)) != a | i(m(a,b)) != m(i(b),i(a))"]],
  ["a goal with a variable", [...GROUP, "m(a,X) != b"]],
  ["an equation that is no rule", ["f(X) = g(Y)", "f(a) != f(b)"]],
  ["a one-element domain", ["X = Y", "f(a,b) != f(b,a)"]],
  [
    "one distributive law gives the other",
    [
      ...lattice("m", "j"),
      ...lattice("j", "m"),
      "m(X,j(Y,Z)) = j(m(X,Y),m(X,Z))",
      "j(a,m(b,c)) != m(j(a,b),j(a,c))",
    ],
  ],
])("refutes %s", (_, texts) => {
  expect(rewrite(texts, 3e7).after.clauses.map((clause) => clause.literals)).toEqual([[]]);
});

test("unfolds definitions, resolves variables and rewrites the other clauses", () => {
  const { after } = rewrite(["d(X) = g(X,X)", "f(f(X)) = X", "Y != d(a) | p(f(f(Y))) | f(f(b)) != b"]);
  expect(printed(after)).toEqual(["d(X0) = g(X0,X0)", "f(f(X0)) = X0", "p(g(a,a))"]);
});

test("definitions that double at each step or form a cycle stay small", () => {
  const doubling = Array.from({ length: 60 }, (_, i) => `d${i}(X) = g(d${i + 1}(X),d${i + 1}(X))`);
  for (const definitions of [doubling, doubling.toReversed(), ["d0(X) = f(d1(X))", "d1(X) = f(d0(X))"]]) {
    const { after } = rewrite([...definitions, "p(d0(a))"], 1e5);
    const weights = after.clauses.map((clause) => after.bank.weight(clause.literals[0] >> 1));
    expect(Math.max(...weights)).toBeLessThan(1000);
  }
});

test("a completion that never ends stops at its work, and keeps few equations", () => {
  const { set } = load([
    "f(g(f(X))) = g(f(X))",
    "m(m(X,Y),m(Y,Z)) = m(f(Y),X)",
    "m(X,m(Y,Z)) = m(Y,m(X,Z))",
    "p(a)",
  ]);
  const meter = new Meter();
  expect(rewriteWithUnits(set, 2e5, meter).clauses.length).toBeLessThanOrEqual(16);
  expect(meter.spent).toBeGreaterThanOrEqual(2e5);
  expect(meter.spent).toBeLessThan(3e5);
});

test.each([1, 3])("random clauses of up to %i literals keep their models, by verified steps", (size) => {
  fc.assert(
    fc.property(equalityClauses(["X", "Y", "a", "b"], size, 4), (texts) => {
      const { before, after } = rewrite(texts, 5e4);
      expect(twoElementModels(after)).toEqual(twoElementModels(before));
    }),
    { seed: size, numRuns: 60 },
  );
});
