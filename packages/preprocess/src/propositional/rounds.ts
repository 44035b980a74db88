/** The order of the rules, and the share of the work that each may take. */
import { FIRST_REF, type Ref } from "./clause-log.js";
import { Congruence } from "./congruence.js";
import { Elimination } from "./eliminate.js";
import { replaceEquivalents } from "./equivalences.js";
import type { Formula } from "./formula.js";
import { Probing } from "./probe.js";
import { Subsumption } from "./subsume.js";
import { propagateUnits } from "./units.js";

/** Simplifies until nothing changes, or the meter reads `end`. Eliminating an atom may add up to `growth` clauses. */
export function applyRules(formula: Formula, end: number, growth: number): void {
  const { meter } = formula;
  const congruence = new Congruence(formula);
  const subsumption = new Subsumption(formula);
  const probing = new Probing(formula);
  const elimination = new Elimination(formula, subsumption);
  /** Gives the next rule this share of the work that is left. */
  const allow = (share: number): void => {
    formula.until = meter.spent + Math.floor(share * (end - meter.spent));
  };
  propagateUnits(formula);
  for (let bound = 0; ; bound = Math.min(Math.max(2 * bound, 1), growth)) {
    allow(1);
    replaceEquivalents(formula);
    // Strengthening takes gates apart, so they are merged before it.
    allow(1 / 3);
    congruence.merge();
    allow(1 / 3);
    subsumption.backward();
    allow(1 / 16);
    probing.probe();
    allow(1);
    formula.touched.fill(1);
    for (let since: Ref = formula.log.length + FIRST_REF; elimination.pass(bound); ) {
      subsumption.forward(since);
      since = formula.log.length + FIRST_REF;
    }
    if (bound === growth || formula.isOver) return;
  }
}
