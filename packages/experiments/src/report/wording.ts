// Figures and findings as text, the same in the terminal, the page and LaTeX.
import { plural } from "../words.js";
import type { Analysis, Comparison } from "./analysis.js";
import type { Contradiction, JudgedRow } from "./judge.js";
import { type Difference, FEWEST_DIFFERING } from "./statistics.js";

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

export type Tone = "better" | "worse" | "mixed" | "noise";

/** What a comparison shows, as the rest of a sentence that starts with the contestant. */
export function finding(
  { solved, par2, differing }: Comparison,
  baseline: string,
): { tone: Tone; text: string } {
  if (solved.sign === 0 && par2.sign === 0) {
    const few: string =
      differing < FEWEST_DIFFERING ? `, as fewer than ${FEWEST_DIFFERING} problems differ` : "";
    return {
      tone: "noise",
      text: `cannot be told from ${baseline}: the difference is within the noise${few}.`,
    };
  }
  const number: string = `solves ${solved.sign > 0 ? "more" : "fewer"} problems`;
  const time: string = `has a ${par2.sign < 0 ? "better" : "worse"} PAR-2`;
  if (solved.sign === par2.sign) return { tone: "mixed", text: `${number} than ${baseline}, but ${time}.` };
  const tone: Tone = solved.sign > 0 || par2.sign < 0 ? "better" : "worse";
  if (solved.sign === 0)
    return {
      tone,
      text: `${time} than ${baseline}. In problems solved, the difference is within the noise.`,
    };
  if (par2.sign === 0)
    return { tone, text: `${number} than ${baseline}. In PAR-2, the difference is within the noise.` };
  return { tone, text: `${number} than ${baseline}, and ${time}.` };
}

export function scope({ experiment, overall }: Analysis): string {
  const { timeLimit, memoryLimit } = experiment.settings;
  const seeds: string = experiment.seeds > 1 ? `, means over ${experiment.seeds} seeds` : "";
  return `${plural(overall.problems, "problem")}, ${timeLimit} s and ${memoryLimit} MB a run${seeds}`;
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
