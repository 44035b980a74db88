import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { HOSTILE } from "../../test/support.js";
import { jobScript, sbatchWords } from "./commands.js";

test("a folder's name stays text in the job script", () => {
  const folder = `${HOSTILE.join("/")}\n#SBATCH --time=1`;
  const env = { ...process.env, SLURM_ARRAY_TASK_ID: "3" };
  const printed = execFileSync("sh", ["-c", jobScript(["printf", "%s\\0"], folder)], {
    env,
    encoding: "utf8",
  });
  expect(printed.split("\0")).toEqual(["slurm-task", folder, "3", ""]);
});

test("options that would hide the jobs are refused", () => {
  expect(sbatchWords(["--qos=low --comment 'a b'", "--wait-all-nodes=1"])).toEqual([
    "--qos=low",
    "--comment",
    "a b",
    "--wait-all-nodes=1",
  ]);
  expect(() => sbatchWords(["--job-name=mine"])).toThrow("--job-name=mine cannot be used");
});
