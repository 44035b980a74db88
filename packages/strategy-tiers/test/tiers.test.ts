import { checkStrategy } from "@splitlab/conformance";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import tiers from "../src/index.js";

test("it passes the conformance check", async () => {
  expect(await checkStrategy(tiers, { problems: runs(3, 20) })).toMatchObject({ ok: true });
});

test("it keeps two tiers while they are used, longer in a long search, and the most active of the rest", () => {
  const options = { core: 2, middle: 5, corePatience: 500, patience: 100, share: 0.25 };
  const lemmas = [
    { name: "binary", size: 2, leastGlue: 2, idle: 9999, activity: 0 },
    { name: "core", leastGlue: 2, idle: 500, activity: 0 },
    { name: "stale", leastGlue: 2, idle: 1001, activity: 0 },
    { name: "used", leastGlue: 5, idle: 100, activity: 0 },
    { name: "unused", leastGlue: 3, idle: 101, activity: 1 },
    { name: "dull", leastGlue: 6, idle: 0, activity: 2 },
    { name: "active", leastGlue: 30, idle: 0, activity: 4 },
    { name: "second", leastGlue: 6, idle: 0, activity: 3 },
  ];
  const { keepLemmas } = tiers.create({ options });
  const kept = (id: number) => keepLemmas(lemmas.map((each) => ({ ...each, id }))).map(({ name }) => name);
  expect(kept(0)).toEqual(["binary", "core", "used", "active"]);
  expect(kept(400_000)).toEqual(["binary", "core", "used", "unused", "active"]);
});
