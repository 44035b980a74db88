/** Starting a worker thread, which then waits for its job as a message, and leaving one that does not stop. */
import { type ResourceLimits, Worker } from "node:worker_threads";
import { addressLimit, roomUnder } from "./address-space.js";
import { type ChildTable, endChildren, newChildTable } from "./children.js";

/** In MB, for each thread. */
export const DEFAULT_MEMORY_LIMIT = 2000;
export const PROVE_WORKER = "./prove-worker.cjs";

/** Enough for terms that nest to the reader's limit. */
const STACK_MB = 128;
/** For compiled code, where address space is short. V8 would reserve 512 MB. */
const SMALL_CODE_RANGE_MB = 24;

let spare: Worker | undefined;
const tables: Map<Worker, ChildTable> = new Map();

/** Keeps a prover's thread that was started ahead of need, with the default limits, for the first job. */
export function keepSpareThread(worker: Worker | undefined): void {
  spare = worker;
}

function resourceLimits(memory: number): ResourceLimits {
  const limit = addressLimit();
  const room = limit === undefined ? Infinity : roomUnder(limit);
  return {
    ...(limit !== undefined && { codeRangeSizeMb: SMALL_CODE_RANGE_MB }),
    stackSizeMb: Math.max(4, Math.min(STACK_MB, Math.floor(room / 16))),
    maxYoungGenerationSizeMb: Math.max(8, Math.min(192, Math.floor(Math.min(memory, room) / 10))),
    // V8 may abort the whole process at its own limit, so ours must be met first.
    maxOldGenerationSizeMb: Math.ceil(memory + Math.max(1024, memory / 2)),
  };
}

/** A thread that runs a bundled worker. `memory` is the limit of the whole process, in MB. */
export function startThread(script: string, memory: number): Worker {
  if (spare !== undefined) {
    const worker: Worker = spare;
    spare = undefined;
    if (script === PROVE_WORKER && memory === DEFAULT_MEMORY_LIMIT) return worker;
    void worker.terminate();
  }
  const children: ChildTable = newChildTable();
  if (tables.size === 0) process.once("exit", () => tables.forEach(endChildren));
  const worker = new Worker(new URL(script, import.meta.url), {
    workerData: { children },
    stdout: true,
    stderr: true,
    resourceLimits: resourceLimits(memory),
  });
  tables.set(worker, children);
  return worker;
}

/** Ends a thread, and the processes that it started. */
export async function endThread(worker: Worker): Promise<void> {
  const children: ChildTable | undefined = tables.get(worker);
  if (children !== undefined) endChildren(children);
  await worker.terminate();
}

/** Node has it from 22.15 on, except on Windows. */
const { execve } = process as { execve?: (file: string, args: string[], env: object) => never };
export const ABANDONING_KEEPS_CODE: boolean = execve !== undefined && process.platform !== "win32";

/** Node cannot exit while a thread runs on, as in a strategy's system call. So the process is replaced, or killed. */
export function abandonThreads(code: number): void {
  try {
    execve?.(process.execPath, [process.execPath, "-e", `process.exit(${code})`], process.env);
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
}
