// Slurm's own commands. Jobs are known by their unique names, which outlive a `compare` that was killed.
import { type ChildProcess, spawn } from "node:child_process";
import { basename, join } from "node:path";
import { ExperimentError } from "../errors.js";
import { writeWhole } from "../store/files.js";
import type { Settings } from "../store/formats.js";
import { quoteWord, splitWords } from "../words.js";
import type { Batch } from "./batch.js";

/** Options that would hide the jobs from us, or run something else. */
const RESERVED = /^(--(array|job-name|wait|wrap|clusters?|test-only)(=|$)|-[aJWM])/;
/** What the task's own process needs, beside the run. */
const TASK_MEGABYTES = 256;

function slurm(program: string, args: readonly string[]): Promise<string> {
  // Variables such as SQUEUE_PARTITION would hide jobs that are still there.
  const env: NodeJS.ProcessEnv = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)/.test(name)),
  );
  return new Promise((resolve, reject) => {
    // Detached, so that Ctrl-C cannot cut a submission in half.
    const child: ChildProcess = spawn(program, args, {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    let output: string = "";
    let errors: string = "";
    child.stdout?.setEncoding("utf8").on("data", (text: string) => {
      output += text;
    });
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      errors += text;
    });
    child.on("error", () =>
      reject(new ExperimentError(`Slurm's ${program} was not found, or cannot be started.`)),
    );
    child.on("close", (code) => {
      if (code === 0) resolve(output);
      else reject(new ExperimentError(`${program} failed: ${errors.trim() || `exit code ${code}`}`));
    });
  });
}

export function sbatchWords(options: readonly string[]): string[] {
  const words: string[] = options.flatMap(splitWords);
  const reserved: string | undefined = words.find((word) => RESERVED.test(word));
  if (reserved)
    throw new ExperimentError(`The sbatch option ${reserved} cannot be used: compare manages the jobs.`);
  return words;
}

/** The most tasks in one array, given the output of `scontrol show config`. */
export function largestArrayIn(config: string): number {
  const size: number = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? 1001);
  if (size === 0) throw new ExperimentError("This Slurm has job arrays turned off (MaxArraySize is 0).");
  return Math.min(size, Number(/\bmax_array_tasks=([1-9]\d*)/.exec(config)?.[1] ?? size));
}

export async function largestArray(): Promise<number> {
  return largestArrayIn(await slurm("scontrol", ["show", "config"]));
}

export function jobScript(program: readonly string[], folder: string): string {
  const words: string = [...program, "slurm-task", folder].map(quoteWord).join(" ");
  return `#!/bin/sh\nexec ${words} "$SLURM_ARRAY_TASK_ID"\n`;
}

export interface Submission {
  readonly program: readonly string[];
  readonly settings: Settings;
  readonly tasks: number;
  readonly runsPerTask: number;
  readonly atOnce: number | undefined;
  /** A job that must end first. */
  readonly after: string | undefined;
  readonly userWords: readonly string[];
}

/** Gives the job's id. */
export async function submit(batch: Batch, job: Submission): Promise<string> {
  const script: string = join(batch.folder, "job.sh");
  writeWhole(script, jobScript(job.program, batch.folder));
  const { timeLimit, memoryLimit, check } = job.settings;
  const secondsPerRun: number = timeLimit + 2 + (check ? Math.max(60, 10 * timeLimit) : 0);
  // In a log's path % starts a pattern, and a backslash turns all patterns off.
  const log: string = batch.folder.includes("\\")
    ? "/dev/null"
    : join(batch.folder.replaceAll("%", "%%"), "task-%a.log");
  // Of two equal options the later wins, so the user's replace the first group.
  const output: string = await slurm("sbatch", [
    `--time=${Math.ceil((job.runsPerTask * secondsPerRun) / 60) + 2}`,
    ...(job.userWords.some((word) => /^--mem(=|$|-per)/.test(word))
      ? []
      : [`--mem=${memoryLimit + TASK_MEGABYTES}M`]),
    `--output=${log}`,
    "--open-mode=append",
    ...(job.after ? [`--dependency=afterany:${job.after}`] : []),
    ...job.userWords,
    "--parsable",
    `--job-name=${basename(batch.folder)}`,
    `--array=0-${job.tasks - 1}${job.atOnce ? `%${job.atOnce}` : ""}`,
    script,
  ]);
  return /^\d+/m.exec(output)?.[0] ?? "";
}

/** Those of the batches that still have a task waiting, running or ending. */
export async function stillQueued(batches: readonly Batch[]): Promise<Batch[]> {
  if (batches.length === 0) return [];
  const names: string = batches.map((batch) => basename(batch.folder)).join();
  const listing: string = await slurm("squeue", ["--noheader", "--all", `--name=${names}`, "--format=%j"]);
  return batches.filter((batch) => listing.includes(basename(batch.folder)));
}

export async function cancel(batches: readonly Batch[]): Promise<void> {
  await Promise.all(batches.map((batch) => slurm("scancel", [`--name=${basename(batch.folder)}`])));
}
