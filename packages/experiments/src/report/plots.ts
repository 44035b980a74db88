// The cactus and scatter plots, each an SVG document that stands by itself.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { plural, visible } from "../words.js";
import type { Analysis } from "./analysis.js";
import type { JudgedRow } from "./judge.js";
import { colourOf, escapeText } from "./markup.js";

export interface Figure {
  readonly file: string;
  readonly svg: string;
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
const FASTEST = 0.001;
const LEGEND_LENGTH = 26;
/** Without its own text, a logarithmic axis leaves some ticks blank. */
const AXIS = { text: String, labelAnchor: "center", labelArrow: "none" } as const;
const STYLE = {
  fontFamily: "Helvetica, Arial, sans-serif",
  fontSize: "12px",
  color: "#24292f",
  background: "white",
};

function shortened(label: string, length: number): string {
  const chars: string[] = [...visible(label)];
  return chars.length <= length
    ? chars.join("")
    : `${chars.slice(0, length / 2).join("")}…${chars.slice(1 - length / 2).join("")}`;
}

/** Writes a node as XML, escaping all text and attributes in the same way for a file and for the page. */
function xml(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escapeText(node.textContent ?? "");
  const element = node as Element;
  // Plot's sheet would apply to the whole page, and a file needs none of it.
  if (element.localName === "style") return "";
  const attributes: string[] = [...element.attributes].map(({ name, value }) => {
    const short: string = /^(d|cx|cy|[xy][12]|transform)$/.test(name)
      ? value.replace(/(\.\d\d)\d+/g, "$1")
      : value;
    return ` ${name}="${escapeText(short)}"`;
  });
  return `<${element.localName}${attributes.join("")}>${[...element.childNodes].map(xml).join("")}</${element.localName}>`;
}

function draw(description: string, options: Plot.PlotOptions): string {
  const { document } = parseHTML("<!doctype html><html></html>");
  const svg: Element = Plot.plot({ ...options, document, style: STYLE, ariaLabel: description });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("role", "img");
  return xml(svg);
}

/** A logarithmic axis for times up to the limit, with room above for the unsolved. */
function timeAxis({ scored, experiment }: Analysis): { low: number; limit: number; ticks: number[] } {
  const limit: number = experiment.settings.timeLimit;
  let fastest: number = limit / 10;
  for (const { scores } of scored)
    for (const { par2 } of scores) fastest = Math.min(fastest, Math.max(par2, FASTEST));
  const steps: number[] = [];
  for (let power = Math.floor(Math.log10(fastest)); 10 ** power < limit; power++) {
    steps.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  }
  const low: number = steps.findLast((step) => step <= fastest) ?? fastest;
  const sparse: boolean = limit / low > 300;
  const ticks: number[] = steps.filter(
    (step, i) => step >= low && step <= limit / (sparse ? 3 : 1.6) && (!sparse || i % 3 === 0),
  );
  return { low, limit, ticks: [...ticks, limit] };
}

/** Each solved run adds its share of a problem, so that a curve ends at the contestant's number solved. */
function curve(runs: [time: number, share: number][], low: number): Point[] {
  let solved: number = 0;
  const points: Point[] = runs
    .sort((a, b) => a[0] - b[0])
    .map(([time, share]) => {
      solved += share;
      return [solved, Math.max(time, low)];
    });
  const stride: number = Math.ceil(points.length / LINE_POINTS);
  return points.filter((_, i) => i % stride === 0 || i === points.length - 1);
}

function cactus(analysis: Analysis): string {
  const { scored, contestants, overall } = analysis;
  const { low, limit, ticks } = timeAxis(analysis);
  const curveOf = (pick: (result: Analysis["scored"][number]) => number): Point[] => {
    const solved: Point[] = [];
    for (const result of scored) {
      const seeds: JudgedRow[] = result.runs[pick(result)];
      for (const { row, verdict } of seeds)
        if (verdict === "solved") solved.push([row.wall, 1 / seeds.length]);
    }
    return curve(solved, low);
  };
  const best = ({ scores }: Analysis["scored"][number]): number =>
    scores.reduce(
      (c, { solved, par2 }, other) => ((solved - scores[c].solved || scores[c].par2 - par2) > 0 ? other : c),
      0,
    );
  const lines = contestants.map(({ label }, c) => ({
    label,
    points: curveOf(() => c),
    stroke: colourOf(c),
    dash: c < 9 ? "none" : "8 2",
  }));
  if (lines.length > 1)
    lines.push({ label: "virtual best", points: curveOf(best), stroke: "#6e7781", dash: "3 3" });
  // With two contestants, the page has room for it beside the one scatter plot.
  const width: number = contestants.length === 2 ? 700 : 1040;
  const longest: number = Math.max(...lines.map(({ label }) => shortened(label, LEGEND_LENGTH).length));
  const most: number = Math.max(1, Math.ceil(overall.virtualBest.solved));
  const key = (i: number, dx: number) =>
    ({ frameAnchor: "top-right", textAnchor: "start", lineAnchor: "middle", dx, dy: 8 + 20 * i }) as const;
  return draw("Cactus plot: the time within which each number of problems is solved", {
    width,
    height: Math.max(contestants.length === 2 ? 340 : 380, 80 + 20 * lines.length),
    marginTop: 20,
    marginLeft: 58,
    marginBottom: 44,
    marginRight: 48 + 7 * longest,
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
      label: "Wall time (s)",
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
          Plot.dot(i === contestants.length ? [] : points.length <= 60 ? points : points.slice(-1), {
            fill: stroke,
            r: 2.5,
          }),
          Plot.dot([label], {
            ...key(i, 26),
            x: null,
            y: null,
            r: 4,
            stroke,
            fill: dash === "none" ? stroke : "none",
          }),
          Plot.text([shortened(label, LEGEND_LENGTH)], key(i, 38)),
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
    const cell = (time: number): number => Math.round((Math.log(time) / span) * cells);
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

function scatter(analysis: Analysis, axis: ReturnType<typeof timeAxis>, across: number, up: number): string {
  const { low, limit, ticks } = axis;
  const unsolved: number = 2 * limit;
  const [xLabel, yLabel] = [across, up].map((c) => analysis.contestants[c].label);
  const spots: Spot[] = analysis.scored.map(({ problem, scores }) => ({
    x: Math.max(scores[across].par2, low),
    y: Math.max(scores[up].par2, low),
    name: problem.name,
    others: 0,
  }));
  const scale = (label: string): Plot.ScaleOptions => ({
    type: "log",
    domain: [low, unsolved],
    ticks,
    grid: true,
    inset: 8,
    label: `${shortened(label, 36)} (s)`,
  });
  const guide = { strokeOpacity: 0.45, strokeDasharray: "3 3" } as const;
  return draw(`Scatter plot: ${yLabel} against ${xLabel}`, {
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

export function drawFigures(analysis: Analysis): Figure[] {
  const { contestants, baseline } = analysis;
  const axis = timeAxis(analysis);
  const slug = (c: number): string =>
    contestants[c].label.replace(/\W+/g, "-").replace(/^-|-$/g, "").slice(0, 30);
  const pair = (across: number, up: number, role: Figure["role"]): Figure => ({
    file: `scatter-${up + 1}-${across + 1}-${slug(up)}-vs-${slug(across)}.svg`,
    svg: scatter(analysis, axis, across, up),
    role,
  });
  const others: number[] = [...contestants.keys()].filter((c) => c !== baseline);
  const paired: number[] =
    contestants.length <= ALL_PAIRS_UP_TO && analysis.scored.length <= ALL_PAIRS_PROBLEMS ? others : [];
  return [
    { file: "cactus.svg", svg: cactus(analysis), role: "cactus" },
    ...others.map((c) => pair(baseline, c, "baseline")),
    ...paired.flatMap((across, i) => paired.slice(i + 1).map((up) => pair(across, up, "others"))),
  ];
}
