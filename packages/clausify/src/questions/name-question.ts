/** A question `?[xs]: F` is asked as `?[xs]: answer(xs)`, so that a refutation shows its witnesses in one clause. */
import {
  atomsOf,
  type Formula,
  type FormulaStep,
  forall,
  type Origin,
  type SymbolId,
  type TermBank,
} from "@splitlab/logic/internal";

export interface NamedQuestion {
  readonly predicate: SymbolId;
  /** `~ ?[xs]: answer(xs)` */
  readonly denial: FormulaStep;
  /** `![xs]: (answer(xs) <=> F)` */
  readonly definition: FormulaStep;
}

/** `negated` is the negation of the closed formula `question`. Undefined if that asks for nothing. */
export function nameQuestion(
  bank: TermBank,
  question: Formula,
  negated: FormulaStep,
): NamedQuestion | undefined {
  // TPTP asks for the variables of the first quantifier alone.
  if (question.kind !== "exists") return undefined;
  const { variables, body: right } = question;
  const origin: Origin = { kind: "definition", standsFor: () => atomsOf(right), question: true };
  const predicate = bank.signature.fresh("answer", variables.length, "predicate", origin);
  const left: Formula = { kind: "atom", atom: bank.make(predicate, variables) };
  const definition: FormulaStep = {
    formula: forall(variables, { kind: "binary", connective: "<=>", left, right }),
    rule: "definition",
    parents: [],
  };
  const formula: Formula = { kind: "not", body: { kind: "exists", variables, body: left } };
  return {
    predicate,
    definition,
    denial: { formula, rule: "apply_definitions", parents: [negated, definition] },
  };
}
