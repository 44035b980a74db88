/** Starting a worker thread, which then waits for its job as a message. */
import { Worker } from "node:worker_threads";

/** In MB, for each thread. */
export const DEFAULT_MEMORY_LIMIT = 2000;
export const PROVE_WORKER = "./prove-worker.cjs";

/** Enough for terms that nest to the reader's limit. */
const STACK_MB = 128;
/** A flag that changes any earlier costs the worker Node's cache of compiled built-ins. */
const TUNE_AFTER_MS = 100;

let spare: Worker | undefined;

/** With its own limits, V8 spends longer compiling the join than a short search takes. */
async function limitInlining(): Promise<void> {
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--max-inlined-bytecode-size=150");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=250");
}

/** Starts the prover's thread ahead of need, so that it loads while the command line is read. */
export function startSpareThread(): void {
  spare = startThread(PROVE_WORKER, DEFAULT_MEMORY_LIMIT);
}

/** A thread that runs a bundled worker. `memory` is the limit of the whole process, in MB. */
export function startThread(script: string, memory: number): Worker {
  if (spare !== undefined) {
    const worker: Worker = spare;
    spare = undefined;
    if (script === PROVE_WORKER && memory === DEFAULT_MEMORY_LIMIT) return worker;
    void worker.terminate();
  }
  const worker = new Worker(new URL(script, import.meta.url), {
    stdout: true,
    stderr: true,
    resourceLimits: {
      stackSizeMb: STACK_MB,
      maxYoungGenerationSizeMb: Math.max(8, Math.min(192, Math.floor(memory / 10))),
      // V8 may abort the whole process at its own limit, so ours must be met first.
      maxOldGenerationSizeMb: Math.ceil(memory + Math.max(1024, memory / 2)),
    },
  });
  return worker.once("online", () => setTimeout(limitInlining, TUNE_AFTER_MS));
}
