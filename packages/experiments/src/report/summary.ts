// The columns of a summary, the same in the terminal, the page and LaTeX.
import type { Measure } from "../api.js";
import type { Analysis } from "./analysis.js";
import type { Comparison, Contest } from "./contest.js";
import type { Difference, Totals } from "./statistics.js";
import {
  certificates,
  count,
  interval,
  ratioInterval,
  seconds,
  shownMeasures,
  signed,
  times,
} from "./wording.js";

export interface Cell {
  readonly text: string;
  readonly interval?: string;
  /** `best` of a column of totals; `better` or `worse` than the baseline, beyond the noise. */
  readonly tone?: "best" | "better" | "worse";
}

export interface Column {
  readonly head: string;
  /** For each contestant. */
  readonly cells: (Cell | undefined)[];
  readonly virtualBest?: string;
}

function toneOf({ sign }: Difference, good: 1 | -1): Cell["tone"] {
  return sign === 0 ? undefined : sign === good ? "better" : "worse";
}

function differenceCell(difference: Difference, format: (value: number) => string, good: 1 | -1): Cell {
  return {
    text: signed(difference.value, format),
    interval: interval(difference, format),
    tone: toneOf(difference, good),
  };
}

function against(
  { overall, comparisons }: Contest,
  head: string,
  cell: (comparison: Comparison) => Cell | undefined,
): Column {
  const cells: Column["cells"] = overall.contestants.map(() => undefined);
  for (const comparison of comparisons) cells[comparison.contestant] = cell(comparison);
  return { head, cells };
}

export function ratioColumn(contest: Contest, measure: Measure): Column {
  return against(
    contest,
    `× ${measure}`,
    ({ ratios: { [measure]: ratio } }) =>
      ratio && { text: times(ratio.value), interval: ratioInterval(ratio), tone: toneOf(ratio, -1) },
  );
}

/** The first is the number solved. Empty columns are left out, and PAR-2 is there only in a comparison by time. */
export function summaryColumns(analysis: Analysis, contest: Contest): Column[] {
  const { contestants, virtualBest } = contest.overall;
  const totals = (field: keyof Totals, format: (value: number) => string, best?: typeof Math.max): Cell[] => {
    const values: number[] = contestants.map((each) => each[field]);
    const top: number | undefined = best?.(...values);
    return values.map((value) => ({ text: format(value), tone: value === top ? "best" : undefined }));
  };
  const timed: boolean = analysis.by === "time";
  const checks = (c: number): Cell | undefined => {
    const text: string | undefined = certificates(analysis, c);
    return text === undefined ? undefined : { text };
  };
  const columns: (Column | false)[] = [
    { head: "solved", cells: totals("solved", count, Math.max), virtualBest: count(virtualBest.solved) },
    { head: "unique", cells: totals("unique", String) },
    timed && {
      head: "PAR-2",
      cells: totals("par2", seconds, Math.min),
      virtualBest: seconds(virtualBest.par2),
    },
    against(contest, "Δ solved", ({ solved }) => differenceCell(solved, count, 1)),
    timed && against(contest, "Δ PAR-2", ({ par2 }) => differenceCell(par2, seconds, -1)),
    ...shownMeasures(analysis).map((measure) => ratioColumn(contest, measure)),
    contest === analysis && { head: "certificates", cells: contestants.map((_, c) => checks(c)) },
  ];
  return columns.filter((column): column is Column => column !== false && column.cells.some(Boolean));
}
