/** How long a unit of work takes in each kind of search, on a list of TPTP problems. */
import { STRATEGIES, slice } from "@splitlab/portfolio/internal";
import { prove } from "@splitlab/prover-harness";
import { libraryProblem, linesOf } from "./support/library.js";
import { printTable, quantile, type Row, stop } from "./support/report.js";

const CONFIGURATIONS: readonly string[] = [
  "weight lemmas=none simplify=false",
  "weight asserts=positive splitClauses",
  "activity finiteModels",
  "activity grounding equality=flatten",
  "weight saturation",
  "activity saturation ordering=lpo selection=fewest",
];
/** Shorter runs are mostly the compiler warming up. */
const SHORTEST_MS = 1000;
const TIME_LIMIT = 1.2;

const list: string = process.argv[2] ?? stop("Usage: pnpm bench work-unit LIST");
const nanoseconds: number[][] = CONFIGURATIONS.map(() => []);
for (const [index, name] of linesOf(list).entries()) {
  const turn = index % CONFIGURATIONS.length;
  const { strategy, settings } = slice(0, CONFIGURATIONS[turn]);
  const problem = libraryProblem(name);
  const start = performance.now();
  const { stats } = await prove(problem, {
    ...settings,
    strategy: STRATEGIES[strategy],
    timeLimit: TIME_LIMIT,
  });
  const elapsed = performance.now() - start;
  if (elapsed > SHORTEST_MS) nanoseconds[turn].push((elapsed * 1e6) / stats.work);
}

function rowOf(search: string, values: readonly number[]): Row {
  const [low, middle, high] = [0.1, 0.5, 0.9].map((share) => quantile(values, share));
  return {
    search,
    runs: values.length,
    "10th": low.toFixed(0),
    median: middle.toFixed(0),
    "90th": high.toFixed(0),
    factor: (high / low).toFixed(1),
  };
}

printTable("Nanoseconds for a unit of work, in runs over a second", [
  ...CONFIGURATIONS.map((configuration, turn) => rowOf(configuration, nanoseconds[turn])),
  rowOf("all", nanoseconds.flat()),
]);
