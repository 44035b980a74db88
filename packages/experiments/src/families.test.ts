import { spawnSync } from "node:child_process";
import { readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { findOnPath } from "../test/support.js";
import { FAMILIES, random3Sat } from "./families.js";

test("a seed fixes a random problem", () => {
  expect(random3Sat(20, 1)).toEqual(random3Sat(20, 1));
  expect(random3Sat(20, 1).text.split("\n").slice(1)).not.toEqual(
    random3Sat(20, 2).text.split("\n").slice(1),
  );
});

test.for(Object.entries(FAMILIES))("%s can be read, and E agrees with its header", ([, family], { skip }) => {
  const { text, status } = family(3, 1);
  expect(() => readProblem(text)).not.toThrow();
  skip(!findOnPath("eprover"), "eprover is not installed");
  const { stdout } = spawnSync("eprover", ["--auto", "-s", "--cpu-limit=20"], {
    input: text,
    encoding: "utf8",
  });
  expect(stdout).toMatch(`SZS status ${status ?? ""}`);
});
