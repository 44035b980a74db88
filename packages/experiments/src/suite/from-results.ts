// Picks problems by what happened to them in a comparison.
import { ExperimentError } from "../errors.js";
import { judgeAll, namesIn } from "../report/analysis.js";
import type { JudgedRow } from "../report/judge.js";
import { type Experiment, loadFolders } from "../report/load.js";

export interface ResultsFilter {
  /** Conditions such as `splits>100`, which one and the same run must meet. */
  readonly where?: readonly string[];
  /** That run must have solved the problem. */
  readonly solved?: boolean;
  /** It must be a run of this contestant. */
  readonly contestant?: string;
  /** Leaves out the problems on which no strategy was asked anything, or all searched alike. */
  readonly telling?: boolean;
}

type Test = (run: JudgedRow) => boolean;

const RELATIONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "=": (a, b) => a === b,
  ">=": (a, b) => a >= b,
  ">": (a, b) => a > b,
};

function conditionOf(text: string, counters: readonly string[]): Test {
  const [, name, relation, number] = /^\s*(\w+)\s*([<>]=?|=)\s*(\S+)\s*$/.exec(text) ?? [];
  if (!Number.isFinite(Number(number))) {
    throw new ExperimentError(
      `"${text}" is no condition. Write one as 'splits>100', in quotes, with <, <=, =, >= or >.`,
    );
  }
  const known: string[] = [...counters, "time"];
  if (!known.includes(name))
    throw new ExperimentError(`The runs have no "${name}", only: ${known.join(", ")}.`);
  return ({ row }) => {
    const amount: number | undefined = name === "time" ? row.wall : row.stats?.[name];
    return amount !== undefined && RELATIONS[relation](amount, Number(number));
  };
}

/** The paths of the folder's problems that pass. */
export function pickFromResults(folder: string, filter: ResultsFilter): string[] {
  const { where = [], solved, contestant, telling } = filter;
  const experiment: Experiment = loadFolders([folder]);
  const labels: string[] = experiment.contestants.map(({ label }) => label);
  if (contestant !== undefined && !labels.includes(contestant)) {
    throw new ExperimentError(`The contestant "${contestant}" is none of: ${labels.join(", ")}.`);
  }
  const counters: string[] = namesIn(experiment.rows, "stats");
  const tests: Test[] = [
    ...where.map((text) => conditionOf(text, counters)),
    ({ verdict }) => !solved || verdict === "solved",
    ({ row }) => contestant === undefined || row.contestant === contestant,
  ];
  return judgeAll(experiment, experiment.contestants)
    .results.filter(
      ({ runs, aside }) => !(telling && aside) && runs.flat().some((run) => tests.every((test) => test(run))),
    )
    .map(({ problem }) => problem.path);
}
