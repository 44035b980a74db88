// What the queue says of our tasks, and how often it is asked.
import { plural } from "../words.js";

export interface QueuedTask {
  /** The name of its batch. */
  readonly name: string;
  /** The id of its array. */
  readonly job: string;
  readonly state: string;
  readonly reason: string;
}

/** The `--format` of `squeue` that `tasksIn` reads. */
export const QUEUE_FORMAT = "%j|%F|%T|%r";

export function tasksIn(listing: string): QueuedTask[] {
  return [...listing.matchAll(/^(.*)\|(\d+)\|([A-Z_]+)\|(.*)$/gm)].map(([, name, job, state, reason]) => ({
    name,
    job,
    state,
    reason,
  }));
}

const SHORTEST_GAP_MS = 500;
const LONGEST_GAP_MS = 120_000;

/** The controller serves a whole site, so the gap between questions is a quarter of the wait so far. */
export function gapAfter(waitedMs: number): number {
  return Math.min(Math.max(waitedMs / 4, SHORTEST_GAP_MS), LONGEST_GAP_MS);
}

/** The scheduler has not looked yet, or the task waits for our own `--jobs`. */
const NO_NEWS = /^(None|Dependency|JobArrayTaskLimit)$/;
const BUSY = /^(Priority|Resources)$/;

function adviceOn({ reason, job }: QueuedTask): string {
  if (reason === "JobHeldUser") return ` They start after: scontrol release ${job}`;
  if (/held/i.test(reason)) return " They will not start until they are released.";
  if (/^Partition(\w+Limit|Config)$|Per(Job|Node)|NeverSatisfied|^Invalid|^BadConstraints/.test(reason))
    return " They may never start as they are: press Ctrl-C, and change --partition or --sbatch.";
  return "";
}

/** A line for each of Slurm's reasons for which tasks wait. A busy cluster is news only while nothing runs. */
export function reasonsToWait(tasks: readonly QueuedTask[]): Map<string, string> {
  const running: boolean = tasks.some(({ state }) => state !== "PENDING");
  const waiting: QueuedTask[] = tasks.filter(
    ({ state, reason }) => state === "PENDING" && !NO_NEWS.test(reason) && !(running && BUSY.test(reason)),
  );
  const lines = new Map<string, string>();
  for (const task of waiting) {
    if (lines.has(task.reason)) continue;
    const alike: number = waiting.filter(({ reason }) => reason === task.reason).length;
    lines.set(task.reason, `Slurm keeps ${plural(alike, "task")} waiting: ${task.reason}.${adviceOn(task)}`);
  }
  return lines;
}
