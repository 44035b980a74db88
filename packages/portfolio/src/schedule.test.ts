import { readFileSync } from "node:fs";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { autoSchedule, printSchedule, proveAuto, readSchedule } from "./index.js";
import { searchesFor } from "./slices.js";

const GENERAL = {
  formulas: 1,
  cnf: false,
  functionSymbols: true,
  variables: true,
  clauses: 1,
  ground: false,
  functions: true,
  equality: true,
  unitEquality: false,
  horn: false,
};

const problemOf = (text: string) => readProblem(text, { name: "test" });
const endless = problemOf(
  "cnf(a,axiom,less(X,next(X))). cnf(b,axiom,~less(X,X)). cnf(c,axiom,~less(X,Y) | ~less(Y,Z) | less(X,Z)).",
);
const axioms = Array.from(
  { length: 2000 },
  (_, i) => `fof(a${i},axiom,![X]: (p${i}(X) => p${i + 1}(f(X)))).`,
);
const large = (goal: string) => problemOf(`${axioms.join("\n")} fof(g,conjecture,${goal}).`);

const slice = (work, more = {}) => ({ work, strategy: "weight", ...more });
const scheduleOf = (...groups) => ({ version: 1, groups });

async function worksOf(schedule, options = {}) {
  const works: (number | null)[] = [];
  const onTrace = (event) => event.type === "slice" && works.push(event.work);
  await proveAuto(endless, { schedule, onTrace, workLimit: 100_000, ...options });
  return works;
}

test.each([
  [{}, 51],
  [{ formulas: 500 }, 50],
  [{ formulas: 1499 }, 50],
  [{ formulas: 1500 }, 55],
  [{ formulas: 1800 }, 56],
  [{ formulas: 1800, cnf: true, functionSymbols: false }, 50],
  [{ unitEquality: true }, 30],
  [{ equality: false }, 53],
  [{ functions: false }, 15],
  [{ functions: false, horn: true }, 16],
])("auto has for %j %i slices, and some can show a model", (features, count) => {
  const { searches } = searchesFor(autoSchedule, { ...GENERAL, ...features });
  expect(searches).toHaveLength(count);
  expect(searches.some(({ settings }) => settings.finiteModels)).toBe(true);
});

test("auto is well formed, and is printed with one slice to a line", () => {
  const text = printSchedule(autoSchedule);
  expect(readSchedule(text)).toEqual(autoSchedule);
  expect(text.match(/^ +\{.*"work": .*\},?$/gm)).toHaveLength(text.split('"work"').length - 1);
});

test("a large theory is searched before all of it is clausified", async () => {
  const { status, winner } = await proveAuto(large("p7(a) => p8(f(a))"));
  expect([status, winner.settings.sine > 0]).toEqual(["Theorem", true]);
});

test("slices that all select premises never clausify the whole", async () => {
  const problem = large("p7(a) => p9(a)");
  const settings = { saturation: true, sine: 1, sineDepth: 1 };
  const slices = [slice(1e6), slice(1e6, { settings: { sineDepth: 2 } })];
  const workUnder = async (when) => {
    const schedule = scheduleOf(
      { when, settings, clausesPerScale: 10, slices },
      {
        when: { cnf: true, horn: true },
        slices: [slice(1)],
      },
    );
    const { status, stats } = await proveAuto(problem, { schedule });
    expect(status).toBe("GaveUp");
    return stats.work;
  };
  const free = await workUnder(undefined);
  expect(await workUnder([{ horn: true }, { formulas: { min: 2001 } }])).toBe(free);
  expect(await workUnder({ horn: true })).toBeGreaterThan(2 * free);
});

test("rounds grow, work scales with the clauses, and a lone slice is not cut", async () => {
  const slices = [slice(100), slice(300, { when: { horn: true } }), slice(7, { when: { ground: true } })];
  expect((await worksOf(scheduleOf({ slices }))).slice(0, 4)).toEqual([100, 300, 400, 1200]);
  const scaled = { ...scheduleOf({ clausesPerScale: 2, slices }), growth: 1.5 };
  expect((await worksOf(scaled)).slice(0, 4)).toEqual([200, 600, 300, 900]);
  expect(await worksOf(scheduleOf({ slices: [slice(100)] }))).toEqual([100_000]);
  expect(await worksOf(scheduleOf({ slices: [slice("unlimited"), slice(5)] }))).toEqual([100_000]);
});

test("a schedule with no slice for the problem gives up, and says so", async () => {
  const schedule = scheduleOf({ when: { ground: true }, slices: [slice(1)] });
  expect(await proveAuto(endless, { schedule })).toMatchObject({
    status: "GaveUp",
    message: "no slice of the schedule applies to this problem",
  });
});

test("a function is asked once for each SPEC that the run reaches, and a table for all at once", async () => {
  const schedule = scheduleOf({
    slices: ["a", "b", "c"].map((strategy, i) => ({ work: 100, strategy, when: { horn: i < 2 } })),
  });
  const asked: string[] = [];
  await worksOf(schedule, { strategies: async (spec) => asked.push(spec) && weight });
  expect(asked).toEqual(["a", "b"]);
  await expect(worksOf(schedule, { strategies: { a: weight, b: weight } })).rejects.toThrow(
    'slice 3 of group 1: "strategy" is "c"',
  );
  const strategies = new Map(["a", "b", "c"].map((spec) => [spec, weight]));
  expect((await worksOf(schedule, { strategies })).slice(0, 3)).toEqual([100, 100, 400]);
});

test("the stored sample of version 1 opens, and runs", async () => {
  const text = readFileSync(new URL("../test/samples/schedule-v1.json", import.meta.url), "utf8");
  const schedule = readSchedule(text);
  expect(printSchedule(schedule)).toBe(text);
  const problem = problemOf("cnf(a,axiom,f(X) != X).");
  const { status, winner } = await proveAuto(problem, { schedule, model: true, strategies: () => weight });
  expect([status, winner]).toEqual([
    "Satisfiable",
    { strategy: "activity", settings: { finiteModels: true } },
  ]);
});

const second = (fields) => scheduleOf({ name: "g", slices: [slice(1), { ...slice(1), ...fields }] });
const IN = 'f.json: slice 2 of group 1 ("g"): ';

test.each([
  [second({ work: 0.5 }), `${IN}"work" must be a whole number of units from 1`],
  [second({ work: undefined }), `${IN}"work" is missing`],
  [second({ strategy: 3 }), `${IN}"strategy" must be a SPEC`],
  [second({ setings: {} }), `${IN}"setings" is no field`],
  [second({ settings: { "sine-depth": 1 } }), `${IN}"settings.sine-depth" is no setting: write sineDepth`],
  [second({ settings: { toString: 1 } }), `${IN}"settings.toString" is no setting`],
  [second({ settings: { ordering: "rpo" } }), `${IN}"settings.ordering" must be one of kbo, lpo`],
  [second({ settings: { saturation: "true" } }), `${IN}"settings.saturation" must be true or false`],
  [second({ settings: { sine: null } }), `${IN}"settings.sine" must be a number`],
  [second({ when: { clauses: 5 } }), `${IN}"when.clauses" must be a range`],
  [second({ when: { clauses: { min: 2, max: 1 } } }), `${IN}"when.clauses" is empty`],
  [second({ when: [{ hron: true }] }), `${IN}"when.hron" is no feature`],
  [scheduleOf({ slices: [] }), 'f.json: group 1: "slices" must be a list of slices, not an empty list'],
  [{ ...second({}), growth: 1 }, 'f.json: "growth" must be a number above 1'],
  [{ ...second({}), listing: [slice(1, { when: {} })] }, 'slice 1 of the listing: "when" is no field'],
  [{ version: 2, stages: [] }, "f.json: it has format version 2, and this Splitlab reads version 1"],
  [[], "f.json: it must be an object"],
  ['{"version": 1,\n "groups": [{},]}', 'f.json:2:16: it is not JSON: expected a value, and found "]"'],
  ['{"version": 1,\n "version": 1}', 'f.json:2:2: "version" is given twice'],
  ["", "f.json:1:1: it is not JSON"],
  ["[".repeat(1e5), "nested too deeply"],
])("bad file %# is refused with its place", (value, message) => {
  expect(() => readSchedule(typeof value === "string" ? value : JSON.stringify(value), "f.json")).toThrow(
    message,
  );
});

test("a schedule that a program made is checked too", async () => {
  await expect(proveAuto(endless, { schedule: second({ work: Infinity }) })).rejects.toThrow(
    '"work" must be',
  );
});
