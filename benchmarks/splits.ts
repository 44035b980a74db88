/** The split strategies and both memories, on a folder of DIMACS files and, with $TPTP, on finite models. */
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import type { Strategy } from "@splitlab/core";
import type { Problem } from "@splitlab/logic";
import { type ProveOptions, prove, type Stats } from "@splitlab/prover-harness";
import { forgetful, implied } from "@splitlab/right-split-memory";
import activity from "@splitlab/strategy-activity";
import depthFirst from "@splitlab/strategy-depth-first";
import jumping from "@splitlab/strategy-jumping";
import learningRate from "@splitlab/strategy-learning-rate";
import modes from "@splitlab/strategy-modes";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { libraryProblem, linesOf } from "./support/library.js";
import { printTable, type Row, stop, sum } from "./support/report.js";

/** Some problems for one thread: files, or names of the library's. */
interface Share {
  readonly problems: readonly string[];
  readonly finiteModels: boolean;
  readonly workLimit: number;
}

interface Run {
  readonly solved: boolean;
  readonly stats: Stats;
}

const THREADS: number = 2;
const PLAIN: readonly Strategy[] = [weight, depthFirst, jumping, activity, modes];
/** A lemma takes the place of a right split, so the memories differ only without lemmas. The first is the baseline. */
const CONTESTANTS: readonly ProveOptions[] = [
  ...PLAIN.flatMap((strategy: Strategy): ProveOptions[] => [
    { strategy, rightSplits: implied },
    { strategy, rightSplits: forgetful },
  ]),
  ...[...PLAIN, learningRate].map((strategy: Strategy): ProveOptions => ({ strategy, lemmas: "ground" })),
];

/** By problem, then by contestant. */
async function runShare({ problems, finiteModels, workLimit }: Share): Promise<Run[][]> {
  const all: Run[][] = [];
  for (const name of problems) {
    const problem: Problem = finiteModels ? libraryProblem(name) : readProblem(readFileSync(name), { name });
    const runs: Run[] = [];
    for (const contestant of CONTESTANTS) {
      const { status, stats, message } = await prove(problem, { ...contestant, finiteModels, workLimit });
      if (status === "Error") stop(`${name}: ${message}`);
      runs.push({ solved: status !== "GaveUp", stats });
    }
    all.push(runs);
  }
  return all;
}

async function inThread(share: Share): Promise<Run[][]> {
  const [runs] = await once(new Worker(new URL(import.meta.url), { workerData: share }), "message");
  return runs;
}

function rowOf(all: readonly Run[][], i: number): Row {
  const { strategy, rightSplits } = CONTESTANTS[i];
  const both: Run[][] = all.filter((runs: Run[]): boolean => runs[0].solved && runs[i].solved);
  const logs: number[] = both.map((runs: Run[]): number => Math.log(runs[i].stats.work / runs[0].stats.work));
  const count = (holds: (own: Run, runs: Run[]) => boolean): number =>
    all.filter((runs: Run[]): boolean => holds(runs[i], runs)).length;
  const beats = (own: Run, other: Run): boolean => !other.solved || own.stats.work <= other.stats.work;
  return {
    strategy: strategy.name,
    with: rightSplits?.name ?? "lemmas",
    [`solved, of ${all.length}`]: count((own: Run): boolean => own.solved),
    "least work on": count(
      (own: Run, runs: Run[]): boolean =>
        own.solved && runs.every((other: Run): boolean => beats(own, other)),
    ),
    "× work": logs.length === 0 ? "" : Math.exp(sum(logs) / logs.length).toFixed(2),
    "jumps on": count((own: Run): boolean => own.stats.jumps > 0),
    "reuses on": count((own: Run): boolean => own.stats.rightSplitsReused > 0),
  };
}

async function compare(title: string, whole: Share): Promise<void> {
  const shares: Share[] = Array.from(
    { length: THREADS },
    (_: unknown, thread: number): Share => ({
      ...whole,
      problems: whole.problems.filter((_: string, i: number): boolean => i % THREADS === thread),
    }),
  );
  const all: Run[][] = (await Promise.all(shares.map(inThread))).flat();
  const rows: Row[] = CONTESTANTS.map((_: ProveOptions, i: number): Row => rowOf(all, i));
  printTable(`${title}, in ${whole.workLimit.toLocaleString("en")} units of work`, rows);
}

async function main(): Promise<void> {
  const options = { "work-limit": { type: "string", default: "3e7" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const workLimit = Number(values["work-limit"]);
  if (!(workLimit > 0) || (positionals.length === 0 && !process.env.TPTP))
    stop("Usage: [TPTP=LIBRARY] node benchmarks/run.mjs splits [FOLDER...] [--work-limit N]");
  for (const folder of positionals) {
    const files: string[] = readdirSync(folder).filter((file: string): boolean => file.endsWith(".cnf"));
    const problems: string[] = files.sort().map((file: string): string => join(folder, file));
    await compare("SAT instances", { problems, finiteModels: false, workLimit });
  }
  if (!process.env.TPTP) return;
  const problems: string[] = linesOf(fileURLToPath(new URL("../lists/finite-models.txt", import.meta.url)));
  await compare("Finite models", { problems, finiteModels: true, workLimit });
}

if (isMainThread) await main();
else parentPort?.postMessage(await runShare(workerData));
