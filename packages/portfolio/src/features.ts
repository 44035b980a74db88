import { type ClauseSet, hasFunctions, isEquality, isGroundClause } from "@splitlab/clausify/internal";
import { isPositive, type Problem } from "@splitlab/logic/internal";

/** What the schedule is chosen by. All of it is read off the clauses, but for the number of formulas. */
export interface Features {
  readonly formulas: number;
  readonly clauses: number;
  readonly ground: boolean;
  /** Some argument is a function term, ground or not. */
  readonly functions: boolean;
  readonly equality: boolean;
  /** Every clause is one equation, or its negation. */
  readonly unitEquality: boolean;
  readonly horn: boolean;
}

export function featuresOf(problem: Problem, { bank, clauses }: ClauseSet): Features {
  const isEquation = (literal: number): boolean => isEquality(bank, literal);
  return {
    formulas: problem.formulas.length,
    clauses: clauses.length,
    ground: clauses.every((clause) => isGroundClause(bank, clause)),
    functions: hasFunctions({ bank, clauses }),
    equality: clauses.some(({ literals }) => literals.some(isEquation)),
    unitEquality: clauses.every(({ literals }) => literals.length === 1 && isEquation(literals[0])),
    horn: clauses.every(({ literals }) => literals.filter(isPositive).length <= 1),
  };
}

/** The kinds of problem that have a schedule of their own. */
export type Kind = "ground" | "function-free" | "unit-equality" | "no-equality" | "equality" | "theory";

/** From this many formulas on, most are likely to be of no use. */
const THEORY = 100;

export function kindOf({ ground, functions, unitEquality, equality, formulas }: Features): Kind {
  if (ground) return "ground";
  if (!functions) return "function-free";
  if (unitEquality) return "unit-equality";
  if (!equality) return "no-equality";
  return formulas < THEORY ? "equality" : "theory";
}
