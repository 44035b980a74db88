/** A saturated set as a certificate. docs/certificates.md describes the format. */
import {
  type Clause,
  EQUALITY,
  type FormulaStep,
  printSymbol,
  printTerm,
  type SaturatedSet,
} from "@splitlab/logic/internal";
import { printClause } from "./print.js";
import { printDerivation } from "./print-proof.js";
import { outputBlock } from "./szs.js";

const FORMAT = 1;

/** The formulas that `clauses` were multiplied out from, as far as the problem does not have them. */
function lastSteps(clauses: readonly Clause[]): FormulaStep[] {
  const steps = new Set(clauses.map(({ parents }) => parents[0] as FormulaStep));
  return [...steps].filter(({ rule }) => rule !== "input" && rule !== "negate_conjecture");
}

function printOrdering({ bank, ordering: { kind, precedence, weights } }: SaturatedSet): string {
  const { kinds, arities } = bank.signature;
  const entries = precedence
    .filter((symbol) => symbol !== EQUALITY)
    .map((symbol) => {
      const weight = kind === "kbo" ? `, ${weights[symbol]}` : "";
      return `\n    ${kinds[symbol]}(${printSymbol(bank, symbol)}, ${arities[symbol]}${weight})`;
    });
  return `fof(ordering, plain, $true, introduced(tautology, [ordering(${kind}, [${entries}])], [])).`;
}

export function printSaturation(set: SaturatedSet, problemName: string): string {
  const { bank } = set;
  const assumed = (name: string, text: string, record: string): string =>
    `cnf(${name}, plain, ${text}, introduced(assumption, [${record}], [])).`;
  const unfoldings = set.unfolded.map(({ head, body }, i) =>
    assumed(`u${i + 1}`, `${printTerm(bank, head)} = ${printTerm(bank, body)}`, "unfolded"),
  );
  const members = set.members.map(({ literals, selected }, i) =>
    assumed(
      `c${i + 1}`,
      printClause(bank, literals),
      selected === undefined ? "" : `selected(${selected + 1})`,
    ),
  );
  const steps = printDerivation(bank, lastSteps(set.clauses));
  const lines = [`% Splitlab saturation format ${FORMAT}`].concat(
    steps,
    printOrdering(set),
    unfoldings,
    members,
  );
  return outputBlock("Saturation", problemName, lines);
}
