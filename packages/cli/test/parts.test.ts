import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { here, workspace } from "./support.js";

const { splitlab, path } = workspace();
const HOLES = here("samples/holes.p");
const ENDLESS = here("fixtures/cases/only-infinite-models.p");
const strategy = (file: string, parts: string) => {
  writeFileSync(path(file), `export default { name: "mine", ${parts} };`);
  return ["--strategy", `./${file}`];
};
const json = async (...words: string[]) => JSON.parse((await splitlab(["prove", "--json", ...words])).stdout);

test("--stats and --json count the calls of each part", async () => {
  const flags = strategy("counted.mjs", "priority: (c) => c.id, onConflict() {}");
  const { calls, stats } = await json(HOLES, ...flags);
  expect(calls).toEqual({ priority: stats.candidates, onConflict: stats.conflicts });
  const run = await splitlab(["prove", HOLES, "--stats", ...flags]);
  expect(run).toMatchObject({
    stdout: expect.stringContaining(`% calls.onConflict: ${stats.conflicts}\n`),
    stderr: "",
  });
});

test.each([
  ["onLemma() {}", [], "onLemma was never called: lemmas are off without --lemmas ground"],
  [
    "keepLemmas: (all) => all",
    ["--lemmas", "ground", "--no-forget"],
    "keepLemmas was never called: --no-forget",
  ],
  ["assertPriority: () => 0", ["--grounding"], "assertPriority was never called: --grounding"],
  [
    "priority: () => 0",
    ["--right-splits", "implied", "--lemmas", "ground"],
    "memory was never called: --lemmas ground",
  ],
  ["onconflict() {}", [], "Did you mean onConflict?"],
])("with %s and %s, prove warns and answers", async (parts, flags, warning) => {
  const run = await splitlab(["prove", HOLES, ...strategy("idle.mjs", parts), ...flags]);
  expect(run).toMatchObject({ code: 0, stderr: expect.stringContaining(warning) });
});

test("a memory that is named takes effect under auto, unless --lemmas is given", async () => {
  const named = await json(HOLES, "--right-splits", "forgetful");
  expect(named.calls.memory).toBeGreaterThan(0);
  expect(named.stats.lemmas).toBe(0);
  expect((await json(HOLES, ...named.winner.split(" "))).stats).toEqual(named.stats);
  expect(
    (await json(HOLES, "--right-splits", "forgetful", "--lemmas", "ground")).stats.lemmas,
  ).toBeGreaterThan(0);
});

test("onEnd can save its state after a time limit", async () => {
  const save = 'onEnd: ({ status }) => process.getBuiltinModule("fs").writeFileSync("saved.txt", status)';
  const run = await splitlab(["prove", ENDLESS, ...strategy("saving.mjs", save), "--time-limit", "2"]);
  expect(run).toMatchObject({ code: 1, stdout: "% SZS status Timeout for only-infinite-models\n" });
  expect(readFileSync(path("saved.txt"), "utf8")).toBe("Timeout");
});

test.each([
  ["throws.ts", "interface Gone {\n  with: string;\n}\n\n"],
  ["throws.mjs", "\n\n\n\n"],
])("an exception in %s shows its file and line", async (file, start) => {
  writeFileSync(path(file), `${start}export default { name: "t",\n  priority: (c) => c.no.such };`);
  const { code, stderr } = await splitlab(["prove", HOLES, "--strategy", `./${file}`]);
  expect(code).toBe(3);
  expect(stderr).toMatch(new RegExp(`^splitlab: .*[(/]${file}:6\\)\n$`));
});

test("the trace has each slice of auto, and Asserts on request", async () => {
  const types = async (...flags: string[]) => {
    await splitlab(["prove", ENDLESS, "--work-limit", "1500000", "--trace", "t.jsonl", ...flags]);
    return readFileSync(path("t.jsonl"), "utf8")
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line).type);
  };
  const plain = await types();
  expect(plain.slice(0, 2)).toEqual(["start", "slice"]);
  expect(plain).not.toContain("assert");
  expect(await types("--trace-asserts", "--no-saturation")).toContain("assert");
});

test("--work-limit gives the same answer and counters at any --jobs", async () => {
  const limited = [ENDLESS, "--work-limit", "300000", "--no-finite-models", "--no-saturation"];
  const one = await json(...limited);
  expect(one).toMatchObject({ status: "GaveUp", message: "the work limit was reached" });
  expect(await json(...limited, "--jobs", "2")).toEqual(one);
});
