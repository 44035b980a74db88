import fc from "fast-check";
import { expect, test } from "vitest";
import { shortLabels } from "./labels.js";

test.each([
  ["auto auto:strategy=weight auto:strategy=depth-first", "auto …weight …depth-first"],
  ["weight depth-first learning-rate", "weight depth-first learning-rate"],
  ["jumping:splits=10,base=weight jumping:splits=100,base=weight", "…splits=10… …splits=100…"],
  ["jumping:splits=10,base=weight jumping:splits=20,base=goal", "…splits=10…weight …splits=20…goal"],
  ["./my/strategies/old.ts ./my/strategies/new.ts", "…old.ts …new.ts"],
  ["learning-rate:a=1 learning-rate:a=1,b=true", "learning-rate:a=1 …b=true"],
])("%s", (labels, short) => {
  expect(shortLabels(labels.split(" "))).toEqual(short.split(" "));
});

test("different labels stay different", () => {
  const label = fc
    .array(fc.constantFrom("strategy", "x", "1", ":", "=", ",", "…"), { minLength: 1 })
    .map((pieces) => `a-long-name:${pieces.join("")}`);
  const property = fc.property(
    fc.uniqueArray(label),
    (labels) => new Set(shortLabels(labels)).size === labels.length,
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
