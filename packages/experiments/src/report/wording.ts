// Figures and findings as text, the same in the terminal, the page and LaTeX.
import type { Measure } from "../api.js";
import { plural } from "../words.js";
import type { Analysis } from "./analysis.js";
import type { Comparison } from "./contest.js";
import type { Contradiction, JudgedRow } from "./judge.js";
import { type Difference, fewestDiffering, type Ratio } from "./statistics.js";

/** A number of problems. It is a mean, and so may be fractional, when there are several seeds. */
export function count(value: number): string {
  return String(Number(value.toFixed(1)));
}

export function seconds(value: number): string {
  return value.toFixed(Math.abs(value) < 10 ? 3 : 2);
}

export function signed(value: number, format: (value: number) => string): string {
  const size: string = format(Math.abs(value));
  return Number(size) === 0 ? size : `${value < 0 ? "-" : "+"}${size}`;
}

export function interval({ low, high }: Difference, format: (value: number) => string): string {
  return `[${signed(low, format)}, ${signed(high, format)}]`;
}

/** A ratio, to about three figures. */
export function times(value: number): string {
  return value.toFixed(value < 0.1 ? 3 : value < 10 ? 2 : value < 100 ? 1 : 0);
}

export function ratioInterval({ low, high }: Ratio): string {
  return `[${times(low)}, ${times(high)}]`;
}

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** Such as `0.05` and `1.5M`. */
export function compact(value: number): string {
  return COMPACT.format(value);
}

/** The ratios that a summary shows. Time always stands beside work, since a strategy's own computing is not charged. */
export function shownMeasures({ by, measures }: Analysis): Measure[] {
  return by !== "time" ? [by, "time"] : measures.includes("work") ? ["time", "work"] : ["time"];
}

export type Tone = "better" | "worse" | "mixed" | "noise" | "same";

interface Finding {
  readonly tone: Tone;
  readonly text: string;
}

/** The side of a comparison that is not the number solved. */
interface Cost {
  readonly name: string;
  readonly sign: Difference["sign"];
  readonly clause: string;
}

function costOf({ par2, ratios }: Comparison, by: Measure): Cost {
  if (by === "time")
    return { name: "PAR-2", sign: par2.sign, clause: `has a ${par2.sign < 0 ? "better" : "worse"} PAR-2` };
  // An outside prover has no counters.
  const name: Measure = ratios[by] ? by : "time";
  const sign: Difference["sign"] = ratios[name]?.sign ?? 0;
  const less: string = name === "splits" || name === "conflicts" ? "fewer" : "less";
  return { name, sign, clause: `needs ${sign < 0 ? less : "more"} ${name}` };
}

function verdictOn({ solved }: Comparison, cost: Cost, baseline: string): Finding {
  const number: string = `solves ${solved.sign > 0 ? "more" : "fewer"} problems`;
  if (solved.sign === cost.sign)
    return { tone: "mixed", text: `${number} than ${baseline}, but ${cost.clause}.` };
  const tone: Tone = solved.sign > 0 || cost.sign < 0 ? "better" : "worse";
  const noise = (figure: string): string => `In ${figure}, the difference is within the noise.`;
  if (solved.sign === 0)
    return { tone, text: `${cost.clause} than ${baseline}. ${noise("problems solved")}` };
  if (cost.sign === 0) return { tone, text: `${number} than ${baseline}. ${noise(cost.name)}` };
  return { tone, text: `${number} than ${baseline}, and ${cost.clause}.` };
}

/** What a comparison shows, as the rest of a sentence that starts with the contestant. */
export function finding(comparison: Comparison, { contestants, baseline, by }: Analysis): Finding {
  const { solved, identical, differing, ratios } = comparison;
  const { label } = contestants[baseline];
  // The clock can cut one of two equal searches, and a work limit cannot.
  if (identical && (by === "time" ? solved.sign === 0 : solved.low === 0 && solved.high === 0)) {
    const cause: string = "A difference in time is its own computing, or the machine's.";
    return {
      tone: "same",
      text: `searches exactly as ${label} does on every problem that both solve. ${cause}`,
    };
  }
  const cost: Cost = costOf(comparison, by);
  if (solved.sign === 0 && cost.sign === 0) {
    const fewest: number = fewestDiffering(contestants.length - 1);
    const because: string = `, as fewer than ${fewest} problems`;
    const oneSided: boolean = solved.low > 0 || solved.high < 0;
    const few: string =
      differing < fewest ? `${because} differ` : oneSided ? `${because} are solved by only one of them` : "";
    return { tone: "noise", text: `cannot be told from ${label}: the difference is within the noise${few}.` };
  }
  const { tone, text } = verdictOn(comparison, cost, label);
  const against: boolean = by !== "time" && cost.sign !== 0 && ratios.time?.sign === -cost.sign;
  return { tone, text: against ? `${text} It takes ${cost.sign < 0 ? "more" : "less"} time, though.` : text };
}

export function scope({ experiment, overall }: Analysis): string {
  const { timeLimit, memoryLimit, workLimit } = experiment.settings;
  const seeds: string = experiment.seeds > 1 ? `, means over ${experiment.seeds} seeds` : "";
  const guards: string = `${timeLimit} s and ${memoryLimit} MB`;
  const limits: string =
    workLimit === null
      ? `${guards} a run`
      : `${plural(workLimit, "unit")} of work a run, guarded by ${guards}`;
  return `${plural(overall.problems, "problem")}, ${limits}${seeds}`;
}

/** What the ratios and intervals of a summary are. Undefined if nothing is compared. */
export function legend({ comparisons }: Analysis): string | undefined {
  if (comparisons.length === 0) return undefined;
  const together: string =
    comparisons.length > 1 ? `, widened to hold for all ${comparisons.length} comparisons together` : "";
  return `× is the geometric-mean ratio to the baseline, where both solve. Intervals are 95%${together}.`;
}

/** Which problems cannot tell strategies apart. Undefined if all can. */
export function asideText({ aside: { unasked, alike }, scored }: Analysis): string | undefined {
  if (unasked + alike === 0) return undefined;
  const causes: string[] = [
    ...(unasked > 0 ? [`on ${unasked} no strategy was asked anything`] : []),
    ...(alike > 0 ? [`on ${alike} all searched alike`] : []),
  ];
  const left: number = scored.length - unasked - alike;
  const rest: string =
    left > 0 ? `Without those, on ${plural(left, "problem")}:` : "None tells the strategies apart.";
  return `Of ${plural(scored.length, "problem")}, ${causes.join(", and ")}. ${rest}`;
}

function remark({ row, verdict }: JudgedRow): string {
  if (row.check === "rejected" || row.check === "verified") return ` (certificate ${row.check})`;
  return verdict === "wrong" || verdict === "disputed" ? ` (${verdict})` : "";
}

/** Who said what, such as `the header says Theorem; mine says Satisfiable (wrong)`. */
export function whoSaidWhat({ problem, answers }: Contradiction): string {
  const speakers = new Map<string, Set<string>>();
  for (const answer of answers) {
    const said: string =
      [answer.row.status, answer.row.opposite].filter(Boolean).join(" and ") + remark(answer);
    speakers.set(said, (speakers.get(said) ?? new Set<string>()).add(answer.row.contestant));
  }
  const parts: string[] = [...speakers].map(
    ([said, who]) => `${[...who].join(", ")} ${who.size > 1 ? "say" : "says"} ${said}`,
  );
  return [...parts, ...(problem.expected ? [`the header says ${problem.expected}`] : [])].join("; ");
}

/** How the certificates of a contestant's answers fared; undefined if none was looked at. */
export function certificates({ results }: Analysis, contestant: number): string | undefined {
  const outcomes: string[] = [];
  for (const { runs } of results)
    for (const { row } of runs[contestant]) if (row.check) outcomes.push(row.check);
  const parts: string[] = ["verified", "unchecked", "rejected"].flatMap((outcome) => {
    const times: number = outcomes.filter((each) => each === outcome).length;
    return times > 0 ? [`${times} ${outcome}`] : [];
  });
  return parts.join(", ") || undefined;
}
