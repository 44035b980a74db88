import { checkStrategy } from "@splitlab/conformance";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import tiers from "../src/index.js";

test("it passes the conformance check", async () => {
  expect(await checkStrategy(tiers, { problems: runs(3, 20) })).toMatchObject({ ok: true });
});

test("it keeps the core, the middle while it is used, and the most active of the rest", () => {
  const { keepLemmas } = tiers.create({ options: { core: 2, middle: 5, patience: 100, share: 0.25 } });
  const lemmas = [
    { id: "core", leastGlue: 2, idle: 999, activity: 0 },
    { id: "used", leastGlue: 5, idle: 100, activity: 0 },
    { id: "unused", leastGlue: 3, idle: 101, activity: 1 },
    { id: "dull", leastGlue: 6, idle: 0, activity: 2 },
    { id: "active", leastGlue: 30, idle: 0, activity: 4 },
    { id: "second", leastGlue: 6, idle: 0, activity: 3 },
  ];
  expect(keepLemmas(lemmas).map(({ id }) => id)).toEqual(["core", "used", "active"]);
});
