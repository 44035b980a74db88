/**
 * A problem of propositional axioms may have millions, so it keeps them as integers and makes its `formulas` only when
 * they are read. Whatever runs on every problem asks here, and leaves `formulas` alone.
 */
import type { GroundClauses } from "./derivations.js";
import type { InputFormula, Problem } from "./formulas.js";
import type { TermBank } from "./terms.js";

/** The clauses as they were written, in their order, so one may repeat an atom. */
export interface FlatClauses extends GroundClauses {
  readonly bank: TermBank;
  readonly count: number;
  /** How many variables the file declares, or its greatest if that is more. */
  readonly variables: number;
  input(index: number): InputFormula;
}

const FLAT: unique symbol = Symbol.for("splitlab.flat");

export function problemOf(name: string, flat: FlatClauses): Problem {
  let made: readonly InputFormula[] | undefined;
  let formulas: readonly InputFormula[] | undefined;
  const problem = {
    name,
    bank: flat.bank,
    get formulas(): readonly InputFormula[] {
      made ??= Array.from({ length: flat.count }, (_: unknown, i: number): InputFormula => flat.input(i));
      formulas ??= made.slice();
      return formulas;
    },
    set formulas(others: readonly InputFormula[]) {
      formulas = others;
    },
  };
  const isAsRead = (): boolean =>
    formulas === undefined ||
    (formulas.length === made?.length &&
      formulas.every((each: InputFormula, i: number): boolean => each === made?.[i]));
  // A caller may change the formulas, in place or in a copy. This is not enumerable, so no copy has it.
  return Object.defineProperty(problem, FLAT, {
    value: (asked: Problem): FlatClauses | undefined => (asked === problem && isAsRead() ? flat : undefined),
  });
}

/** Undefined unless `problem` was read as flat clauses, and still has just those. */
export function flatClausesOf(problem: Problem): FlatClauses | undefined {
  return (problem as { [FLAT]?: (asked: Problem) => FlatClauses | undefined })[FLAT]?.(problem);
}

export const formulaCount = (problem: Problem): number =>
  flatClausesOf(problem)?.count ?? problem.formulas.length;

/** The formulas, for a caller that looks for anything but a propositional `cnf` axiom. Flat clauses give none. */
export const formulasBesideFlat = (problem: Problem): readonly InputFormula[] =>
  flatClausesOf(problem) ? [] : problem.formulas;
