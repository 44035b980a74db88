import { resolveOptions } from "@splitlab/core/internal";
import { SETTINGS } from "@splitlab/prover-harness/internal";
import { readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { pickSlices } from "../../../benchmarks/schedule/pick.js";
import { proveAuto } from "./index.js";
import { openingFor, scheduleFor } from "./schedule.js";

const GENERAL = {
  formulas: 1,
  clauses: 1,
  ground: false,
  functions: true,
  equality: true,
  unitEquality: false,
  horn: false,
};

test.each([
  {},
  { formulas: 500 },
  { unitEquality: true },
  { equality: false },
  { functions: false },
  { functions: false, horn: true },
])("every slice for %j has valid settings, and some slice can show a model", (features) => {
  const slices = scheduleFor({ ...GENERAL, ...features });
  for (const { work, settings } of slices) {
    expect(work).toBeGreaterThan(0);
    expect(() => resolveOptions("slice", SETTINGS, settings)).not.toThrow();
  }
  expect(slices.some(({ settings }) => settings.finiteModels)).toBe(true);
});

test("a large theory is searched before all of it is clausified", async () => {
  const axioms = Array.from(
    { length: 2000 },
    (_, i) => `fof(a${i},axiom,![X]: (p${i}(X) => p${i + 1}(f(X)))).`,
  );
  const text = `${axioms.join("\n")} fof(g,conjecture,p7(a) => p8(f(a))).`;
  const problem = readProblem(text, { name: "test" });
  expect(openingFor(problem).length).toBeGreaterThan(1);
  const { status, winner } = await proveAuto(problem);
  expect([status, winner.settings.sine > 0]).toEqual(["Theorem", true]);
});

test("slices are picked by what they add for their work", () => {
  const runs = (configuration: string, works: (number | undefined)[]) =>
    works.map((work, i) => ({
      problem: `p${i}`,
      kind: "equality",
      configuration,
      outcome: work === undefined ? "limit" : "solved",
      work: work ?? 9,
    }));
  const none = Array(5).fill(undefined);
  const log = [
    ...runs("twin", [0.4, 0.4, 0.4, 0.4, undefined, ...none]),
    ...runs("quick", [0.4, 0.4, 0.4, 0.4, 0.4, ...none]),
    ...runs("other", [...none, 1.8, 1.8, 1.8, 1.8, undefined]),
    ...runs("lucky", [0.1]),
  ];
  expect(pickSlices(log, "equality", 3.2)).toEqual([
    [0.5, "quick"],
    [2, "other"],
  ]);
  expect(pickSlices(log, "unit-equality", 100)).toEqual([]);
});
