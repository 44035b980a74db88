// The cactus and scatter plots.
import * as Plot from "@observablehq/plot";
import type { Measure } from "../api.js";
import { plural, visible } from "../words.js";
import type { Analysis, ScoredProblem } from "./analysis.js";
import { type Axis, axisOf } from "./axes.js";
import type { JudgedRow } from "./judge.js";
import { colourOf } from "./markup.js";
import { amountOf } from "./measures.js";
import { mean } from "./statistics.js";
import { draw } from "./svg.js";
import { compact } from "./wording.js";

export interface Figure {
  readonly file: string;
  readonly svg: string;
  readonly measure: Measure;
  /** Whether it is the cactus plot, or compares with the baseline, or compares two others. */
  readonly role: "cactus" | "baseline" | "others";
}

type Point = [x: number, y: number];

/** More points than these add nothing to see, and make the page slow. */
const LINE_POINTS = 500;
const SCATTER_POINTS = 600;
/** Above this many problems or contestants, only the pairs with the baseline are drawn. */
const ALL_PAIRS_PROBLEMS = 5000;
const ALL_PAIRS_UP_TO = 12;
/** Up to this many curves, the legend fits in the corner that they leave free. */
const INNER_LEGEND = 10;
const LEGEND_LENGTH = 26;
/** Without its own text, a logarithmic axis leaves some ticks blank. */
const AXIS = { text: compact, labelAnchor: "center", labelArrow: "none" } as const;

function shortened(label: string, length: number): string {
  const chars: string[] = [...visible(label)];
  return chars.length <= length
    ? chars.join("")
    : `${chars.slice(0, length / 2).join("")}…${chars.slice(1 - length / 2).join("")}`;
}

/** Each solved run adds its share of a problem, so that a curve ends at the contestant's number solved. */
function curve(runs: [amount: number, share: number][], low: number): Point[] {
  let solved: number = 0;
  const points: Point[] = runs
    .sort((a, b) => a[0] - b[0])
    .map(([amount, share]) => {
      solved += share;
      return [solved, Math.max(amount, low)];
    });
  const stride: number = Math.ceil(points.length / LINE_POINTS);
  return points.filter((_, i) => i % stride === 0 || i === points.length - 1);
}

/** What a contestant's runs on a problem took, as the mean over seeds, with each unsolved one above the limit. */
function costOf(seeds: readonly JudgedRow[], { measure, low, unsolved }: Axis): number {
  const amount = ({ row, verdict }: JudgedRow): number =>
    verdict === "solved" ? (amountOf(row, measure) ?? unsolved) : unsolved;
  return Math.min(Math.max(mean(seeds.map(amount)), low), unsolved);
}

/** The contestants that have a measure. */
function measured({ contestants }: Analysis, measure: Measure): number[] {
  return [...contestants.keys()].filter((c) => measure === "time" || contestants[c].kind === "splitlab");
}

function cactus(analysis: Analysis, axis: Axis): string {
  const { scored, heads, overall, measures } = analysis;
  const { measure, low, limit, ticks } = axis;
  const shown: number[] = measured(analysis, measure);
  const curveOf = (pick: (result: ScoredProblem) => number): Point[] => {
    const solved: Point[] = [];
    for (const result of scored) {
      const seeds: JudgedRow[] = result.runs[pick(result)];
      for (const run of seeds)
        if (run.verdict === "solved") solved.push([costOf([run], axis), 1 / seeds.length]);
    }
    return curve(solved, low);
  };
  const best = ({ scores, runs }: ScoredProblem): number =>
    shown.reduce((c, other) =>
      (scores[other].solved - scores[c].solved || costOf(runs[c], axis) - costOf(runs[other], axis)) > 0
        ? other
        : c,
    );
  const lines = shown.map((c) => ({
    label: heads[c],
    points: curveOf(() => c),
    stroke: colourOf(c),
    dash: c < 9 ? "none" : "8 2",
  }));
  if (lines.length > 1)
    lines.push({ label: "virtual best", points: curveOf(best), stroke: "#6e7781", dash: "3 3" });
  // The plot of a counter stands beside that of time.
  const narrow: boolean = measures.length > 1 && heads.length < INNER_LEGEND;
  const longest: number = Math.max(...lines.map(({ label }) => shortened(label, LEGEND_LENGTH).length));
  const most: number = Math.max(1, Math.ceil(overall.virtualBest.solved));
  const key = (i: number, dx: number) =>
    ({
      frameAnchor: narrow ? "top-left" : "top-right",
      textAnchor: "start",
      lineAnchor: "middle",
      dx,
      dy: 10 + 17 * i,
    }) as const;
  return draw(`Cactus plot: the ${measure} within which each number of problems is solved`, {
    width: narrow ? 520 : 1040,
    height: Math.max(380, 80 + 17 * lines.length),
    marginTop: 20,
    marginLeft: 58,
    marginBottom: 44,
    marginRight: narrow ? 12 : 48 + 7 * longest,
    x: {
      label: "Problems solved",
      labelAnchor: "center",
      labelArrow: "none",
      domain: [0, most],
      ticks: Math.min(most, 10),
      tickFormat: "d",
      insetRight: 8,
    },
    y: {
      label: measure === "time" ? "Wall time (s)" : measure[0].toUpperCase() + measure.slice(1),
      type: "log",
      domain: [low, limit],
      ticks,
      grid: true,
    },
    marks: [
      Plot.ruleY([low], { strokeOpacity: 0.4 }),
      Plot.axisY(ticks, AXIS),
      lines
        .map(({ label, points, stroke, dash }, i) => [
          Plot.line(points, { stroke, strokeWidth: 1.8, strokeDasharray: dash }),
          Plot.dot(i === shown.length ? [] : points.length <= 60 ? points : points.slice(-1), {
            fill: stroke,
            r: 2.5,
          }),
          Plot.dot([label], {
            ...key(i, 16),
            x: null,
            y: null,
            r: 4,
            stroke,
            fill: dash === "none" ? stroke : "none",
          }),
          Plot.text([shortened(label, LEGEND_LENGTH)], key(i, 26)),
        ])
        .reverse(),
    ],
  });
}

interface Spot {
  readonly x: number;
  readonly y: number;
  readonly name: string;
  others: number;
}

/** Merges points that lie close together, on ever coarser grids, until few enough are left. Outliers stay. */
function thinned(spots: Spot[], span: number): Spot[] {
  let left: Spot[] = spots;
  for (let cells = 128; left.length > SCATTER_POINTS; cells *= 0.7) {
    const cell = (amount: number): number => Math.round((Math.log(amount) / span) * cells);
    const kept = new Map<number, Spot>();
    for (const spot of left) {
      const key: number = cell(spot.x) * 4096 + cell(spot.y);
      const first: Spot | undefined = kept.get(key);
      if (first) first.others += spot.others + 1;
      else kept.set(key, spot);
    }
    left = [...kept.values()];
  }
  return left;
}

function scatter(analysis: Analysis, axis: Axis, across: number, up: number): string {
  const { measure, low, unsolved, ticks } = axis;
  const [xLabel, yLabel] = [across, up].map((c) => analysis.heads[c]);
  const spots: Spot[] = analysis.scored.map(({ problem, runs }) => ({
    x: costOf(runs[across], axis),
    y: costOf(runs[up], axis),
    name: problem.name,
    others: 0,
  }));
  const scale = (label: string): Plot.ScaleOptions => ({
    type: "log",
    domain: [low, unsolved],
    ticks,
    grid: true,
    inset: 8,
    label: `${shortened(label, 32)} (${measure === "time" ? "s" : measure})`,
  });
  const guide = { strokeOpacity: 0.45, strokeDasharray: "3 3" } as const;
  return draw(`Scatter plot of ${measure}: ${yLabel} against ${xLabel}`, {
    width: 340,
    height: 340,
    marginTop: 20,
    marginRight: 12,
    marginLeft: 54,
    marginBottom: 44,
    x: scale(xLabel),
    y: scale(yLabel),
    color: { type: "identity" },
    marks: [
      Plot.frame({ strokeOpacity: 0.25 }),

      Plot.axisX(ticks, AXIS),
      Plot.axisY(ticks, AXIS),
      Plot.line(
        [
          [low, low],
          [unsolved, unsolved],
        ],
        { strokeOpacity: 0.45, strokeWidth: 1 },
      ),
      Plot.ruleX([unsolved], guide),
      Plot.ruleY([unsolved], guide),
      Plot.text(["unsolved"], { frameAnchor: "top-right", dy: -14, fillOpacity: 0.65, fontSize: 11 }),
      Plot.dot(thinned(spots, Math.log(unsolved / low)), {
        x: "x",
        y: "y",
        r: 3,
        fill: ({ x, y }: Spot) => (x === y ? "#6e7781" : colourOf(y < x ? up : across)),
        fillOpacity: 0.65,
        title: ({ name, others }: Spot) =>
          visible(name) + (others > 0 ? ` and ${plural(others, "other")}` : ""),
      }),
    ],
  });
}

function figuresOf(analysis: Analysis, measure: Measure): Figure[] {
  const { contestants, baseline, by, scored } = analysis;
  const axis: Axis = axisOf(analysis, measure);
  const ending: string = measure === "time" ? ".svg" : `-${measure}.svg`;
  const slug = (c: number): string =>
    contestants[c].label.replace(/\W+/g, "-").replace(/^-|-$/g, "").slice(0, 30);
  const pair = (across: number, up: number, role: Figure["role"]): Figure => ({
    file: `scatter-${up + 1}-${across + 1}-${slug(up)}-vs-${slug(across)}${ending}`,
    svg: scatter(analysis, axis, across, up),
    measure,
    role,
  });
  const shown: number[] = measured(analysis, measure);
  // Where the baseline is an outside prover, the counters are plotted against the first that has them.
  const base: number = shown.includes(baseline) ? baseline : shown[0];
  const others: number[] = shown.filter((c) => c !== base);
  const small: boolean = contestants.length <= ALL_PAIRS_UP_TO && scored.length <= ALL_PAIRS_PROBLEMS;
  const main: boolean = measure === by || measure === "time";
  const paired: number[] = small && main ? others : [];
  return [
    { file: `cactus${ending}`, svg: cactus(analysis, axis), measure, role: "cactus" },
    ...(small || main ? others : []).map((c) => pair(base, c, "baseline")),
    ...paired.flatMap((across, i) => paired.slice(i + 1).map((up) => pair(across, up, "others"))),
  ];
}

export function drawFigures(analysis: Analysis): Figure[] {
  return analysis.measures
    .filter((measure) => measured(analysis, measure).length > 0)
    .flatMap((measure) => figuresOf(analysis, measure));
}
