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
  const elimination = new Elimination(formula, subsumption, growth);
  /** Gives the next rule this share of the work that is left. */
  const allow = (share: number): void => {
    formula.until = meter.spent + Math.floor(share * (end - meter.spent));
  };
  const patience: number = Math.floor((end - meter.spent) / 128);
  const eliminate = (bound: number): void => {
    allow(1);
    for (let since: Ref = formula.log.length + FIRST_REF; elimination.pass(bound); ) {
      subsumption.forward(since);
      since = formula.log.length + FIRST_REF;
    }
  };
  propagateUnits(formula);
  allow(1);
  replaceEquivalents(formula);
  // Strengthening and elimination take gates apart, so they are merged first.
  allow(1 / 2);
  congruence.merge();
  allow(1 / 3);
  subsumption.backward();
  allow(1 / 4);
  probing.probe(patience);
  allow(1 / 3);
  congruence.merge();
  eliminate(0);
  replaceEquivalents(formula);
  allow(1 / 4);
  probing.probe(patience);
  for (let bound = 1; bound < 2 * growth; bound *= 2) eliminate(Math.min(bound, growth));
}
