import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { claimOf } from "../answers.js";
import { ExperimentError } from "../errors.js";
import { Hashes } from "../plan/hashes.js";
import { Runner } from "../run/runner.js";
import { writeWhole } from "../store/files.js";
import { keyOf, type Row, type Run } from "../store/formats.js";
import { RowLog } from "../store/rows.js";
import { Batch, type Plan, uniqueId } from "./batch.js";

/** Slurm signals a job's processes one by one, so a prover may die of a cancellation before we hear of it. */
const SETTLE_MS = 500;

/** Makes the runs of one array task, apart from those that an earlier start of it finished. */
export async function runSlurmTask(folder: string, task: number, signal: AbortSignal): Promise<void> {
  const batch = new Batch(folder);
  const plan: Plan = batch.plan();
  const runs: Run[] | undefined = plan.tasks[task];
  if (runs === undefined) throw new ExperimentError(`${folder} has no task ${task}.`);
  const done = new Set<string>(batch.rows(task).map(keyOf));
  const stem: string = join(folder, `task-${task}-${uniqueId()}`);
  const log = new RowLog(`${stem}.jsonl`);
  const runner = new Runner(plan, new Hashes());
  try {
    writeWhole(`${stem}.machine`, JSON.stringify(runner.machine));
    for (const run of runs.filter((run) => !done.has(keyOf(run)))) {
      const row: Row = await runner.perform(run, signal);
      if (!claimOf(row.status) || row.check === "unchecked" || row.ended === "signal") await sleep(SETTLE_MS);
      signal.throwIfAborted();
      log.add(row);
      log.flush();
    }
  } finally {
    runner.close();
    log.close();
  }
}
