/**
 *     L     ~L | R
 *     ────────────  and each clause that holds L is deleted
 *          R
 */
import { IntList } from "@splitlab/logic/internal";
import { FALSIFIED, type Lit, NO_REF, type Ref, SIZE } from "./clause-log.js";
import type { Formula } from "./formula.js";

function shorten(formula: Formula, ref: Ref): void {
  formula.delete(ref);
  formula.begin(ref);
  formula.add();
}

/** Afterwards no clause holds an atom that has a value. A clause is rewritten once, however many literals it loses. */
export function propagateUnits(formula: Formula): void {
  const { pending, log } = formula;
  if (pending.length === 0) return;
  const clauses = new IntList();
  const shortened = new IntList();
  for (let next = 0; next < pending.length && formula.refutation === NO_REF; next++) {
    const literal: Lit = pending.data[next];
    formula.collect(literal, clauses);
    for (let i = 0; i < clauses.length; i++) formula.delete(clauses.data[i]);
    formula.collect(literal ^ 1, clauses);
    for (let i = 0; i < clauses.length; i++) {
      const ref: Ref = clauses.data[i];
      const falsified: number = ++log.data[ref + FALSIFIED];
      if (falsified === log.data[ref + SIZE] - 1) shorten(formula, ref);
      else if (falsified === 1) shortened.push(ref);
    }
  }
  pending.length = 0;
  if (formula.refutation !== NO_REF) return;
  for (let i = 0; i < shortened.length; i++)
    if (formula.has(shortened.data[i])) shorten(formula, shortened.data[i]);
}
