// Everything that the page, the terminal and the exports show, worked out once.
import { ExperimentError } from "../errors.js";
import { groupBy } from "../groups.js";
import type { ProblemEntry, Row } from "../store/formats.js";
import { plural } from "../words.js";
import { type Contradiction, type JudgedRow, judge } from "./judge.js";
import type { Entrant, Experiment } from "./load.js";
import {
  type Difference,
  mean,
  pairedBootstrap,
  resamplesFor,
  type Score,
  type Standings,
  standings,
} from "./statistics.js";

export interface ProblemResult {
  readonly problem: ProblemEntry;
  /** For each contestant, its runs by seed. */
  readonly runs: JudgedRow[][];
  /** For each contestant. Undefined unless all of them have run the problem. */
  readonly scores: Score[] | undefined;
  readonly contradicted: boolean;
}

export interface Comparison {
  /** The index of the contestant that is measured against the baseline. */
  readonly contestant: number;
  readonly solved: Difference;
  readonly par2: Difference;
  /** The number of problems on which the two differ at all. */
  readonly differing: number;
}

export interface Analysis {
  readonly experiment: Experiment;
  /** Those with a finished run. */
  readonly contestants: Entrant[];
  readonly baseline: number;
  readonly results: ProblemResult[];
  /** The problems that all contestants have run. Only these are scored. */
  readonly scored: (ProblemResult & { scores: Score[] })[];
  readonly contradictions: Contradiction[];
  readonly overall: Standings;
  readonly kinds: [kind: string, standings: Standings][];
  readonly comparisons: Comparison[];
  readonly resamples: number;
  /** The names of all search counters, in the order in which they first appear. */
  readonly counters: string[];
  readonly notes: string[];
}

function counterNames(rows: readonly Row[]): string[] {
  const names = new Set<string>();
  for (const { stats } of rows) for (const name in stats) names.add(name);
  return [...names];
}

function scoreOf(runs: readonly JudgedRow[], timeLimit: number): Score {
  return {
    solved: mean(runs.map(({ verdict }) => (verdict === "solved" ? 1 : 0))),
    par2: mean(runs.map(({ row, verdict }) => (verdict === "solved" ? row.wall : 2 * timeLimit))),
  };
}

function judgeAll(
  experiment: Experiment,
  contestants: readonly Entrant[],
): Pick<Analysis, "results" | "contradictions"> {
  const { timeLimit } = experiment.settings;
  const column = new Map<string, number>(contestants.map(({ label }, c) => [label, c]));
  const rows: Map<string, Row[]> = groupBy(experiment.rows, (row) => row.problem);
  const repeats: Map<string, Row[]> = groupBy(experiment.repeats, (row) => row.problem);
  const contradictions: Contradiction[] = [];
  const results: ProblemResult[] = experiment.problems.map((problem) => {
    const own: Row[] = (rows.get(problem.name) ?? []).sort((a, b) => a.seed - b.seed);
    const { judged, contradiction } = judge(problem, own.concat(repeats.get(problem.name) ?? []), timeLimit);
    if (contradiction) contradictions.push(contradiction);
    const runs: JudgedRow[][] = contestants.map(() => []);
    for (const run of judged.slice(0, own.length)) runs[column.get(run.row.contestant) as number].push(run);
    const complete: boolean = runs.every((seeds) => seeds.length > 0);
    const scores: Score[] | undefined = complete ? runs.map((seeds) => scoreOf(seeds, timeLimit)) : undefined;
    return { problem, runs, scores, contradicted: contradiction !== undefined };
  });
  return { results, contradictions };
}

function notesOn(
  experiment: Experiment,
  contestants: readonly Entrant[],
  scored: Analysis["scored"],
): string[] {
  const notes: string[] = [...experiment.notes];
  for (const entrant of experiment.contestants) {
    if (!contestants.includes(entrant)) notes.push(`${entrant.label} has no finished run, and is left out.`);
  }
  const partial: number = experiment.problems.length - scored.length;
  if (partial > 0)
    notes.push(`Left out of the figures: ${plural(partial, "problem")} that not every contestant has run.`);
  if (scored.some(({ runs }) => runs.some((seeds) => seeds.length < experiment.seeds))) {
    notes.push(`Not every run has all ${experiment.seeds} seeds. Means are over those that it has.`);
  }
  const failures: Row[] = experiment.rows.filter(({ status }) => /^Crash$|Error$/.test(status));
  for (const [label, rows] of groupBy(failures, (row) => row.contestant)) {
    const [{ problem, status, message = "" }] = rows;
    const first: string = `${status} on ${problem}. ${message.replace(/\s+/g, " ").slice(0, 200)}`;
    notes.push(`${label} failed in ${plural(rows.length, "run")}. The first: ${first.trim()}`);
  }
  return notes;
}

export function analyse(experiment: Experiment, baselineLabel?: string): Analysis {
  const ran = new Set<string>(experiment.rows.map((row) => row.contestant));
  const contestants: Entrant[] = experiment.contestants.filter(({ label }) => ran.has(label));
  if (contestants.length === 0)
    throw new ExperimentError(`${experiment.title} has no finished run to report on.`);
  const labels: string[] = contestants.map(({ label }) => label);
  if (baselineLabel !== undefined && !labels.includes(baselineLabel)) {
    throw new ExperimentError(`The baseline "${baselineLabel}" is none of: ${labels.join(", ")}.`);
  }
  const baseline: number = Math.max(0, labels.indexOf(baselineLabel ?? experiment.baseline));
  const { results, contradictions } = judgeAll(experiment, contestants);
  const scored = results.filter(
    (result): result is Analysis["scored"][number] => result.scores !== undefined,
  );
  const standingsOf = (some: Analysis["scored"]): Standings =>
    standings(
      some.map(({ scores }) => scores),
      labels.length,
    );
  const column = (c: number): Score[] => scored.map(({ scores }) => scores[c]);
  const resamples: number = resamplesFor(scored.length, labels.length - 1);
  return {
    experiment,
    contestants,
    baseline,
    results,
    scored,
    contradictions,
    overall: standingsOf(scored),
    kinds: [...groupBy(scored, ({ problem }) => problem.kind)]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([kind, some]) => [kind, standingsOf(some)]),
    comparisons: labels.flatMap((_, c) =>
      c === baseline ? [] : [{ contestant: c, ...pairedBootstrap(column(c), column(baseline), resamples) }],
    ),
    resamples,
    counters: counterNames(experiment.rows),
    notes: notesOn(experiment, contestants, scored),
  };
}
