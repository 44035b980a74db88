import { spawn } from "node:child_process";
import { onTestFinished, vi } from "vitest";
import { scratch } from "../../experiments/test/support.js";
import { BIN } from "./support.js";

export const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 60_000, interval: 50 });

/** A folder for one test, and ways to run the built command in it. */
export function bench(files, env = {}) {
  const space = scratch(files);
  const start = (args: string[], launcher: string[] = []) => {
    const [program, ...words] = [...launcher, process.execPath, BIN, ...args];
    const child = spawn(program, words, { cwd: space.folder, env: { ...process.env, ...env } });
    onTestFinished(() => void child.kill("SIGKILL"));
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
      });
    }
    const ended = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...output })));
    return { child, output, ended };
  };
  return { ...space, start, splitlab: (...args: string[]) => start(args).ended };
}
