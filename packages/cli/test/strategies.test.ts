import { describe, expect, test } from "vitest";
import { ends, pigeonhole, workspace } from "./support.js";

const strategy = (parts: string, name = "mine") => `export default { name: "${name}", ${parts} };`;
const SHORT = strategy("priority: (c) => [c.remainderSize, c.weight]");
const GOOD_QUEUE = "const all = []; const push = (c) => { all.push(c); };";

const { splitlab, write } = workspace({
  "holes.p": pigeonhole(4),
  "run 1:a,b=c/short.js": SHORT,
  "typed/size.ts": "export const size = (c: { remainderSize: number }): number => c.remainderSize;",
  "typed/mine.ts": `
    import { defineStrategy } from "@splitlab/core";
    import weight from "@splitlab/strategy-weight";
    import { sign } from "helper";
    import { size } from "./size.js";
    export default defineStrategy({
      name: "typed",
      options: { scale: { type: "number", default: 1 }, base: { type: "strategy", default: weight } },
      create({ options }) {
        console.log("scale", options.scale, "base", options.base.name, import.meta.url);
        return { priority: (c) => sign * options.scale * size(c) };
      },
    });`,
  "imports-core.mjs":
    'import { defineStrategy } from "@splitlab/core"; export default defineStrategy({ name: "m", priority: () => 0 });',
  "node_modules/helper/index.js": "exports.sign = 1;",
  "node_modules/@lab/esm/package.json": '{ "type": "module", "exports": { "import": "./main.js" } }',
  "node_modules/@lab/esm/main.js": SHORT,
  "local/package.json": '{ "name": "local", "type": "module", "exports": "./main.js" }',
  "local/main.js": SHORT,
  "random.mjs": strategy("create: ({ random }) => ({ priority: random })"),
  "memory.mjs": strategy(
    'create: () => ({ memory: { remember() { console.log("kept"); }, recall: () => [] } })',
  ),
});

describe("a user's strategy", () => {
  test.each([
    "run 1:a,b=c/short.js",
    "auto:strategy=run 1:a,b=c/short.js",
    "imports-core.mjs",
    "@lab/esm",
    "./local",
  ])("loads from %s", async (spec) => {
    expect(await splitlab(["prove", "holes.p", "--strategy", spec])).toMatchObject(
      ends("Unsatisfiable", "holes", 0),
    );
  });

  test("may be TypeScript with imports and options, and prints to standard error", async () => {
    const run = await splitlab("prove holes.p --strategy typed/mine.ts:base=activity,scale=2");
    expect(run).toMatchObject(ends("Unsatisfiable", "holes", 0));
    expect(run.stderr).toMatch(/^scale 2 base activity file:.*typed\/mine.ts$/m);
  });

  test("may be a memory", async () => {
    const run = await splitlab("prove holes.p --strategy weight --right-splits ./memory.mjs");
    expect(run).toMatchObject({
      ...ends("Unsatisfiable", "holes", 0),
      stderr: expect.stringContaining("kept"),
    });
  });

  test("repeats its search for the same seed", async () => {
    const trace = async (seed: number) =>
      (await splitlab(`prove holes.p --strategy ./random.mjs --trace - --seed ${seed}`)).stderr;
    const first = await trace(1);
    expect(first).toMatch(/^\[1\] split on /m);
    expect(await trace(1)).toBe(first);
    expect(await trace(2)).not.toBe(first);
  });

  test("passes check-strategy", async () => {
    const run = await splitlab("check-strategy ./random.mjs --problems 5");
    expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining("passes") });
    expect((await splitlab("check-strategy ./absent.mjs")).code).toBe(2);
  });
});

describe.each([
  ["throws", 'priority() { throw new Error("oops"); }', /rule.*oops/],
  ["nan", "priority: () => NaN", /rule.*NaN/],
  ["loses", "queue: { push() {}, pop() {} }", /rule/],
  [
    "invents",
    `create() { ${GOOD_QUEUE} return { queue: { push, pop: () => ({ ...all.pop() }) } }; }`,
    /rule/,
  ],
  [
    "unimplied",
    `create() { ${GOOD_QUEUE} return { memory: { remember: push, recall: () => all } }; }`,
    /rule/,
  ],
  ["exits", "priority() { process.exit(0); }", /ended its thread/],
])("a strategy that is broken: %s", (name, parts, cause) => {
  write(`${name}.mjs`, strategy(parts, name));

  test("ends prove with Error", async () => {
    const run = await splitlab(`prove holes.p --strategy ./${name}.mjs`);
    expect(run).toMatchObject({ ...ends("Error", "holes", 3), stderr: expect.stringMatching(cause) });
    expect(run.stderr).toContain(name);
  });

  test("fails check-strategy", async () => {
    const run = await splitlab(`check-strategy ./${name}.mjs`);
    expect(run).toMatchObject({ code: 1, stdout: expect.stringMatching(cause) });
    expect(run.stdout).toMatch(/seed 0[\s\S]*cnf\(/);
  });
});

test("a strategy that loops gives Timeout, and fails check-strategy", async () => {
  write("loops.mjs", strategy("priority() { for (;;); }"));
  expect(await splitlab("prove holes.p --strategy ./loops.mjs --time-limit 1")).toMatchObject(
    ends("Timeout", "holes", 1),
  );
  const run = await splitlab("check-strategy ./loops.mjs --time-limit 1");
  expect(run).toMatchObject({ code: 1, stdout: expect.stringContaining("may loop") });
});

test.each([
  ["rejects.mjs", strategy('priority() { Promise.reject(new Error("later")); return 0; }'), "later"],
  ["syntax.mjs", "\nexport default {{", "syntax.mjs:2:"],
  ["import.ts", 'import "./absent.js";', "import.ts:1:"],
  ["no-default.mjs", "export const name = 1;", "default export"],
  ["options.mjs", strategy("options: { scale: 2 }"), "option scale"],
])("%s is an Error with its cause", async (file, text, cause) => {
  write(file, text);
  const run = await splitlab(`prove holes.p --strategy ./${file}`);
  expect(run).toMatchObject({ ...ends("Error", "holes", 3), stderr: expect.stringContaining(cause) });
  expect(run.stderr).toContain(file);
});
