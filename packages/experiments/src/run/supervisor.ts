// Runs one command under limits of time and memory, and measures it.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { constants } from "node:os";
import { ExperimentError } from "../errors.js";
import { findProgram } from "../plan/sources.js";
import type { Row } from "../store/formats.js";
import { type ProcessTable, procTable, psTable } from "./processes.js";
import { MARK, type Tree, Trees } from "./trees.js";

export interface Job {
  readonly words: readonly string[];
  readonly cwd: string;
  /** The value of `$TPTP`, or null to leave it unset. */
  readonly library: string | null;
  readonly seconds: number;
  readonly megabytes: number;
  readonly onOutput: (text: string) => void;
}

export interface Ending extends Pick<Row, "ended" | "wall" | "cpu" | "memory"> {
  readonly code: number | null;
  readonly signal: string | null;
  /** The end of standard error. */
  readonly errors: string;
  /** We were suspended meanwhile, as by Ctrl-Z, so the time is not to be trusted. */
  readonly stalled: boolean;
}

export interface Instruments {
  readonly table: () => ProcessTable;
  readonly sampleMs: number;
  /** GNU time. Node cannot ask the kernel for a child's totals, and this can. */
  readonly timer: string | undefined;
}

const ERROR_TAIL = 4000;
/** How long to wait for the pipes of a dead tree; only a process that escaped can hold them open. */
const DRAIN_MS = 1000;
/** A gap between samples that no ordinary load explains. */
const STALL_SECONDS = 2;

export function findInstruments(): Instruments {
  const timer: string | undefined = ["time", "gtime"]
    .map(findProgram)
    .find(
      (path) => path && /GNU/.test(spawnSync(path, ["--version"], { encoding: "utf8" }).output?.join() ?? ""),
    );
  return process.platform === "linux"
    ? { table: procTable, sampleMs: 50, timer }
    : { table: psTable, sampleMs: 500, timer };
}

function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

/** Takes GNU time's last lines off standard error. */
function totalsIn(
  errors: string,
  mark: string,
): { rest: string; signal?: string; cpu?: number; peak?: number } {
  const totals: RegExpExecArray | null = new RegExp(
    String.raw`(?:Command (?:terminated by signal (\d+)|exited with non-zero status \d+)\n)?${mark} (\S+) (\S+) (\d+)\n`,
  ).exec(errors);
  if (!totals) return { rest: errors };
  const [number, user, system, kilobytes] = totals.slice(1).map(Number);
  return {
    rest: errors.replace(totals[0], ""),
    signal: Object.entries(constants.signals).find(([, value]) => value === number)?.[0],
    cpu: user + system,
    peak: kilobytes / 1024,
  };
}

export class Supervisor {
  private readonly trees: Trees;
  /** For each running job, what to do after a sample. */
  private readonly watchers = new Set<() => void>();
  private readonly sampler: NodeJS.Timeout;
  private readonly environment: NodeJS.ProcessEnv = { ...process.env };

  constructor(private readonly instruments: Instruments) {
    this.trees = new Trees(instruments.table);
    this.sampler = setInterval(() => {
      if (this.watchers.size > 0) this.trees.sample();
      for (const watch of this.watchers) watch();
    }, instruments.sampleMs);
  }

  /** Rejects with the signal's reason if that stops it, after the tree has ended. */
  async run(job: Job, signal: AbortSignal): Promise<Ending> {
    signal.throwIfAborted();
    const mark: string = randomUUID();
    const started: number = performance.now();
    const child: ChildProcess = await this.start(job, mark);
    const tree: Tree = this.trees.follow(child.pid as number, mark);
    let seen: number = 0;
    let stalled: boolean = false;
    const elapsed = (): number => {
      const before: number = seen;
      seen = (performance.now() - started) / 1000;
      stalled ||= seen - before > STALL_SECONDS;
      return seen;
    };
    let limit: "time" | "memory" | undefined;
    const stop = (): void => this.trees.end(tree);
    const watch = (): void => {
      if (tree.peak > job.megabytes) limit ??= "memory";
      else if (elapsed() >= job.seconds) limit ??= "time";
      if (limit) stop();
    };
    // A timer cannot hold more than 24 days; the sampler covers the rest.
    const alarm: NodeJS.Timeout = setTimeout(watch, Math.min(job.seconds * 1000 + 1, 2 ** 31 - 1));
    this.watchers.add(watch);
    signal.addEventListener("abort", stop);

    let errors: string = "";
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      errors = (errors + text).slice(-ERROR_TAIL);
    });
    child.stdout?.setEncoding("utf8").on("data", job.onOutput);
    // Provers print as they finish, which is the last chance to see what a short run used.
    if (!this.instruments.timer) child.stdout?.once("data", () => this.trees.sample());
    const drained: Promise<unknown> = new Promise((resolve) => child.once("close", resolve));
    const wall: number = await new Promise((resolve) => child.once("exit", () => resolve(elapsed())));

    clearTimeout(alarm);
    this.watchers.delete(watch);
    signal.removeEventListener("abort", stop);
    stop();
    const giveUp: NodeJS.Timeout = setTimeout(() => {
      child.stdout?.destroy();
      child.stderr?.destroy();
    }, DRAIN_MS);
    await drained;
    clearTimeout(giveUp);
    signal.throwIfAborted();

    const totals = totalsIn(errors, mark);
    const peak: number = Math.max(tree.peak, totals.peak ?? 0);
    const killer: string | null = totals.signal ?? child.signalCode;
    return {
      ended: limit ?? (peak > job.megabytes ? "memory" : killer ? "signal" : "exit"),
      wall: rounded(wall, 4),
      cpu: peak > 0 ? rounded(Math.max(tree.cpu, totals.cpu ?? 0), 2) : null,
      memory: peak > 0 ? rounded(peak, 1) : null,
      code: child.exitCode,
      signal: killer,
      errors: totals.rest,
      stalled,
    };
  }

  close(): void {
    clearInterval(this.sampler);
    this.trees.close();
  }

  private async start(job: Job, mark: string): Promise<ChildProcess> {
    const { timer } = this.instruments;
    const [program, ...args] = timer ? [timer, "-f", `${mark} %U %S %M`, ...job.words] : job.words;
    const child: ChildProcess = spawn(program, args, {
      cwd: job.cwd,
      env: { ...this.environment, TPTP: job.library ?? undefined, [MARK]: mark },
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    if (child.pid !== undefined) return child;
    // This is the machine's failure and not the contestant's, so it must not become a row.
    const error: Error = await new Promise((resolve) => child.once("error", resolve));
    throw new ExperimentError(`Cannot start ${job.words[0]} in ${job.cwd}: ${error.message}.`);
  }
}
