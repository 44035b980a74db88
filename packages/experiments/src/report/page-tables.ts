// The page's tables of figures.
import type { Row } from "../store/formats.js";
import { plural } from "../words.js";
import type { Analysis, Comparison } from "./analysis.js";
import { colourOf, html, type Markup } from "./markup.js";
import { type Difference, median, type Standings } from "./statistics.js";
import { certificates, count, finding, interval, seconds, signed } from "./wording.js";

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

export function nameOf({ contestants }: Analysis, c: number): Markup {
  const { label } = contestants[c];
  return html`<span class="swatch" style="background:${colourOf(c)}"></span><bdi class="name" title="${label}">${label}</bdi>`;
}

function differenceCell(difference: Difference, format: (value: number) => string, good: 1 | -1): Markup {
  const tone: string = difference.sign === 0 ? "" : difference.sign === good ? "better" : "worse";
  const minus = (text: string): string => text.replaceAll("-", "−");
  return html`<td><span class="${tone}">${minus(signed(difference.value, format))}</span>
    <small>${minus(interval(difference, format))}</small></td>`;
}

export function summaryTable(analysis: Analysis): Markup {
  const { overall, comparisons, baseline } = analysis;
  const compared: boolean = comparisons.length > 0;
  const checks: (string | undefined)[] = overall.contestants.map((_, c) => certificates(analysis, c));
  const checked: boolean = checks.some(Boolean);
  const most: number = Math.max(...overall.contestants.map(({ solved }) => solved));
  const least: number = Math.min(...overall.contestants.map(({ par2 }) => par2));
  const bar = (solved: number, colour: string): Markup =>
    html`<td class="bar"><span><span style="width:${((100 * solved) / (overall.problems || 1)).toFixed(1)}%;background:${colour}"></span></span></td>`;
  const rows: Markup[] = overall.contestants.map(({ solved, unique, par2 }, c) => {
    const against: Comparison | undefined = comparisons.find(({ contestant }) => contestant === c);
    return html`<tr><th scope="row">${nameOf(analysis, c)}</th>
      <td class="${solved === most && "best"}">${count(solved)}</td>${bar(solved, colourOf(c))}<td>${unique}</td>
      <td class="${par2 === least && "best"}">${seconds(par2)}</td>
      ${against && [differenceCell(against.solved, count, 1), differenceCell(against.par2, seconds, -1)]}
      ${compared && c === baseline && html`<td class="virtual">baseline</td><td class="virtual">baseline</td>`}
      ${checked && html`<td>${checks[c]}</td>`}</tr>`;
  });
  const best = overall.virtualBest;
  return html`<div class="scroll"><table id="summary">
    <thead><tr><th>Contestant</th><th>Solved</th><th class="text">of ${overall.problems}</th><th>Unique</th><th>PAR-2 (s)</th>
      ${compared && html`<th>Δ solved [95%]</th><th>Δ PAR-2 [95%]</th>`}${checked && html`<th>Certificates</th>`}</tr></thead>
    <tbody>${rows}<tr class="virtual"><th scope="row">virtual best</th><td>${count(best.solved)}</td>${bar(best.solved, "#8c959f")}
      <td></td><td>${seconds(best.par2)}</td>${compared && html`<td></td><td></td>`}${checked && html`<td></td>`}</tr></tbody>
  </table></div>`;
}

export function findings({ comparisons, contestants, baseline }: Analysis): Markup {
  const items: Markup[] = comparisons.map((comparison) => {
    const { tone, text } = finding(comparison, contestants[baseline].label);
    return html`<li><span class="tone ${tone}">${tone === "noise" ? "within noise" : tone}</span>
      <span><b>${contestants[comparison.contestant].label}</b> ${text}</span></li>`;
  });
  return html`<ul class="findings">${items}</ul>`;
}

export function kindsTable(analysis: Analysis): Markup {
  const { contestants, kinds } = analysis;
  const row = ([kind, { problems, contestants: totals, virtualBest }]: [string, Standings]): Markup => {
    const most: number = Math.max(...totals.map(({ solved }) => solved));
    const contested: boolean = totals.some(({ solved }) => solved < most);
    const cells: Markup[] = totals.map(
      ({ solved, unique, par2 }) =>
        html`<td><span class="${contested && solved === most && "best"}">${count(solved)}</span>${unique > 0 && ` (${unique})`}<small>${seconds(par2)}</small></td>`,
    );
    return html`<tr><th scope="row"><bdi class="name" title="${kind}">${kind}</bdi></th><td>${problems}</td>${cells}
      <td class="virtual">${count(virtualBest.solved)}<small>${seconds(virtualBest.par2)}</small></td></tr>`;
  };
  return html`<p class="hint">Solved, with the uniquely solved in brackets, over PAR-2 in seconds.
    The kind is the problem's SPC header, or else its folder.
    ${kinds.length > LISTED_KINDS && `The first ${LISTED_KINDS} of ${kinds.length} kinds are here, and all are in summary.csv.`}</p>
  <div class="scroll"><table id="kinds" class="dense">
    <thead><tr><th>Kind</th><th>Problems</th>${contestants.map((_, c) => html`<th>${nameOf(analysis, c)}</th>`)}<th>virtual best</th></tr></thead>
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
    return html`<tr><th scope="row">${nameOf(analysis, c)}</th>
      ${[cell(2, (row) => row.wall), cell(2, (row) => row.cpu), cell(0, (row) => row.memory)]}
      ${counters.map((name) => cell(0, (row) => row.stats?.[name]))}</tr>`;
  });
  return html`<p class="hint">Medians over the ${plural(common.length, "problem")} that every contestant solved.
    The search counters do not depend on the machine.</p>
  <div class="scroll"><table id="effort" class="dense">
    <thead><tr><th>Contestant</th><th>Wall (s)</th><th>CPU (s)</th><th>Memory (MB)</th>${counters.map((name) => html`<th>${name}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table></div>`;
}
