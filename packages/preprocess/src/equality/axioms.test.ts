import { expect, test } from "vitest";
import { expectDerived } from "../../../clausify/test/equality-oracle.js";
import { load, printed } from "../../../clausify/test/ground-oracle.js";
import { usesEquality, withEqualityAxioms } from "./axioms.js";

test("a set without equality is left alone", () => {
  const { set } = load(["p(f(X))", "'='(a,b)"]);
  expect(usesEquality(set)).toBe(false);
  expect(withEqualityAxioms(set)).toBe(set);
});

test("each argument position and each pair of objects gets one axiom", () => {
  const { after } = expectDerived(['g(X,"u") = "v"', "p(a)"], withEqualityAxioms);
  expect(printed(after).slice(2)).toEqual([
    "X0 = X0",
    "X0 != X1 | X1 = X0",
    "X0 != X1 | X1 != X2 | X0 = X2",
    "X0 != X1 | g(X0,X2) = g(X1,X2)",
    "X0 != X1 | g(X2,X0) = g(X2,X1)",
    "X0 != X1 | ~p(X0) | p(X1)",
    '"u" != "v"',
  ]);
});
