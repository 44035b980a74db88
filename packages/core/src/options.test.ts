import { expect, test } from "vitest";
import { configure, defineStrategy } from "./index.js";

const strategy = defineStrategy({
  name: "mine",
  options: {
    size: { type: "number", integer: true, min: 1, default: 3 },
    fast: { type: "boolean", default: false },
    by: { type: "choice", choices: ["age", "weight"], default: "age" },
  },
  priority: () => 0,
});

test("configure reads text, and leaves the original as it was", () => {
  const { options } = configure(strategy, { size: "7", fast: "true" });
  expect([options.size.default, options.fast.default, options.by.default]).toEqual([7, true, "age"]);
  expect(strategy.options.size.default).toBe(3);
});

test.each([
  [{ sise: "1" }, 'mine has no option "sise": its options are size, fast, by'],
  [{ constructor: "1" }, 'mine has no option "constructor"'],
  [{ size: "" }, "must be a whole number from 1"],
  [{ size: "0" }, "must be a whole number from 1"],
  [{ size: "1.5" }, "must be a whole number from 1"],
  [{ fast: "yes" }, "must be true or false"],
  [{ by: "depth" }, "must be one of age, weight"],
])("configure refuses %j", (values, message) => {
  expect(() => configure(strategy, values)).toThrow(message);
});
