/** A refutation as a TSTP derivation. docs/certificates.md describes the format. */
import {
  type Formula,
  type FormulaStep,
  type Proof,
  printTerm,
  quoteName,
  type Step,
  type SymbolId,
  symbolsOf,
  type Term,
  type TermBank,
  universalClosure,
} from "@splitlab/logic/internal";
import { printClause, printFormula } from "./print.js";
import { printable } from "./read-error.js";
import { outputBlock } from "./szs.js";

const FORMAT = 2;

/** The steps that `root` rests on and that were not `seen` before, each after its parents. */
function usedSteps(root: Step, seen: Set<Step>): Step[] {
  if (seen.has(root)) return [];
  seen.add(root);
  const order: Step[] = [];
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

function newSymbols({ signature }: TermBank, kind: string, symbols: readonly SymbolId[]): string {
  return `new_symbols(${kind}, [${symbols.map((symbol) => quoteName(signature.names[symbol]))}])`;
}

function skolemRecords(bank: TermBank, witnesses: ReadonlyMap<Term, Term> = new Map()): string {
  const symbols = Array.from(witnesses.values(), (witness) => bank.symbol(witness));
  const records = [...witnesses].map(
    ([x, term]) => `skolemize(${printTerm(bank, x)}, ${printTerm(bank, term)})`,
  );
  return `${newSymbols(bank, "skolem", symbols)}, ${records.join(", ")}`;
}

function roleAndSource(bank: TermBank, step: Step, parents: string): [role: string, source: string] {
  switch (step.rule) {
    case "definition": {
      const [defined] = symbolsOf(bank, step.formula);
      return ["definition", `introduced(definition, [${newSymbols(bank, "definition", [defined])}], [])`];
    }
    case "equality_axiom":
      return ["axiom", "introduced(tautology, [theory(equality)], [])"];
    case "distinct_objects":
      return ["axiom", "introduced(tautology, [theory(distinct_objects)], [])"];
    case "conjoin_conjectures":
      return ["conjecture", `inference(${step.rule}, [status(thm)], [${parents}])`];
    case "negate_conjecture":
      return ["negated_conjecture", `inference(${step.rule}, [status(cth)], [${parents}])`];
    case "skolemise":
      return [
        "plain",
        `inference(skolemize, [status(esa), ${skolemRecords(bank, step.witnesses)}], [${parents}])`,
      ];
    default:
      return ["plain", `inference(${step.rule}, [status(thm)], [${parents}])`];
  }
}

function printStep(bank: TermBank, step: Step, nameOf: (step: Step) => string): string {
  if (step.rule === "input") return printLeaf(bank, nameOf(step), step);
  const [role, source] = roleAndSource(bank, step, step.parents.map(nameOf).join(","));
  return "formula" in step
    ? `fof(${nameOf(step)}, ${role}, ${printClosed(bank, step.formula)}, ${source}).`
    : `cnf(${nameOf(step)}, ${role}, ${printClause(bank, step)}, ${source}).`;
}

/** A line for each step that one of `roots` rests on. */
export function printDerivation(bank: TermBank, roots: readonly Step[]): string[] {
  const names = new Map<Step, string>();
  const nameOf = (step: Step): string => names.get(step) as string;
  const seen = new Set<Step>();
  const steps = roots.flatMap((root) => usedSteps(root, seen));
  return introductionsFirst(bank, steps).map((step) => {
    names.set(step, `${"formula" in step ? "f" : "c"}${names.size + 1}`);
    return printStep(bank, step, nameOf);
  });
}

/** The steps of a proof that are used, between `SZS output start` and `end` lines, with no final line end. */
export function printProof({ bank, root }: Proof, problemName: string): string {
  const lines = [`% Splitlab proof format ${FORMAT}`].concat(printDerivation(bank, [root]));
  return outputBlock("Refutation", problemName, lines);
}
