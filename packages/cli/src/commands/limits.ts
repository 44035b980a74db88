/** The flags for time and memory, which `prove` and `check` share. */
import type { Command } from "commander";
import { numberFlag } from "../prove/flags.js";
import type { Limits } from "../workers/supervisor.js";
import { DEFAULT_MEMORY_LIMIT } from "../workers/threads.js";

export interface LimitFlags {
  readonly timeLimit?: string;
  readonly memoryLimit?: string;
}

export function addLimitFlags(command: Command): Command {
  return command
    .option("--time-limit <seconds>", "wall-clock time from the start of the process (default: 0, no limit)")
    .option(
      "--memory-limit <MB>",
      `resident memory of the process (default: ${DEFAULT_MEMORY_LIMIT} a thread)`,
    );
}

export function limitsOf(flags: LimitFlags, threads = 1): Limits {
  return {
    time: numberFlag("time-limit", flags.timeLimit, { min: 0 }) || undefined,
    memory:
      numberFlag("memory-limit", flags.memoryLimit, { min: 1, max: 1e8 }) ?? DEFAULT_MEMORY_LIMIT * threads,
  };
}
