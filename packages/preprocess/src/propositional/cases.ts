/** Derives a clause from a few others by cases on their atoms, each case a step of unit propagation. */
import { type Lit, NO_REF, type Ref, SIZE } from "./clause-log.js";
import { STEP_COST } from "./costs.js";
import type { Formula } from "./formula.js";

const CLOSED: Lit = -1;
const SATISFIED: Lit = -2;

/** Propagates over `premises`, and lists those that it `used`. Gives a literal to split on, if the case stays open. */
function propagate(
  { marks, log, meter }: Formula,
  falsified: Lit[],
  premises: readonly Ref[],
  used: Ref[],
): Lit {
  const { data } = log;
  for (;;) {
    const before: number = falsified.length;
    let split: Lit = SATISFIED;
    for (const ref of premises) {
      let open = 0;
      let last: Lit = SATISFIED;
      let holds = false;
      for (let at: number = ref; at < ref + data[ref + SIZE]; at++) {
        holds ||= marks[data[at] ^ 1] === 1;
        if (marks[data[at]] === 1) continue;
        open++;
        last = data[at];
      }
      meter.spent += STEP_COST.literal * 2 * data[ref + SIZE];
      if (holds) continue;
      if (open > 1) {
        split = last;
        continue;
      }
      used.push(ref);
      if (open === 0) return CLOSED;
      marks[last ^ 1] = 1;
      falsified.push(last ^ 1);
    }
    if (falsified.length === before) return split;
  }
}

/** The clause of `literals` as a lemma, or `NO_REF` if it does not follow within `depth` nested cases. */
export function deriveByCases(
  formula: Formula,
  literals: readonly Lit[],
  premises: readonly Ref[],
  depth: number,
): Ref {
  const { marks } = formula;
  const falsified: Lit[] = [...literals];
  const used: Ref[] = [];
  for (const literal of falsified) marks[literal] = 1;
  const split: Lit = propagate(formula, falsified, premises, used);
  for (const literal of falsified) marks[literal] = 0;
  if (split === CLOSED) {
    formula.literals.length = formula.parents.length = 0;
    for (const literal of literals) formula.literals.push(literal);
    for (const ref of used) formula.parents.push(ref);
    return formula.lemma();
  }
  if (split === SATISFIED || depth === 0) return NO_REF;
  const half: Ref = deriveByCases(formula, [...literals, split], premises, depth - 1);
  return half && deriveByCases(formula, literals, [...premises, half], depth - 1);
}
