import { readFileSync } from "node:fs";
import { type CheckResult, check } from "@splitlab/checker";
import { readProblem } from "@splitlab/tptp";
import { expect } from "vitest";

export const sample = (name: string): string =>
  readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");

/** A certificate of each format and form, with its problem. They are never regenerated. */
export const SAMPLES = [
  ["all-rules.proof", "all-rules.p"],
  ["all-rules-2.proof", "all-rules-2.p"],
  ["finite.model", "finite.p"],
  ["finite-2.model", "finite.p"],
  ["wide-2.model", "wide.p"],
  ["infinite.model", "infinite.p"],
  ["infinite-2.model", "infinite.p"],
  ["saturated.saturation", "saturated.p"],
  ["typed.proof", "typed-theorem.p"],
  ["typed.model", "typed.p"],
  ["typed.saturation", "typed.p"],
];

export const checkText = (problem: string, output: string): CheckResult =>
  check(readProblem(problem), output);

/** `text` with `from`, which must occur, replaced. */
export function edited(text: string, from: string | RegExp, to: string): string {
  const result: string = text.replace(from, () => to);
  expect(result).not.toBe(text);
  return result;
}

export const rejected = (message: string | RegExp) => ({
  outcome: "rejected",
  message: typeof message === "string" ? expect.stringContaining(message) : expect.stringMatching(message),
});

export class Random {
  constructor(private state: number) {}

  below(count: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits: number = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) % count;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  list<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));
  }
}

/** A formula over `atom`s, whose variables are among X, Y and Z and may be free. */
export function randomFormula(random: Random, depth: number, atom: () => string): string {
  if (depth === 0 || random.below(8) === 0) return `(${atom()})`;
  const prefix: string = random.pick([
    "",
    "",
    "",
    "~",
    "![X]:",
    "?[X]:",
    "![Y]:",
    "?[Y]:",
    "![Z,X]:",
    "?[Y,Z]:",
  ]);
  const connective: string = random.pick([
    "&",
    "&",
    "&",
    "|",
    "|",
    "|",
    "=>",
    "<=",
    "<=>",
    "<~>",
    "~|",
    "~&",
  ]);
  const [left, right] = [0, 1].map(() => randomFormula(random, depth - 1, atom));
  return `${prefix} (${left} ${connective} ${right})`;
}

/** One small change to a certificate: a line or a token dropped, swapped or replaced by another of its own. */
export function mutate(random: Random, text: string): string {
  if (random.below(4) === 0) {
    const lines: string[] = text.split("\n");
    const [line] = lines.splice(random.below(lines.length), 1);
    if (random.below(2) === 0) lines.splice(random.below(lines.length), 0, line);
    return lines.join("\n");
  }
  const tokens: string[] = text.split(/("[^"]*"|\$?\w+)/);
  const word = (): number => 2 * random.below(tokens.length >> 1) + 1;
  const at: number = word();
  const similar: string[] = tokens.filter((token, i) => i % 2 === 1 && token[0] === tokens[at][0]);
  if (tokens[at - 1].endsWith("~")) tokens[at - 1] = tokens[at - 1].slice(0, -1);
  else
    tokens[at] = random.pick([tokens[word()], random.pick(similar), random.pick(similar), `~${tokens[at]}`]);
  return tokens.join("");
}

/** The value of a formula, by the textbook. `holds` gives that of an atom under the values of its variables. */
export function evaluate(f, domain, holds, values = new Map()) {
  const of = (g) => evaluate(g, domain, holds, values);
  if (f.kind === "truth") return f.value;
  if (f.kind === "atom") return holds(f.atom, values);
  if (f.kind === "not") return !of(f.body);
  if (f.parts) return f.kind === "and" ? f.parts.every(of) : f.parts.some(of);
  if (f.variables) {
    const [x, ...variables] = f.variables;
    const body = variables.length > 0 ? { ...f, variables } : f.body;
    const test = (element) => evaluate(body, domain, holds, new Map(values).set(x, element));
    return f.kind === "forall" ? domain.every(test) : domain.some(test);
  }
  const [a, b] = [of(f.left), of(f.right)];
  return { "=>": !a || b, "<=": a || !b, "<=>": a === b, "<~>": a !== b, "~|": !(a || b), "~&": !(a && b) }[
    f.connective
  ];
}
