import { buildsTerms, type ClauseSet, hasFunctions, isGroundClause } from "@splitlab/clausify/internal";
import { atomOf, EQUALITY, isPositive, type Problem } from "@splitlab/logic/internal";

/** What the schedule is chosen by. All of it is read off the clauses, but for the number of formulas. */
export interface Features {
  readonly formulas: number;
  readonly ground: boolean;
  /** The share of the clauses that build new terms. */
  readonly building: number;
  /** Some argument is a function term, ground or not. */
  readonly functions: boolean;
  readonly equality: boolean;
  /** Every literal is an equation. */
  readonly pureEquality: boolean;
  readonly horn: boolean;
}

export function featuresOf(problem: Problem, { bank, clauses }: ClauseSet): Features {
  const isEquation = (literal: number): boolean => bank.symbol(atomOf(literal)) === EQUALITY;
  return {
    formulas: problem.formulas.length,
    ground: clauses.every((clause) => isGroundClause(bank, clause)),
    building: clauses.filter((clause) => buildsTerms(bank, clause)).length / Math.max(clauses.length, 1),
    functions: hasFunctions({ bank, clauses }),
    equality: clauses.some(({ literals }) => literals.some(isEquation)),
    pureEquality: clauses.every(({ literals }) => literals.every(isEquation)),
    horn: clauses.every(({ literals }) => literals.filter(isPositive).length <= 1),
  };
}
