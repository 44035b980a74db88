import { hasFunctions, isEquality, isGroundClause, type Translation } from "@splitlab/clausify/internal";
import {
  atomOf,
  atomsOf,
  formulaCount,
  formulasBesideFlat,
  type GroundClauses,
  type InputFormula,
  isPositive,
  type Problem,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

/** What is known before a problem is clausified. */
export interface FormulaFeatures {
  readonly formulas: number;
  readonly cnf: boolean;
  readonly functionSymbols: boolean;
  readonly variables: boolean;
}

/** What is read off the clauses of the whole problem. */
export interface ClauseFeatures {
  readonly clauses: number;
  readonly ground: boolean;
  readonly functions: boolean;
  readonly equality: boolean;
  readonly unitEquality: boolean;
  readonly horn: boolean;
}

/** What the conditions of a schedule can ask about. */
export type Features = FormulaFeatures & ClauseFeatures;

export const FEATURES: {
  readonly [Name in keyof Features]: {
    readonly type: Features[Name] extends number ? "count" : "boolean";
    readonly description: string;
  };
} = {
  formulas: { type: "count", description: "the number of formulas" },
  cnf: { type: "boolean", description: "every formula is written as a clause" },
  functionSymbols: { type: "boolean", description: "the input has a function symbol with arguments" },
  variables: { type: "boolean", description: "some formula has a variable" },
  clauses: { type: "count", description: "the number of clauses" },
  ground: { type: "boolean", description: "no clause has a variable" },
  functions: { type: "boolean", description: "some argument in a clause is a function term" },
  equality: { type: "boolean", description: "some clause has an equation" },
  unitEquality: { type: "boolean", description: "every clause is one equation, or its negation" },
  horn: { type: "boolean", description: "no clause has two positive literals" },
};

export function formulaFeaturesOf(problem: Problem): FormulaFeatures {
  const { kinds, arities } = problem.bank.signature;
  return {
    formulas: formulaCount(problem),
    cnf: formulasBesideFlat(problem).every(({ language }) => language === "cnf"),
    functionSymbols: kinds.some((kind, symbol) => kind === "function" && arities[symbol] > 0),
    variables: formulasBesideFlat(problem).some(({ formula }: InputFormula): boolean =>
      atomsOf(formula).some((atom: Term): boolean => !problem.bank.isGround(atom)),
    ),
  };
}

/** Of propositional clauses as they were written. A tautology does not count, and a repeated literal counts once. */
function flatFeatures({ data: { data, length } }: GroundClauses, bank: TermBank): ClauseFeatures {
  // By atom serial: 1 if the clause has it, 2 if its negation, 3 if both.
  const signs = new Uint8Array(bank.count);
  let clauses = 0;
  let horn = true;
  for (let at = 0; at < length; at += data[at] + 1) {
    let positives = 0;
    let isTautology = false;
    for (let i = at + 1; i <= at + data[at]; i++) {
      const serial = bank.serial(atomOf(data[i]));
      if (signs[serial] === 0 && isPositive(data[i])) positives++;
      signs[serial] |= isPositive(data[i]) ? 1 : 2;
      isTautology ||= signs[serial] === 3;
    }
    for (let i = at + 1; i <= at + data[at]; i++) signs[bank.serial(atomOf(data[i]))] = 0;
    if (!isTautology) clauses++;
    horn &&= isTautology || positives <= 1;
  }
  return { clauses, ground: true, functions: false, equality: false, unitEquality: clauses === 0, horn };
}

export function featuresOf(
  problem: Problem,
  { bank, clauses, ground }: Pick<Translation, "bank" | "clauses" | "ground">,
): Features {
  if (ground !== undefined) return { ...formulaFeaturesOf(problem), ...flatFeatures(ground, bank) };
  const isEquation = (literal: number): boolean => isEquality(bank, literal);
  return {
    ...formulaFeaturesOf(problem),
    clauses: clauses.length,
    ground: clauses.every((clause) => isGroundClause(bank, clause)),
    functions: hasFunctions({ bank, clauses }),
    equality: clauses.some(({ literals }) => literals.some(isEquation)),
    unitEquality: clauses.every(({ literals }) => literals.length === 1 && isEquation(literals[0])),
    horn: clauses.every(({ literals }) => literals.filter(isPositive).length <= 1),
  };
}
