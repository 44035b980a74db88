// What a Slurm site allows, and the size of task that fits it.
import { ExperimentError } from "../errors.js";
import { checkSeconds } from "../run/runner.js";
import type { Contestant, Settings } from "../store/formats.js";
import { lastValue, plural } from "../words.js";

const TASK_SECONDS = 600;
/** What a run takes beyond its limit: starting, the grace to print counters, and ending. */
const RUN_OVERHEAD_SECONDS = 2;
/** For starting a task on a slow file system. */
const SPARE_MINUTES = 2;

/** The most tasks in one array, given the output of `scontrol show config`. */
export function largestArrayIn(config: string): number {
  const size: number = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? 1001);
  if (size === 0) throw new ExperimentError("This Slurm has job arrays turned off (MaxArraySize is 0).");
  return Math.min(size, Number(/\bmax_array_tasks=([1-9]\d*)/.exec(config)?.[1] ?? size));
}

/** Of `M`, `M:S`, `H:M:S`, `D-H`, `D-H:M` or `D-H:M:S`. Zero and words such as `infinite` are no limit. */
export function minutesIn(time: string): number {
  const [, days, clock] = /^(?:(\d+)-)?(\d+(?::\d+){0,2})$/.exec(time) ?? [];
  const fields: number[] = clock?.split(":").map(Number) ?? [];
  const [hours, minutes = 0, seconds = 0] =
    days !== undefined || fields.length === 3 ? fields : [0, ...fields];
  return Math.ceil((Number(days ?? 0) * 24 + hours) * 60 + minutes + seconds / 60) || Infinity;
}

/**
 * The longest job that all the named partitions take, or the default one if none is named.
 * `listing` has a line `name|limit` for each, with a star after the default's name.
 */
export function partitionMinutes(listing: string, names: string | undefined): number {
  const limits: number[] = [...listing.matchAll(/^(\S+?)(\*?)\|(\S+)/gm)]
    .filter(([, name, star]) => (names ? names.split(",").includes(name) : star !== ""))
    .map(([, , , limit]) => minutesIn(limit));
  return Math.min(...limits);
}

/** The cluster to which `sbatch` would send a job; null for the local one. */
export function chosenCluster(env: NodeJS.ProcessEnv): string | null {
  const variable: string = env.SLURM_CLUSTERS ? "SLURM_CLUSTERS" : "SBATCH_CLUSTERS";
  const cluster: string | null = env[variable] || null;
  if (cluster === "all" || cluster?.includes(",")) {
    throw new ExperimentError(
      `${variable} is "${cluster}", but runs on different clusters cannot be compared. Set it to one cluster.`,
    );
  }
  return cluster;
}

/** The cores that the greediest contestant asks for, with `--jobs` or with Vampire's `--cores`. */
export function coresFor(contestants: readonly Contestant[]): number {
  const asked: number[] = contestants.map(({ args }) => Number(lastValue(args, "--jobs", "--cores")));
  return Math.max(1, ...asked.filter(Number.isInteger));
}

export interface TaskSize {
  readonly runs: number;
  readonly minutes: number;
}

/**
 * The runs of a task and the time to ask for, within `longest` minutes. There is time for every run to reach its
 * limit and for one check to reach its own: a run that has an answer to check has seldom used all its time, and
 * what a task does not get to is submitted again.
 */
export function taskSize(settings: Settings, sides: number, longest: number, runsPerTask?: number): TaskSize {
  const perRun: number = settings.timeLimit + RUN_OVERHEAD_SECONDS;
  if (perRun > longest * 60) {
    throw new ExperimentError(
      `A run of ${settings.timeLimit} s does not fit in a Slurm job, which may take ${plural(longest, "minute")} here. ` +
        "Lower --time-limit, or choose another --partition.",
    );
  }
  const reserve: number = SPARE_MINUTES * 60 + (settings.check ? checkSeconds(settings) : 0);
  const room: number = Math.max(longest * 60 - reserve, (longest * 60) / 2);
  const fitting: number = Math.max(1, Math.floor(room / perRun));
  // Whole problems where they fit, so that the contestants on one problem share a node.
  const wanted: number = Math.min(fitting, TASK_SECONDS / settings.timeLimit);
  const runs: number = runsPerTask ?? Math.min(fitting, sides * Math.max(1, Math.floor(wanted / sides)));
  return { runs, minutes: Math.min(longest, Math.ceil((runs * perRun + reserve) / 60)) };
}
