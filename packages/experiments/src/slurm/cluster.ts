// Submits the missing runs, gathers rows as they appear, and submits again what was lost.
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { SlurmOptions } from "../api.js";
import { ExperimentError, onFile } from "../errors.js";
import type { Progress } from "../progress.js";
import { FORMAT_VERSION, keyOf, type Run } from "../store/formats.js";
import type { Results } from "../store/results.js";
import { plural } from "../words.js";
import { Batch } from "./batch.js";
import { cancel, largestArray, sbatchWords, stillQueued, submit } from "./commands.js";

const TASK_SECONDS = 600;
/** Submissions in a row that may finish no run before we stop. */
const FRUITLESS_ROUNDS = 2;
const SLOWEST_POLL_MS = 15_000;

export interface ClusterOptions extends SlurmOptions {
  readonly program: readonly string[];
  readonly atOnce: number | undefined;
  readonly progress: Progress;
  readonly signal: AbortSignal;
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}

/** Copies a batch's new rows into the results. */
export function gather(batch: Batch, results: Results): void {
  for (const machine of batch.machines()) results.addMachine(machine);
  for (const row of batch.rows()) results.add(row);
}

export class Cluster {
  private active: Batch[];
  /** The folder of the last batch that ended with runs missing. */
  private failed: string | undefined;

  constructor(
    private readonly results: Results,
    private readonly options: ClusterOptions,
  ) {
    this.active = Batch.allIn(results.folder);
  }

  async complete(runs: readonly Run[]): Promise<void> {
    const { signal, progress } = this.options;
    const missing = (): Run[] => runs.filter((run) => !this.results.has(run));
    try {
      await this.poll();
      if (this.active.length > 0)
        progress.say(`Waiting for ${plural(this.active.length, "job array")} from before.`);
      for (let fruitless = 0, left = missing(); left.length > 0 || this.active.length > 0; ) {
        const queued = new Set<string>(this.active.flatMap((batch) => batch.plan().tasks.flat().map(keyOf)));
        await this.submitAll(left.filter((run) => !queued.has(keyOf(run))));
        await this.wait();
        const before: number = left.length;
        left = missing();
        fruitless = left.length < before ? 0 : fruitless + 1;
        if (left.length === 0) break;
        if (fruitless === FRUITLESS_ROUNDS) {
          throw new ExperimentError(
            `Slurm's tasks keep ending without results, and ${plural(left.length, "run")} remain. Their logs are in ` +
              `${this.failed}. The nodes must see this folder, the problems, Node and Splitlab at the same paths.`,
          );
        }
        progress.say(`Still missing: ${plural(left.length, "run")}. Submitting again.`);
      }
    } catch (error) {
      if (signal.aborted && signal.reason !== "detach") await this.cancelAll();
      else if (this.active.length > 0)
        progress.say("The Slurm jobs go on. The same command collects their results.");
      throw error;
    }
  }

  private async cancelAll(): Promise<void> {
    await cancel(this.active);
    for (const batch of this.active) gather(batch, this.results);
    this.options.progress.say(`Cancelled ${plural(this.active.length, "job array")}.`);
  }

  private async submitAll(runs: readonly Run[]): Promise<void> {
    if (runs.length === 0) return;
    const { program, atOnce, progress, signal } = this.options;
    const { settings, contestants, problems } = this.results.manifest;
    // Whole problems, so that the contestants on one problem share a node.
    const sides: number = new Set(runs.map((run) => run.contestant)).size;
    const runsPerTask: number =
      this.options.runsPerTask ?? sides * Math.max(1, Math.floor(TASK_SECONDS / settings.timeLimit / sides));
    const userWords: string[] = sbatchWords(this.options.sbatch ?? []);
    let previous: string | undefined;
    for (const tasks of chunks(chunks(runs, runsPerTask), await largestArray())) {
      signal.throwIfAborted();
      const names = new Set<string>(tasks.flat().map((run) => run.problem));
      const own = problems.filter((problem) => names.has(problem.name));
      const batch: Batch = Batch.create(this.results.folder, {
        version: FORMAT_VERSION,
        settings,
        contestants,
        problems: own,
        tasks,
      });
      // Slurm limits each array by itself, so under a limit they go one after another.
      const after: string | undefined = atOnce ? previous : undefined;
      try {
        previous = await submit(batch, {
          program,
          settings,
          tasks: tasks.length,
          runsPerTask,
          atOnce,
          after,
          userWords,
        });
      } catch (error) {
        rmSync(batch.folder, { recursive: true, force: true });
        if (this.active.length === 0 || !(error instanceof ExperimentError)) throw error;
        // Sites limit how many jobs a user may have waiting.
        progress.say(`${error.message} The rest will be submitted when the queued jobs have ended.`);
        return;
      }
      this.active.push(batch);
      progress.say(`Submitted job array ${previous}, with ${plural(tasks.length, "task")}.`);
    }
  }

  private async wait(): Promise<void> {
    const { signal, progress } = this.options;
    let silent: boolean = false;
    for (let pause = 250; this.active.length > 0; pause = Math.min(pause * 1.1, SLOWEST_POLL_MS)) {
      await sleep(pause, undefined, { signal }).catch(() => signal.throwIfAborted());
      // A controller that does not answer has not lost the jobs.
      const queued: Batch[] | Error = await stillQueued(this.active).catch((error: Error) => error);
      if (queued instanceof Error && !silent) progress.say(`${queued.message} Trying again.`);
      silent = queued instanceof Error;
      this.collect(queued instanceof Error ? this.active : queued);
    }
  }

  private async poll(): Promise<void> {
    this.collect(await stillQueued(this.active));
  }

  /** The queue is asked first and the files are read after, so a batch that has left it has written everything. */
  private collect(queued: Batch[]): void {
    const ended: Batch[] = this.active.filter((batch) => !queued.includes(batch));
    for (const batch of ended) batch.rewind();
    for (const batch of this.active) gather(batch, this.results);
    this.active = queued;
    for (const batch of ended) this.retire(batch);
  }

  private retire(batch: Batch): void {
    this.results.flush();
    const finished: boolean = batch.plan().tasks.every((task) => task.every((run) => this.results.has(run)));
    onFile("write", batch.folder, () => {
      if (finished) rmSync(batch.folder, { recursive: true, force: true });
      // Its logs stay for the user to read.
      else renameSync(join(batch.folder, "plan.json"), join(batch.folder, "ended.json"));
    });
    if (!finished) this.failed = batch.folder;
  }
}
