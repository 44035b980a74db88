import type { Worker } from "node:worker_threads";
import { CommanderError } from "commander";
import { type Ending, EXIT_CODES, endingOf } from "./failure.js";
import { errorCode, warn } from "./output.js";
import { createProgram } from "./program.js";
import { keepSpareThread } from "./workers/threads.js";

function fail(error: unknown): never {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : EXIT_CODES.UsageError);
  if (errorCode(error) === "EPIPE") process.exit(EXIT_CODES.User);
  const diskFull: Ending = { status: "Error", message: "cannot write the output: the disk is full" };
  const ending: Ending = errorCode(error) === "ENOSPC" ? diskFull : endingOf(error);
  warn(ending.message);
  process.exit(EXIT_CODES[ending.status]);
}

export function runProgram(spare: Worker | undefined): void {
  keepSpareThread(spare);
  process.on("uncaughtException", fail);
  createProgram().parseAsync().catch(fail);
}
