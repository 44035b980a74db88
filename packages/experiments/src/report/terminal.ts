import { plural, visible } from "../words.js";
import type { Analysis } from "./analysis.js";
import { certificates, count, finding, interval, scope, seconds, signed, whoSaidWhat } from "./wording.js";

const LISTED_CONTRADICTIONS = 20;

/** The first column goes left and the others right. Empty columns are dropped. */
function aligned(rows: string[][]): string[] {
  const cells: string[][] = rows.map((row) => row.map(visible));
  const columns: number[] = [...rows[0].keys()].filter((c) => rows.slice(1).some((row) => row[c]));
  const width = (c: number): number => Math.max(...cells.map((row) => row[c]?.length ?? 0));
  const pad = (text: string, c: number): string =>
    c === 0 ? text.padEnd(width(c)) : text.padStart(width(c));
  return cells.map((row) =>
    columns
      .map((c) => pad(row[c] ?? "", c))
      .join("   ")
      .trimEnd(),
  );
}

function contradictionLines({ contradictions }: Analysis): string[] {
  if (contradictions.length === 0) return [];
  const more: number = contradictions.length - LISTED_CONTRADICTIONS;
  return [
    `CONTRADICTIONS on ${plural(contradictions.length, "problem")}:`,
    ...contradictions
      .slice(0, LISTED_CONTRADICTIONS)
      .map((each) => `  ${each.problem.name}: ${whoSaidWhat(each)}`),
    ...(more > 0 ? [`  and ${more} more, in the report`] : []),
  ];
}

function tableLines(analysis: Analysis): string[] {
  const { contestants, overall, comparisons, baseline } = analysis;
  const rows: string[][] = contestants.map(({ label }, c) => {
    const { solved, unique, par2 } = overall.contestants[c];
    const against = comparisons.find(({ contestant }) => contestant === c);
    return [
      c === baseline && comparisons.length > 0 ? `${label} (baseline)` : label,
      count(solved),
      String(unique),
      seconds(par2),
      against ? `${signed(against.solved.value, count)} ${interval(against.solved, count)}` : "",
      against ? `${signed(against.par2.value, seconds)} ${interval(against.par2, seconds)}` : "",
      certificates(analysis, c) ?? "",
    ];
  });
  return aligned([
    ["contestant", "solved", "unique", "PAR-2", "Δ solved [95%]", "Δ PAR-2 [95%]", "certificates"],
    ...rows,
    ["virtual best", count(overall.virtualBest.solved), "", seconds(overall.virtualBest.par2)],
  ]);
}

export function terminalText(analysis: Analysis): string {
  const { contestants, comparisons, baseline, notes } = analysis;
  const paragraphs: string[][] = [
    contradictionLines(analysis),
    [scope(analysis)],
    tableLines(analysis),
    comparisons.map(
      (each) => `${contestants[each.contestant].label} ${finding(each, contestants[baseline].label).text}`,
    ),
    notes.map((note) => `Note: ${note}`),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(visible).join("\n")}\n`)
    .join("\n");
}
