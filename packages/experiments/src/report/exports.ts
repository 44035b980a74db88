// CSV and LaTeX. Names are the user's text, and stay text in both.
import { type Piece, repeatCommand, templateOf } from "../run/command.js";
import { visible } from "../words.js";
import type { Analysis } from "./analysis.js";
import type { Difference, Standings } from "./statistics.js";
import { count, interval, scope, seconds, signed } from "./wording.js";

type Cell = string | number | null | undefined;

export function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return `${cell ?? ""}`;
  if (/^\w[^",;\t\r\n]*$/.test(cell)) return cell;
  // A spreadsheet takes these for the start of a formula, even in quotes.
  const text: string = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",")}\r\n`;
}

export function runsCsv(analysis: Analysis): string {
  const { counters } = analysis;
  const templates: Piece[][] = analysis.contestants.map((entrant) => templateOf(entrant, entrant.settings));
  const head: string[] =
    "problem kind expected contestant seed status verdict check ended wall cpu memory".split(" ");
  const lines: string[] = [csvLine([...head, ...counters, "host", "message", "command"])];
  for (const { problem, runs } of analysis.results) {
    runs.forEach((seeds, c) => {
      for (const { row, verdict } of seeds) {
        const what: Cell[] = [problem.name, problem.kind, problem.expected, row.contestant, row.seed];
        const how: Cell[] = [row.status, verdict, row.check, row.ended, row.wall, row.cpu, row.memory];
        const search: Cell[] = counters.map((name) => row.stats?.[name]);
        lines.push(
          csvLine([
            ...what,
            ...how,
            ...search,
            row.host,
            row.message,
            repeatCommand(templates[c], problem, row.seed),
          ]),
        );
      }
    });
  }
  return lines.join("");
}

/** The rows for all problems come first. They have an empty kind, and the differences from the baseline. */
export function summaryCsv({ contestants, overall, kinds, comparisons }: Analysis): string {
  const round = (value: number): number => Number(value.toFixed(6));
  const columns = (name: string): string[] =>
    ["difference", "low", "high", "significant"].map((part) => `${name}_${part}`);
  const cells = ({ value, low, high, sign }: Difference): Cell[] => [
    round(value),
    round(low),
    round(high),
    sign ? "yes" : "no",
  ];
  const head: string[] = [
    "kind",
    "contestant",
    "problems",
    "solved",
    "unique",
    "par2",
    ...columns("solved"),
    ...columns("par2"),
  ];
  const rowsOf = (
    kind: string,
    { problems, contestants: totals, virtualBest }: Standings,
    all: boolean,
  ): Cell[][] => [
    ...totals.map(({ solved, unique, par2 }, c): Cell[] => {
      const against = all ? comparisons.find(({ contestant }) => contestant === c) : undefined;
      const differences: Cell[] = against ? [...cells(against.solved), ...cells(against.par2)] : [];
      return [kind, contestants[c].label, problems, round(solved), unique, round(par2), ...differences];
    }),
    [kind, "virtual best", problems, round(virtualBest.solved), null, round(virtualBest.par2)],
  ];
  const rows: Cell[][] = [
    head,
    ...rowsOf("", overall, true),
    ...kinds.flatMap(([kind, each]) => rowsOf(kind, each, false)),
  ];
  return rows.map((row) => csvLine(head.map((_, i) => row[i]))).join("");
}

const LATEX: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "`": "\\textasciigrave{}",
  // After the end of a table's row, these would be read as its options.
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
};

export function latexText(text: string): string {
  return visible(text)
    .replace(/[\\~^<>|"`[\]*&%$#_{}]/g, (char) => LATEX[char] ?? `\\${char}`)
    .replace(/-(?=-)/g, "-{}");
}

export function latexTable(analysis: Analysis): string {
  const { contestants, overall, comparisons, baseline, contradictions } = analysis;
  const cell = (difference: Difference, format: (value: number) => string): string =>
    `$${signed(difference.value, format)}${difference.sign ? "^{*}" : ""}$ $${interval(difference, format)}$`;
  const rows: string[] = contestants.map(({ label }, c) => {
    const { solved, unique, par2 } = overall.contestants[c];
    const against = comparisons.find(({ contestant }) => contestant === c);
    const differences: string[] = against
      ? [cell(against.solved, count), cell(against.par2, seconds)]
      : ["", ""];
    const name: string = latexText(label) + (c === baseline ? " (baseline)" : "");
    return `  ${[name, count(solved), unique, seconds(par2), ...differences].join(" & ")} \\\\`;
  });
  return [
    `% Needs \\usepackage{booktabs}. ${scope(analysis)}.`,
    "% Brackets hold 95% paired bootstrap intervals. A star marks a difference beyond the noise.",
    ...(contradictions.length > 0 ? ["% WARNING: some answers are contradicted. See report.html."] : []),
    "\\begin{tabular}{lrrrrr}",
    "  \\toprule",
    "  Contestant & Solved & Unique & PAR-2 (s) & $\\Delta$ solved & $\\Delta$ PAR-2 (s) \\\\",
    "  \\midrule",
    ...rows,
    "  \\midrule",
    `  Virtual best & ${count(overall.virtualBest.solved)} & & ${seconds(overall.virtualBest.par2)} & & \\\\`,
    "  \\bottomrule",
    "\\end{tabular}",
    "",
  ].join("\n");
}
