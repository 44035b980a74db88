/** Starting a worker thread, which then waits for its job as a message. */
import { Worker } from "node:worker_threads";

/** In MB, for each thread. */
export const DEFAULT_MEMORY_LIMIT = 2000;
export const PROVE_WORKER = "./prove-worker.cjs";

/** Enough for terms that nest to the reader's limit. */
const STACK_MB = 128;

let spare: Worker | undefined;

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
  return new Worker(new URL(script, import.meta.url), {
    stdout: true,
    stderr: true,
    resourceLimits: {
      stackSizeMb: STACK_MB,
      maxYoungGenerationSizeMb: Math.max(8, Math.min(192, Math.floor(memory / 10))),
      // V8 may abort the whole process at its own limit, so ours must be met first.
      maxOldGenerationSizeMb: Math.ceil(memory + Math.max(1024, memory / 2)),
    },
  });
}
