// The page's tables of figures.
import type { Row } from "../store/formats.js";
import { plural } from "../words.js";
import type { Analysis, Kind } from "./analysis.js";
import type { Contest } from "./contest.js";
import { colourOf, html, type Markup } from "./markup.js";
import { median } from "./statistics.js";
import { type Cell, type Column, ratioColumn, summaryColumns } from "./summary.js";
import { count, finding, seconds, shownMeasures, times } from "./wording.js";

/** Beyond this, the kinds are in summary.csv only. */
const LISTED_KINDS = 200;
const SHOWN_COUNTERS: readonly string[] = [
  "candidates",
  "splits",
  "asserts",
  "conflicts",
  "restarts",
  "work",
];

/** A contestant's colour and label. A column's head has the short one. */
export function nameOf({ contestants, heads }: Analysis, c: number, place: "row" | "column"): Markup {
  const { label } = contestants[c];
  return html`<span class="swatch" style="background:${colourOf(c)}"></span><bdi class="name" title="${label}">${place === "row" ? label : heads[c]}</bdi>`;
}

function cellOf(cell: Cell | undefined): Markup {
  const minus = (text: string = ""): string => text.replaceAll("-", "−");
  return html`<td><span class="${cell?.tone}">${minus(cell?.text)}</span> <small>${minus(cell?.interval)}</small></td>`;
}

export function summaryTable(analysis: Analysis, contest: Contest, id: string): Markup {
  const { overall, comparisons } = contest;
  const [first, ...columns] = summaryColumns(analysis, contest);
  const bar = (solved: number, colour: string): Markup =>
    html`<td class="bar"><span><span style="width:${((100 * solved) / (overall.problems || 1)).toFixed(1)}%;background:${colour}"></span></span></td>`;
  const rows: Markup[] = overall.contestants.map(({ solved }, c) => {
    const isBaseline: boolean = c === analysis.baseline && comparisons.length > 0;
    return html`<tr><th scope="row">${nameOf(analysis, c, "row")}${isBaseline && html` <small>baseline</small>`}</th>
      ${cellOf(first.cells[c])}${bar(solved, colourOf(c))}${columns.map(({ cells }) => cellOf(cells[c]))}</tr>`;
  });
  return html`<div class="scroll"><table id="${id}">
    <thead><tr><th>contestant</th><th>${first.head}</th><th class="text">of ${overall.problems}</th>${columns.map(({ head }) => html`<th>${head}</th>`)}</tr></thead>
    <tbody>${rows}<tr class="virtual"><th scope="row">virtual best</th><td>${first.virtualBest}</td>${bar(overall.virtualBest.solved, "#8c959f")}
      ${columns.map(({ virtualBest }) => html`<td>${virtualBest}</td>`)}</tr></tbody>
  </table></div>`;
}

export function findings(analysis: Analysis, { comparisons }: Contest): Markup {
  const items: Markup[] = comparisons.map((comparison) => {
    const { tone, text } = finding(comparison, analysis);
    const badge: string = tone === "noise" ? "within noise" : tone === "same" ? "same search" : tone;
    return html`<li><span class="tone ${tone}">${badge}</span>
      <span><b>${analysis.contestants[comparison.contestant].label}</b> ${text}</span></li>`;
  });
  return html`<ul class="findings">${items}</ul>`;
}

/** The ratios in every measure. Nothing if the summary has them all. */
export function ratiosTable(analysis: Analysis): Markup | false {
  const { measures, comparisons } = analysis;
  if (comparisons.length === 0 || measures.length === shownMeasures(analysis).length) return false;
  const columns: Column[] = measures.map((measure) => ratioColumn(analysis, measure));
  const rows: Markup[] = comparisons.map(
    ({ contestant: c, ratios }) =>
      html`<tr><th scope="row">${nameOf(analysis, c, "row")}</th><td>${ratios.time?.problems ?? 0}</td>${columns.map(({ cells }) => cellOf(cells[c]))}</tr>`,
  );
  return html`<p class="hint">Geometric-mean ratios to the baseline. A strategy's own computing is in the time, and not in the work.</p>
  <div class="scroll"><table id="ratios">
    <thead><tr><th>contestant</th><th>both solve</th>${columns.map(({ head }) => html`<th>${head}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table></div>`;
}

export function kindsTable(analysis: Analysis): Markup {
  const { contestants, kinds, by } = analysis;
  const row = ({ name, problems, contestants: totals, virtualBest, ratios }: Kind): Markup => {
    const most: number = Math.max(...totals.map(({ solved }) => solved));
    const contested: boolean = totals.some(({ solved }) => solved < most);
    const cost = (c: number): string => {
      if (by === "time") return seconds(totals[c].par2);
      const both: (number | undefined)[] = [ratios[c][by], ratios[c].time];
      return both.some(Boolean)
        ? both.map((ratio) => (ratio ? `×${times(ratio)}` : "–")).join(" ")
        : "\u00a0";
    };
    const cells: Markup[] = totals.map(
      ({ solved, unique }, c) =>
        html`<td><span class="${contested && solved === most && "best"}">${count(solved)}</span>${unique > 0 && ` (${unique})`}<small>${cost(c)}</small></td>`,
    );
    return html`<tr><th scope="row"><bdi class="name" title="${name}">${name}</bdi></th><td>${problems}</td>${cells}
      <td class="virtual">${count(virtualBest.solved)}<small>${by === "time" ? seconds(virtualBest.par2) : "\u00a0"}</small></td></tr>`;
  };
  const below: string =
    by === "time" ? "PAR-2 in seconds" : `the ratios to the baseline in ${by} and in time`;
  return html`<p class="hint">Solved, with the uniquely solved in brackets, over ${below}.
    The kind is the problem's SPC header, or else its folder.
    ${kinds.length > LISTED_KINDS && `The first ${LISTED_KINDS} of ${kinds.length} kinds are here, and all are in summary.csv.`}</p>
  <div class="scroll"><table id="kinds" class="dense">
    <thead><tr><th>kind</th><th>problems</th>${contestants.map((_, c) => html`<th>${nameOf(analysis, c, "column")}</th>`)}<th>virtual best</th></tr></thead>
    <tbody>${kinds.slice(0, LISTED_KINDS).map(row)}</tbody>
  </table></div>`;
}

/** Effort is comparable only where every contestant got to the end. */
export function effortTable(analysis: Analysis): Markup {
  const common = analysis.scored.filter(({ scores }) => scores.every(({ solved }) => solved === 1));
  if (common.length === 0) return html`<p class="hint">No problem was solved by every contestant.</p>`;
  const counters: string[] = analysis.counters.filter((name) => SHOWN_COUNTERS.includes(name));
  const rows: Markup[] = analysis.contestants.map((_, c) => {
    const own: Row[] = [];
    for (const { runs } of common) for (const { row } of runs[c]) own.push(row);
    const cell = (digits: number, pick: (row: Row) => number | null | undefined): Markup => {
      const value: number | undefined = median(own.map(pick).filter((each) => typeof each === "number"));
      return html`<td>${value?.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? "–"}</td>`;
    };
    return html`<tr><th scope="row">${nameOf(analysis, c, "row")}</th>
      ${[cell(2, (row) => row.wall), cell(2, (row) => row.cpu), cell(0, (row) => row.memory)]}
      ${counters.map((name) => cell(0, (row) => row.stats?.[name]))}</tr>`;
  });
  return html`<p class="hint">Medians over the ${plural(common.length, "problem")} that every contestant solved.
    The search counters do not depend on the machine.</p>
  <div class="scroll"><table id="effort" class="dense">
    <thead><tr><th>contestant</th><th>wall (s)</th><th>CPU (s)</th><th>memory (MB)</th>${counters.map((name) => html`<th>${name}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table></div>`;
}
