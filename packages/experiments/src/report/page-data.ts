// What the page's script is given. Runs are arrays and their words are numbered, to keep a large page small.
import { holesOf, type Piece, templateOf } from "../run/command.js";
import { visible } from "../words.js";
import type { Analysis } from "./analysis.js";
import type { JudgedRow } from "./judge.js";

/** An index into `TableData.words`. */
type Word = number;
type RunData = [
  seed: number,
  status: Word,
  verdict: Word,
  wall: number,
  cpu: number | null,
  memory: number | null,
  check: Word,
  message: Word,
  counters: (number | null)[],
];
type ProblemData = [
  name: string,
  kind: string,
  expected: string,
  contradicted: boolean,
  holes: string[],
  runs: RunData[][],
];

interface TableData {
  readonly timeLimit: number;
  readonly labels: string[];
  readonly templates: Piece[][];
  readonly counters: string[];
  readonly problems: ProblemData[];
  readonly words: string[];
}

/** JSON that is safe inside a script element. */
export function tableData(analysis: Analysis): string {
  const { counters } = analysis;
  const words = new Map<string, Word>();
  const word = (text: string = ""): Word => {
    if (!words.has(text)) words.set(text, words.size);
    return words.get(text) as Word;
  };
  const runData = ({ row, verdict }: JudgedRow): RunData => [
    row.seed,
    word(row.status),
    word(verdict),
    row.wall,
    row.cpu,
    row.memory,
    word(row.check),
    word(row.message),
    row.stats ? counters.map((name) => row.stats?.[name] ?? null) : [],
  ];
  const problems: ProblemData[] = analysis.results.map(({ problem, runs, contradicted }) => [
    visible(problem.name),
    visible(problem.kind),
    problem.expected ?? "",
    contradicted,
    holesOf(problem),
    runs.map((seeds) => seeds.map(runData)),
  ]);
  const data: TableData = {
    timeLimit: analysis.experiment.settings.timeLimit,
    labels: analysis.contestants.map(({ label }) => visible(label)),
    templates: analysis.contestants.map((entrant) => templateOf(entrant, entrant.settings)),
    counters,
    problems,
    words: [...words.keys()],
  };
  return JSON.stringify(data).replaceAll("<", "\\u003c");
}
