import { setMaxListeners } from "node:events";
import type { Row, Run } from "../store/formats.js";
import type { Runner } from "./runner.js";

/** Makes the runs in order, `jobs` at a time. The first failure ends the others, and is thrown. */
export async function runLocally(
  runner: Runner,
  runs: readonly Run[],
  jobs: number,
  record: (row: Row) => void,
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  const all = new AbortController();
  setMaxListeners(0, all.signal);
  const stop = (): void => all.abort(signal.reason);
  signal.addEventListener("abort", stop);
  let next: number = 0;
  const work = async (): Promise<void> => {
    try {
      while (next < runs.length) record(await runner.perform(runs[next++], all.signal));
    } catch (error) {
      all.abort(error);
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, runs.length) }, work));
  signal.removeEventListener("abort", stop);
  all.signal.throwIfAborted();
}
