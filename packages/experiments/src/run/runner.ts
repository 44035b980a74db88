// Turns a planned run into a row. A laptop and a Slurm task use the same one.
import { accessSync, constants, mkdtempSync, rmSync } from "node:fs";
import { arch, availableParallelism, cpus, hostname, release, tmpdir, totalmem, type } from "node:os";
import { join } from "node:path";
import { claimOf } from "../answers.js";
import { ExperimentError, onFile } from "../errors.js";
import { startsAsDimacs } from "../plan/find-problems.js";
import type { Hashes } from "../plan/hashes.js";
import { makeFolder, writeWhole } from "../store/files.js";
import type { Contestant, Machine, Manifest, ProblemEntry, Row, Run, Settings } from "../store/formats.js";
import { commandOf, UNWRITTEN_EXIT } from "./command.js";
import { type OutputReader, type Printed, readerFor, SAT_EXITS } from "./output.js";
import { type Ending, findInstruments, type Instruments, type Job, Supervisor } from "./supervisor.js";

/** Splitlab stops itself at the limit, and gets this long to print its counters. A late answer never counts. */
const GRACE_SECONDS = 0.5;
const LONGEST_MESSAGE = 500;
const USAGE_EXIT = 2;
/** How often a run is started if we keep being suspended during it. */
const ATTEMPTS = 3;

function failureOf(ending: Ending): Printed {
  if (ending.ended === "time") return { status: "Timeout" };
  if (ending.ended === "memory") return { status: "MemoryOut" };
  // What a prover gets from the system at a CPU limit that it set itself.
  if (ending.signal === "SIGXCPU") return { status: "Timeout" };
  const how: string = ending.signal ? `Killed by ${ending.signal}` : `Exit code ${ending.code}`;
  const errors: string = ending.errors.trim().slice(-LONGEST_MESSAGE + 60);
  return { status: "Crash", message: `${how}, with no status. ${errors}`.trim() };
}

function satExitOf(
  { kind }: Contestant,
  { path }: ProblemEntry,
  { ended, code }: Ending,
): Printed | undefined {
  const status: string | undefined = SAT_EXITS.get(code);
  const counts: boolean = kind === "outside" && ended !== "time" && ended !== "memory";
  return counts && status !== undefined && startsAsDimacs(path) ? { status } : undefined;
}

/** How long the check of one certificate may take. */
export function checkSeconds({ timeLimit }: Settings): number {
  return Math.max(60, 10 * timeLimit);
}

/** The guard that stopped a run before its work limit could. */
function cutOf(settings: Settings, status: string, { ended, wall }: Ending): Row["cut"] {
  if (settings.workLimit === null) return undefined;
  if (status === "MemoryOut" || ended === "memory") return "memory";
  const late: boolean = claimOf(status) !== undefined && wall > settings.timeLimit;
  return status === "Timeout" || ended === "time" || late ? "time" : undefined;
}

/** Or `prove` would refuse it, and that would become a row. */
function writableFolder(folder: string): string {
  makeFolder(folder);
  onFile("write", folder, () => accessSync(folder, constants.W_OK));
  return folder;
}

/** Such a run gets no row, or repeating the command would never make its recording. */
function unrecorded({ problem, contestant }: Run, { errors }: Ending): ExperimentError {
  const why: string = /^splitlab: (cannot write .*)$/m.exec(errors)?.[1] ?? "cannot write its recording";
  return new ExperimentError(
    `The run of "${contestant}" on ${problem} does not count: ${why}. Finished runs are kept: make room, then repeat the command.`,
  );
}

async function withScratchFile<T>(text: string, action: (path: string) => Promise<T>): Promise<T> {
  const folder: string = onFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "splitlab-")));
  try {
    const path: string = join(folder, "input.p");
    writeWhole(path, text);
    return await action(path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export class Runner {
  readonly machine: Machine;
  private readonly supervisor: Supervisor;
  private readonly settings: Settings;
  private readonly problems: Map<string, ProblemEntry>;
  private readonly contestants: Map<string, Contestant>;

  constructor(
    plan: Pick<Manifest, "settings" | "problems" | "contestants">,
    private readonly hashes: Hashes,
  ) {
    const instruments: Instruments = findInstruments();
    this.supervisor = new Supervisor(instruments);
    this.settings = plan.settings;
    this.problems = new Map(plan.problems.map((problem) => [problem.name, problem]));
    this.contestants = new Map(plan.contestants.map((contestant) => [contestant.label, contestant]));
    this.machine = {
      host: hostname(),
      system: `${type()} ${release()} ${arch()}`,
      cpu: cpus()[0]?.model.trim() ?? "unknown",
      cores: cpus().length || availableParallelism(),
      memory: Math.round(totalmem() / 2 ** 20),
      node: process.version,
      accounting: instruments.timer ? "exact" : "sampled",
    };
  }

  /** Tries Splitlab's options on a trivial problem, so that a misspelling is one error and not a row a problem. */
  async rehearse(contestant: Contestant, signal: AbortSignal): Promise<void> {
    if (contestant.kind === "outside") return;
    const reader: OutputReader = readerFor(contestant);
    const ending: Ending = await withScratchFile("cnf(only, axiom, p).\n", (path) => {
      const words: string[] = commandOf(contestant, this.settings, path, "0");
      return this.supervisor.run({ ...this.jobOf(contestant, null), words, onOutput: reader.take }, signal);
    });
    if (ending.code !== USAGE_EXIT) return;
    throw new ExperimentError(
      `"${contestant.label}" cannot run: ${reader.finish()?.message ?? ending.errors.trim()}`,
    );
  }

  async perform(run: Run, signal: AbortSignal, attempt: number = 1): Promise<Row> {
    const problem: ProblemEntry | undefined = this.problems.get(run.problem);
    const contestant: Contestant | undefined = this.contestants.get(run.contestant);
    if (!problem || !contestant)
      throw new ExperimentError(`The plan lacks ${run.problem} or ${run.contestant}.`);
    const files: Record<string, string> = { ...contestant.files, ...problem.files };
    this.hashes.confirm(files);
    const reader: OutputReader = readerFor(contestant);
    const words: string[] = commandOf(contestant, this.settings, problem.path, String(run.seed));
    const { recordings, recordOnly } = this.settings;
    const records: boolean = recordings !== undefined && contestant.kind === "splitlab";
    if (records) words.push("--record", writableFolder(recordings as string));
    if (records && recordOnly !== undefined) words.push("--record-only", recordOnly);
    const job: Job = { ...this.jobOf(contestant, problem.library), words, onOutput: reader.take };
    const ending: Ending = await this.supervisor.run(job, signal);
    if (records && ending.code === UNWRITTEN_EXIT) throw unrecorded(run, ending);
    if (ending.stalled && attempt < ATTEMPTS) return this.perform(run, signal, attempt + 1);
    const printed: Printed = reader.finish() ?? satExitOf(contestant, problem, ending) ?? failureOf(ending);
    const checked: Pick<Row, "check" | "message"> =
      this.settings.check && claimOf(printed.status)
        ? await this.check(contestant, problem, printed, signal)
        : {};
    this.hashes.confirm(files);
    const { ended, wall, cpu, memory } = ending;
    const message: string | undefined = (checked.message ?? printed.message)?.slice(0, LONGEST_MESSAGE);
    const { status, opposite, stats, calls, winner, slices } = printed;
    return {
      ...run,
      status,
      opposite,
      cut: contestant.kind === "splitlab" ? cutOf(this.settings, status, ending) : undefined,
      ended,
      wall,
      cpu,
      memory,
      stats,
      calls,
      winner,
      slices,
      check: checked.check,
      message,
      host: this.machine.host,
    };
  }

  close(): void {
    this.supervisor.close();
  }

  private jobOf(contestant: Contestant, library: string | null): Omit<Job, "words" | "onOutput"> {
    const seconds: number = this.settings.timeLimit + (contestant.kind === "splitlab" ? GRACE_SECONDS : 0);
    return { cwd: contestant.cwd, library, seconds, megabytes: this.settings.memoryLimit };
  }

  /** Runs `splitlab check` in a process of its own, after the timed one has ended. */
  private async check(
    contestant: Contestant,
    problem: ProblemEntry,
    printed: Printed,
    signal: AbortSignal,
  ): Promise<Pick<Row, "check" | "message">> {
    if (contestant.kind === "outside") return { check: "unchecked" };
    if (!printed.certificate) return { check: "unchecked", message: "No certificate was printed." };
    let said: string = "";
    const onOutput = (text: string): void => {
      if (said.length < LONGEST_MESSAGE) said += text;
    };
    const output: string = `% SZS status ${printed.status} for problem\n${printed.certificate}`;
    const ending: Ending = await withScratchFile(output, (path) => {
      const words: string[] = [...contestant.program, "check", problem.path, path];
      const seconds: number = checkSeconds(this.settings);
      return this.supervisor.run(
        { ...this.jobOf(contestant, problem.library), words, seconds, onOutput },
        signal,
      );
    });
    const outcome: string | undefined = /^\W*(verified|rejected|unchecked)\b/i.exec(said)?.[1].toLowerCase();
    if (outcome === "verified" && ending.code === 0) return { check: "verified" };
    if (outcome === "rejected" || outcome === "unchecked") return { check: outcome, message: said.trim() };
    const { status, message = "" } = failureOf(ending);
    return { check: "unchecked", message: `The checker did not finish: ${status}. ${message}`.trim() };
  }
}
