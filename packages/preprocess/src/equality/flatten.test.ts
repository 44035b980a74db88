import { Meter } from "@splitlab/logic/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { equalityClauses, expectDerived, twoElementModels } from "../../../clausify/test/equality-oracle.js";
import { printed } from "../../../clausify/test/ground-oracle.js";
import { eliminateEquality } from "./flatten.js";

const eliminate = (set) => eliminateEquality(set, new Meter());
const eliminated = (texts) => printed(expectDerived(texts, eliminate).after);

test("flattens only the sorts that have an equation, and reads each equation both ways", () => {
  expect(eliminated(["f(X) = a", "p(f(b))"])).toEqual([
    "X0 = X0",
    "f(X0) = X1 | a != X1",
    "a = X1 | f(X0) != X1",
    "p(X0) | f(b) != X0",
  ]);
});

test("without a positive equation, reflexivity is all that is added", () => {
  expect(eliminated(["f(X) != a | p(f(X))"])).toEqual(["X0 = X0", "f(X0) != a | p(f(X0))"]);
});

test("a clause of many equations is not multiplied out", () => {
  const wide = Array.from({ length: 30 }, (_, i) => `X = c${i}`).join(" | ");
  expect(eliminated([wide]).slice(2)).toEqual(["X0 != X1 | X1 = X0", "X0 != X1 | X1 != X2 | X0 = X2"]);
});

test("distinct objects differ", () => {
  expect(eliminated(['a = "u"', 'a = "v"'])).toContain('"u" != "v"');
});

test("random clauses are derived by verified steps", () => {
  fc.assert(
    fc.property(equalityClauses(["X", "Y", "a", "b"], 3, 4), (texts) => {
      expectDerived(texts, eliminate);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("the clauses keep their models when equality is identity", () => {
  const { before, after } = expectDerived(["f(X) = X | f(a) = b", "~p(f(b)) | a != b"], eliminate);
  expect(twoElementModels(after)).toEqual(twoElementModels(before));
});
