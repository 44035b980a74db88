/** A saturated set as a certificate. docs/certificates.md describes the format. */
import {
  type Clause,
  equalityOfValue,
  type FormulaStep,
  isAnyEquality,
  type Literal,
  literalOf,
  printSymbol,
  type SaturatedSet,
  type Step,
} from "@splitlab/logic/internal";
import { lineWriter } from "./line-writer.js";
import { printSteps, stepsFor } from "./print-proof.js";
import { outputBlock } from "./szs.js";

const FORMAT = 1;

/** The formulas that `clauses` were multiplied out from, as far as the problem does not have them. */
function lastSteps(clauses: readonly Clause[]): FormulaStep[] {
  const formulaOf = (step: Step): FormulaStep => ("formula" in step ? step : formulaOf(step.parents[0]));
  const steps = new Set(clauses.map(formulaOf));
  return [...steps].filter(({ rule }) => rule !== "input" && rule !== "negate_conjecture");
}

function printOrdering({ bank, ordering: { kind, precedence, weights } }: SaturatedSet): string {
  const { kinds, arities } = bank.signature;
  const entries = precedence
    .filter((symbol) => !isAnyEquality(bank.signature, symbol))
    .map((symbol) => {
      const weight = kind === "kbo" ? `, ${weights[symbol]}` : "";
      return `\n    ${kinds[symbol]}(${printSymbol(bank, symbol)}, ${arities[symbol]}${weight})`;
    });
  return `fof(ordering, plain, $true, introduced(tautology, [ordering(${kind}, [${entries}])], [])).`;
}

export function printSaturation(set: SaturatedSet, problemName: string): string {
  const { bank } = set;
  const steps = stepsFor(bank, lastSteps(set.clauses));
  const equations = set.unfolded.map(({ head, body }) => {
    const equality = equalityOfValue(bank.signature, bank.symbol(head));
    return { literals: [literalOf(bank.make(equality, [head, body]), true)] };
  });
  const writer = lineWriter(bank, [...steps, ...equations, ...set.members]);
  const assumed = (name: string, literals: readonly Literal[], record: string): string =>
    writer.clause(name, "plain", literals, `introduced(assumption, [${record}], [])`);
  const printed = printSteps(bank, writer, steps).concat(
    printOrdering(set),
    equations.map(({ literals }, i) => assumed(`u${i + 1}`, literals, "unfolded")),
    set.members.map(({ literals, selected }, i) =>
      assumed(`c${i + 1}`, literals, selected === undefined ? "" : `selected(${selected + 1})`),
    ),
  );
  const lines = [`% Splitlab saturation format ${FORMAT}`].concat(writer.declarations(), printed);
  return outputBlock("Saturation", problemName, lines);
}
