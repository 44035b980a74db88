/** A refutation as a TSTP derivation. docs/certificates.md describes the format. */
import {
  type Formula,
  type FormulaStep,
  type Proof,
  quoteName,
  type Step,
  symbolsOf,
  type TermBank,
  universalClosure,
} from "@splitlab/logic/internal";
import { printClause, printFormula } from "./print.js";
import { printable } from "./read-error.js";

const FORMAT = 1;

/** The steps that `root` rests on, each after its parents. */
function usedSteps(root: Step): Step[] {
  const order: Step[] = [];
  const seen = new Set<Step>([root]);
  const path: Step[] = [root];
  const nextParent: number[] = [0];
  while (path.length > 0) {
    const top: number = path.length - 1;
    const parent: Step | undefined = path[top].parents[nextParent[top]++];
    if (parent === undefined) {
      order.push(path.pop() as Step);
      nextParent.pop();
    } else if (!seen.has(parent)) {
      seen.add(parent);
      path.push(parent);
      nextParent.push(0);
    }
  }
  return order;
}

/** Moves the formulas to the front, oldest symbols first, so that no symbol is used before it is introduced. */
function introductionsFirst(bank: TermBank, steps: readonly Step[]): Step[] {
  const newest = new Map<Step, number>();
  for (const step of steps) {
    if (!("formula" in step)) continue;
    let rank = 0;
    if (step.rule !== "input")
      for (const symbol of symbolsOf(bank, step.formula)) rank = Math.max(rank, symbol);
    for (const parent of step.parents) rank = Math.max(rank, newest.get(parent) ?? 0);
    newest.set(step, rank);
  }
  const formulas: Step[] = [...newest].sort((a, b) => a[1] - b[1]).map(([step]) => step);
  return formulas.concat(steps.filter((step) => !newest.has(step)));
}

function printClosed(bank: TermBank, body: Formula): string {
  return printFormula(bank, universalClosure(bank, body));
}

function printLeaf(bank: TermBank, name: string, { formula, input }: FormulaStep): string {
  if (!input) throw new Error("an input step has no input formula");
  // Other roles are all premises, and not every reader of TSTP knows them.
  const role: string = /^(conjecture|negated_conjecture|hypothesis)$/.test(input.role) ? input.role : "axiom";
  const file = `'${printable(input.file).replace(/['\\]/g, "\\$&")}'`;
  const source = `file(${file}, ${/^(0|[1-9]\d*)$/.test(input.name) ? input.name : quoteName(input.name)})`;
  return input.language === "cnf" && role !== "conjecture"
    ? `cnf(${name}, ${role}, ${printFormula(bank, formula)}, ${source}).`
    : `fof(${name}, ${role}, ${printClosed(bank, formula)}, ${source}).`;
}

function printStep(bank: TermBank, step: Step, nameOf: (step: Step) => string): string {
  if (step.rule === "input") return printLeaf(bank, nameOf(step), step);
  const { rule } = step;
  let role = "plain";
  let source: string;
  if (rule === "definition" || rule === "equality_axiom" || rule === "distinct_objects") {
    role = rule === "definition" ? "definition" : "axiom";
    source = `introduced(${rule}, [], [])`;
  } else {
    if (rule === "negate_conjecture") role = "negated_conjecture";
    const status: string = rule === "skolemise" ? "esa" : rule === "negate_conjecture" ? "cth" : "thm";
    source = `inference(${rule}, [status(${status})], [${step.parents.map(nameOf).join(",")}])`;
  }
  return "formula" in step
    ? `fof(${nameOf(step)}, ${role}, ${printClosed(bank, step.formula)}, ${source}).`
    : `cnf(${nameOf(step)}, ${role}, ${printClause(bank, step)}, ${source}).`;
}

/** The steps of a proof that are used, between `SZS output start` and `end` lines, with no final line end. */
export function printProof({ bank, root }: Proof, problemName: string): string {
  const names = new Map<Step, string>();
  const nameOf = (step: Step): string => names.get(step) as string;
  const what = `Refutation for ${printable(problemName)}`;
  const lines: string[] = [`% SZS output start ${what}`, `% Splitlab proof format ${FORMAT}`];
  for (const step of introductionsFirst(bank, usedSteps(root))) {
    names.set(step, `${"formula" in step ? "f" : "c"}${names.size + 1}`);
    lines.push(printStep(bank, step, nameOf));
  }
  lines.push(`% SZS output end ${what}`);
  return lines.join("\n");
}
