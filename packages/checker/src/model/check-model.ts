/**
 *     M is a structure in which = is equality, and the problem's distinct objects differ
 *     every premise is true in M        the conjunction of the conjectures is false in M
 *     ──────────────────────────────────────────────────────────────────────────────────
 *                            Satisfiable, or CounterSatisfiable
 *
 * It is the problem's own formulas that are evaluated, so no clause form has to be trusted.
 */
import type { Formula, InputFormula, SymbolId, TermBank } from "@splitlab/logic/internal";
import type { AnnotatedFormula } from "@splitlab/tptp/internal";
import { conjunctionOf, isConjecture, negation, symbolsOfAll } from "../formulas.js";
import { demand, Unchecked } from "../verdict.js";

export interface Structure {
  readonly bank: TermBank;
  readonly description: string;
  /** Throws `Rejected` unless, for these symbols, `=` behaves as equality and distinct objects differ. */
  checkEquality(symbols: ReadonlySet<SymbolId>): void;
  /** The value of a formula's universal closure. */
  evaluate(formula: Formula): boolean | "undecided";
}

export interface Model {
  readonly structure: Structure;
  /** Further formulas that the certificate says are true. */
  readonly claims: readonly AnnotatedFormula[];
}

export function checkModel(inputs: readonly InputFormula[], { structure, claims }: Model): string {
  const { bank } = structure;
  structure.checkEquality(symbolsOfAll(bank, [...inputs, ...claims]));

  const undecided: string[] = [];
  const demandTrue = (formula: Formula, subject: string, fault: string): void => {
    const value = structure.evaluate(formula);
    demand(value !== false, `${subject} ${fault}`);
    if (value === "undecided") undecided.push(subject);
  };
  for (const premise of [...inputs, ...claims]) {
    if (!isConjecture(premise)) demandTrue(premise.formula, premise.name, "is false in the model");
  }
  const conjectures = inputs.filter(isConjecture);
  if (conjectures.length > 0) {
    demandTrue(negation(conjunctionOf(bank, conjectures)), "the conjecture", "is true in the model");
  }
  if (undecided.length > 0) {
    const checked = claims.length > 0 ? "'s clauses hold" : " shows no fault";
    throw new Unchecked(
      `the ${structure.description}${checked}, but quantifiers alternate in ${undecided[0]}`,
    );
  }
  return `the ${structure.description} fits the problem`;
}
