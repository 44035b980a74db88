/** `learning-rate` beside `activity`, in conflicts and time, on ground problems and, with $TPTP, finite models. */
import { fileURLToPath } from "node:url";
import { configure, type Strategy } from "@splitlab/core";
import { FAMILIES } from "@splitlab/experiments/internal";
import type { Problem } from "@splitlab/logic";
import { type ProveOptions, prove } from "@splitlab/prover-harness";
import activity from "@splitlab/strategy-activity";
import learningRate from "@splitlab/strategy-learning-rate";
import { readProblem } from "@splitlab/tptp";
import { libraryProblem, linesOf } from "./support/library.js";
import { printTable, type Row, stop, sum } from "./support/report.js";

interface Group {
  readonly name: string;
  readonly problems: readonly Problem[];
  readonly settings: Omit<ProveOptions, "strategy">;
}

interface Run {
  readonly solved: boolean;
  readonly conflicts: number;
  readonly ms: number;
}

const WORK_LIMIT: number = 20_000_000;
/** The first is the baseline. */
const STRATEGIES: Strategy[] = [
  activity,
  learningRate,
  { ...configure(learningRate, { reward: "chb" }), name: "learning-rate:reward=chb" },
];

function generated(name: keyof typeof FAMILIES, sizes: readonly number[]): Group {
  const problems = sizes.map((size, place) => readProblem(FAMILIES[name](size, place + 1).text));
  return { name, problems, settings: { grounding: true } };
}

function finiteModels(): Group {
  const list = fileURLToPath(new URL("../lists/finite-models.txt", import.meta.url));
  const problems = linesOf(list).map(libraryProblem);
  return { name: "finite models", problems, settings: { finiteModels: true } };
}

async function run(problem: Problem, strategy: Strategy, { settings }: Group): Promise<Run> {
  const start = performance.now();
  const options: ProveOptions = { ...settings, strategy, lemmas: "ground", workLimit: WORK_LIMIT };
  const { status, stats, message } = await prove(problem, options);
  if (status === "Error") stop(`${strategy.name}: ${message}`);
  return { solved: status !== "GaveUp", conflicts: stats.conflicts, ms: performance.now() - start };
}

async function measure(group: Group): Promise<Row[]> {
  // Otherwise the first problem would pay for compiling.
  for (const strategy of STRATEGIES) await run(group.problems[0], strategy, group);
  const runs: Run[][] = STRATEGIES.map(() => []);
  for (const problem of group.problems) {
    for (const [i, strategy] of STRATEGIES.entries()) runs[i].push(await run(problem, strategy, group));
  }
  return runs.map((own, i) => {
    const pairs = own.map((each, k) => [each, runs[0][k]]).filter(([a, b]) => a.solved && b.solved);
    const ratio = (of: (run: Run) => number): string =>
      Math.exp(sum(pairs.map(([a, b]) => Math.log(of(a) / of(b)))) / pairs.length).toFixed(2);
    return {
      problems: group.name,
      strategy: STRATEGIES[i].name,
      solved: `${own.filter(({ solved }) => solved).length} of ${own.length}`,
      "× conflicts": ratio(({ conflicts }) => conflicts + 1),
      "× time": ratio(({ ms }) => ms),
    };
  });
}

const groups: Group[] = [
  generated("random-3sat", Array(12).fill(170)),
  generated("colouring", Array(12).fill(200)),
  generated("latin", Array(6).fill(20)),
  generated("pigeonhole", [5, 6, 7]),
  ...(process.env.TPTP ? [finiteModels()] : []),
];
const rows: Row[] = [];
for (const group of groups) rows.push(...(await measure(group)));
printTable("Geometric means of the ratios to activity, on the problems that both solve", rows);
