import { checkStrategy } from "@splitlab/conformance";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import restarts from "../src/index.js";

/** The numbers of the lemmas after which it restarts. */
function restartsAfter(options, glues: number[], level = 1) {
  const { onLemma, shouldRestart } = restarts.create({ options });
  return glues.flatMap((glue, i) => {
    onLemma({ glue });
    return shouldRestart({ level }) ? [i + 1] : [];
  });
}

test("it passes the conformance check", async () => {
  expect(await checkStrategy(restarts, { problems: runs(3, 20) })).toMatchObject({ ok: true });
});

test("luby waits for 1, 1, 2, 1, 1, 2, 4 pauses", () => {
  expect(restartsAfter({ policy: "luby", pause: 2 }, Array(25).fill(5))).toEqual([2, 4, 8, 10, 12, 16, 24]);
});

test("glue restarts only once the glue rises, and then after each pause", () => {
  const glues = [...Array(500).fill(5), ...Array(7).fill(50)];
  expect(restartsAfter({ policy: "glue", margin: 1.1, pause: 3 }, glues)).toEqual([501, 504, 507]);
  expect(restartsAfter({ policy: "glue", margin: 1.1, pause: 3 }, glues, 2500)).toEqual([501, 506]);
});
