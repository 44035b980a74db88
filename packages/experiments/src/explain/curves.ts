// Depth, conflicts, Asserts and picked clauses over work, for both searches in each plot.
import * as Plot from "@observablehq/plot";
import { colourOf } from "../report/markup.js";
import { draw } from "../report/svg.js";
import type { Sample, Side } from "./recording.js";

/** If one run is this many times as long as the other, a linear axis would hide the shorter. */
const LOPSIDED = 20;
const TICKS = 5;

const short = (value: number): string => value.toLocaleString("en", { notation: "compact" });

interface Curve {
  readonly title: string;
  readonly field: keyof Sample;
  /** Drawn only if a search has any. */
  readonly optional?: boolean;
}

const CURVES: readonly Curve[] = [
  { title: "Depth", field: "deepest" },
  { title: "Conflicts", field: "conflicts" },
  { title: "Asserts", field: "asserts", optional: true },
  { title: "Picked clauses", field: "picked", optional: true },
];

/** `partedAt` is the work at which the searches part. */
export function drawCurves(sides: readonly Side[], partedAt: number | undefined): string[] {
  const totals = sides.map(({ recording }) => Math.max(recording.stats.work, 1));
  const most = Math.max(...totals);
  const logarithmic = most > LOPSIDED * Math.min(...totals);
  const least = logarithmic ? Math.max(Math.min(...totals) / 100, 1) : 0;
  const samples = sides.map(({ recording }) => recording.samples.filter(({ work }) => work >= least));

  const drawn = CURVES.filter(
    ({ field, optional }) => !optional || samples.flat().some((at) => at[field] > 0),
  );
  return drawn.map(({ title, field }) => {
    const top = Math.max(1, ...samples.flat().map((sample) => sample[field]));
    const marks = samples.flatMap((points, side) => {
      const colour = colourOf(side);
      const along = { x: "work", curve: field === "deepest" ? "step-before" : "linear" } as const;
      const band = { ...along, y1: "shallowest", y2: "deepest", fill: colour, fillOpacity: 0.2 };
      // The first is wider, so that it shows where the second lies on it.
      const strokeWidth = (field === "deepest" ? 0.6 : 1.4) * (side === 0 ? 2 : 1);
      return [
        field === "deepest" ? Plot.areaY(points, band) : null,
        Plot.line(points, { ...along, y: field, stroke: colour, strokeWidth }),
        Plot.dot(points.slice(-1), { x: "work", y: field, fill: colour, r: 3.5 }),
      ];
    });
    const parting = partedAt === undefined || partedAt < least ? [] : [partedAt];
    return draw(`${title} over work`, {
      width: 440,
      height: 250,
      marginLeft: 46,
      marginTop: 28,
      marginBottom: 40,
      x: {
        type: logarithmic ? "log" : "linear",
        domain: [least, most],
        label: logarithmic ? "Work (logarithmic)" : "Work",
        labelAnchor: "center",
        labelArrow: "none",
        ticks: TICKS,
        tickFormat: logarithmic ? "~s" : short,
      },
      y: {
        domain: [0, top],
        label: title,
        labelArrow: "none",
        grid: true,
        ticks: Math.min(top, TICKS),
        tickFormat: short,
      },
      marks: [Plot.ruleY([0]), Plot.ruleX(parting, { strokeDasharray: "3 3" }), ...marks],
    });
  });
}
