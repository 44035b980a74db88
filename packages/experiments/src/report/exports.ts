// CSV and LaTeX. Names are the user's text, and stay text in both.
import { type Piece, repeatCommand, templateOf } from "../run/command.js";
import { visible } from "../words.js";
import { type Analysis, type Kind, namesIn } from "./analysis.js";
import type { Comparison, Contest } from "./contest.js";
import type { Difference, Standings } from "./statistics.js";
import { type Column, summaryColumns } from "./summary.js";
import { legend, scope } from "./wording.js";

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
  const { rows } = analysis.experiment;
  const marks = (["cut", "opposite", "winner"] as const).filter((name) => rows.some((row) => row[name]));
  const parts: string[] = namesIn(rows, "calls");
  const calls: string[] = parts.map((part) => `calls_${part}`);
  const lines: string[] = [csvLine([...head, ...counters, ...calls, ...marks, "host", "message", "command"])];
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
            ...parts.map((part) => row.calls && (row.calls[part] ?? 0)),
            ...marks.map((name) => row[name]),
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

/** The rows of the contest come first. They have an empty kind, and the intervals. */
export function summaryCsv(
  { contestants, measures }: Analysis,
  contest: Contest,
  kinds: readonly Kind[],
): string {
  const round = (value: number | undefined): Cell => (value === undefined ? value : Number(value.toFixed(6)));
  const columns = (name: string, value: string): string[] =>
    [value, "low", "high", "significant"].map((part) => `${name}_${part}`);
  const cells = (figure: Partial<Difference> = {}): Cell[] => [
    round(figure.value),
    round(figure.low),
    round(figure.high),
    figure.sign === undefined ? undefined : figure.sign ? "yes" : "no",
  ];
  const head: string[] = [
    ..."kind contestant problems solved unique par2".split(" "),
    ...columns("solved", "difference"),
    ...columns("par2", "difference"),
    ...measures.flatMap((measure) => columns(measure, "ratio")),
  ];
  const rowsOf = (
    kind: string,
    standings: Standings,
    figures: (c: number) => (Partial<Difference> | undefined)[],
  ): Cell[][] => {
    const { problems, contestants: totals, virtualBest } = standings;
    return [
      ...totals.map(({ solved, unique, par2 }, c): Cell[] => [
        ...[kind, contestants[c].label, problems, round(solved), unique, round(par2)],
        ...figures(c).flatMap((figure) => cells(figure)),
      ]),
      [kind, "virtual best", problems, round(virtualBest.solved), null, round(virtualBest.par2)],
    ];
  };
  const against = (c: number): (Difference | undefined)[] => {
    const found: Comparison | undefined = contest.comparisons.find(({ contestant }) => contestant === c);
    return found ? [found.solved, found.par2, ...measures.map((measure) => found.ratios[measure])] : [];
  };
  const rows: Cell[][] = [
    head,
    ...rowsOf("", contest.overall, against),
    ...kinds.flatMap((kind) =>
      rowsOf(kind.name, kind, (c) => [
        {},
        {},
        ...measures.map((measure) => ({ value: kind.ratios[c][measure] })),
      ]),
    ),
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

function latexHead(head: string): string {
  return head
    .replace(/^[a-z]/, (letter) => letter.toUpperCase())
    .replace("PAR-2", "PAR-2 (s)")
    .replace("Δ", "$\\Delta$")
    .replace("×", "$\\times$");
}

export function latexTable(analysis: Analysis): string {
  const { contestants, baseline, contradictions } = analysis;
  const columns: Column[] = summaryColumns(analysis, analysis).filter(({ head }) => head !== "certificates");
  const line = (cells: readonly string[]): string => `  ${cells.join(" & ")} \\\\`;
  const rows: string[] = contestants.map(({ label }, c) => {
    const cells: string[] = columns.map(({ cells: { [c]: cell } }) =>
      cell?.interval ? `$${cell.text}${cell.tone ? "^{*}" : ""}$ $${cell.interval}$` : (cell?.text ?? ""),
    );
    return line([latexText(label) + (c === baseline ? " (baseline)" : ""), ...cells]);
  });
  return [
    `% Needs \\usepackage{booktabs}. ${scope(analysis)}.`,
    `% ${legend(analysis) ?? ""} A star marks a difference beyond the noise.`,
    ...(contradictions.length > 0 ? ["% WARNING: some answers are contradicted. See report.html."] : []),
    `\\begin{tabular}{l${"r".repeat(columns.length)}}`,
    "  \\toprule",
    line(["Contestant", ...columns.map(({ head }) => latexHead(head))]),
    "  \\midrule",
    ...rows,
    "  \\midrule",
    line(["Virtual best", ...columns.map(({ virtualBest = "" }) => virtualBest)]),
    "  \\bottomrule",
    "\\end{tabular}",
    "",
  ].join("\n");
}
