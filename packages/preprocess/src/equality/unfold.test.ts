import { Meter } from "@splitlab/logic/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { equalityClauses, expectDerived, twoElementModels } from "../../../clausify/test/equality-oracle.js";
import { printed } from "../../../clausify/test/ground-oracle.js";
import { STEPS } from "../steps.js";

const unfold = (texts) => expectDerived(texts, (set) => STEPS.unfold(set, new Meter()).set);

test("unfolds definitions and resolves variables", () => {
  const { after } = unfold(["d(X) = g(X,X)", "Y != d(a) | p(f(Y))"]);
  expect(printed(after)).toEqual(["d(X0) = g(X0,X0)", "p(f(g(a,a)))"]);
});

test("definitions that double at each step or form a cycle stay small", () => {
  const doubling = Array.from({ length: 60 }, (_, i) => `d${i}(X) = g(d${i + 1}(X),d${i + 1}(X))`);
  for (const definitions of [doubling, doubling.toReversed(), ["d0(X) = f(d1(X))", "d1(X) = f(d0(X))"]]) {
    const { after } = unfold([...definitions, "p(d0(a))"]);
    const weights = after.clauses.map((clause) => after.bank.weight(clause.literals[0] >> 1));
    expect(Math.max(...weights)).toBeLessThan(1000);
  }
});

test.each([1, 3])("random clauses of up to %i literals keep their models, by verified steps", (size) => {
  fc.assert(
    fc.property(equalityClauses(["X", "Y", "a", "b"], size, 4), (texts) => {
      const { before, after } = unfold(texts);
      expect(twoElementModels(after)).toEqual(twoElementModels(before));
    }),
    { seed: size, numRuns: 60 },
  );
});
