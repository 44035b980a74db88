/** Every strategy with every memory, through the same harness, on generated problems. */
import { configure, type Strategy } from "@splitlab/core";
import { colouring, type Generated, ordering, pigeonhole, random3Sat } from "@splitlab/experiments/internal";
import type { Problem } from "@splitlab/logic";
import { prove, type Result } from "@splitlab/prover-harness";
import { forgetful, implied } from "@splitlab/right-split-memory";
import activity from "@splitlab/strategy-activity";
import depthFirst from "@splitlab/strategy-depth-first";
import jumping from "@splitlab/strategy-jumping";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { Bench, type Task } from "tinybench";
import { printTable, type Row, stop } from "./support/report.js";

const PROBLEMS: Generated[] = [pigeonhole(6), random3Sat(100, 1), colouring(80, 1), ordering(7)];
// These searches are too short for the default `jumping` to jump often.
const eagerJumping: Strategy = { ...configure(jumping, { splits: 50 }), name: "jumping:splits=50" };
const STRATEGIES: Strategy[] = [weight, depthFirst, jumping, eagerJumping, activity];
const MEMORIES: Strategy[] = [implied, forgetful];
/** Cuts a hopeless run short, at the same point on every machine. */
const WORK_LIMIT: number = 5_000_000;

async function measure(problem: Problem, strategy: Strategy, rightSplits: Strategy): Promise<Row> {
  const run = (): Promise<Result> => prove(problem, { strategy, rightSplits, workLimit: WORK_LIMIT });
  const { status, stats, message }: Result = await run();
  if (status === "Error") stop(`${problem.name}: ${message}`);
  const bench: Bench = new Bench({ time: 200, iterations: 3, warmup: false, throws: true });
  const [{ result }]: Task[] = await bench.add(strategy.name, run, { async: true }).run();
  if (result.state !== "completed") stop(`${problem.name}: the measurement ended as ${result.state}`);
  return {
    problem: problem.name,
    strategy: strategy.name,
    memory: rightSplits.name,
    status,
    "median ms": result.latency.p50.toFixed(1),
    "± %": result.latency.rme.toFixed(0),
    splits: stats.splits,
    conflicts: stats.conflicts,
    reused: stats.rightSplitsReused,
    jumps: stats.jumps,
  };
}

const rows: Row[] = [];
for (const { name, text } of PROBLEMS) {
  const problem: Problem = readProblem(text, { name });
  // Otherwise the first strategy would pay for compiling the harness.
  for (const strategy of [...STRATEGIES, ...STRATEGIES])
    await prove(problem, { strategy, workLimit: WORK_LIMIT });
  for (const strategy of STRATEGIES) {
    for (const memory of MEMORIES) rows.push(await measure(problem, strategy, memory));
  }
}
printTable("Strategies and memories in the plain calculus", rows);
