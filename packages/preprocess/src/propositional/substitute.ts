/**
 *     ~L | K     L | ~K     L | R
 *     ───────────────────────────  for each clause with the atom of L, which so leaves the formula
 *                K | R
 */
import { IntList } from "@splitlab/logic/internal";
import { type Lit, NO_REF, type Ref } from "./clause-log.js";
import type { Formula } from "./formula.js";
import { propagateUnits } from "./units.js";

export class Substitution {
  private readonly clauses: IntList = new IntList();

  constructor(private readonly formula: Formula) {}

  /** `forth` is `~from | to`, and `back` is `from | ~to`. Neither need be in the formula. */
  replace(from: Lit, to: Lit, forth: Ref, back: Ref): void {
    const { formula } = this;
    const { units } = formula;
    if ((units[from] | units[from ^ 1] | units[to] | units[to ^ 1]) !== NO_REF) {
      // One has a value, which these hand on to the other.
      for (const ref of [forth, back]) {
        formula.begin(ref);
        formula.add();
      }
    } else {
      formula.extension.note((from & 1) === 0 ? back : forth, from & ~1);
      formula.mergedAtoms++;
      this.rewrite(from, to, forth);
      this.rewrite(from ^ 1, to ^ 1, back);
    }
    propagateUnits(formula);
  }

  private rewrite(from: Lit, to: Lit, implication: Ref): void {
    const { formula, clauses } = this;
    const { literals } = formula;
    formula.collect(from, clauses);
    for (let i = 0; i < clauses.length; i++) {
      formula.delete(clauses.data[i]);
      formula.begin(clauses.data[i], from);
      let at = 0;
      while (at < literals.length && literals.data[at] >> 1 !== to >> 1) at++;
      if (at === literals.length) literals.push(to);
      else if (literals.data[at] !== to) continue;
      formula.parents.push(implication);
      if (formula.find() === NO_REF) formula.add();
    }
  }
}
