/** Preprocessing with the unit equations: unfold definitions, complete the rest for a while, and rewrite. */
import { atomOf, type Clause, isPositive, type Meter } from "@splitlab/logic/internal";
import type { ClauseSet } from "../clause-set.js";
import { usesEquality } from "./axioms.js";
import { Completion } from "./completion.js";
import { isEquality, isUnitEquation } from "./equations.js";
import { Simplifier } from "./simplifier.js";
import { resolveVariables, unfoldDefinitions } from "./unfold.js";

const MAX_UNIT_WEIGHT = 400;
const MAX_GOALS = 16;
const MAX_LEMMAS = 12;

/**
 * Clauses that are equivalent to `set` under equality, over the same symbols. Completion gets `work`
 * units; the passes before and after it are near-linear. A refuted set becomes the empty clause alone.
 */
export function rewriteWithUnits(set: ClauseSet, work: number, meter: Meter): ClauseSet {
  if (!usesEquality(set)) return set;
  const { bank } = set;
  const until: number = meter.spent + work;
  const resolved: Clause[] = set.clauses.map((clause) => resolveVariables(bank, clause, meter));
  const { definitions, clauses } = unfoldDefinitions({ bank, clauses: resolved }, meter);
  const weight = (clause: Clause): number => bank.weight(atomOf(clause.literals[0]));
  const isUnit = (clause: Clause): boolean =>
    isUnitEquation(bank, clause) && weight(clause) <= MAX_UNIT_WEIGHT;
  const goals: Clause[] = clauses
    .filter((clause) => clause.literals.every((literal) => !isPositive(literal) && isEquality(bank, literal)))
    .sort((a, b) => Number(b.fromConjecture) - Number(a.fromConjecture))
    .slice(0, MAX_GOALS);
  const units: Clause[] = clauses.filter(isUnit).sort((a, b) => weight(a) - weight(b));

  const simplifier = new Simplifier({ bank, clauses }, meter);
  const completion = new Completion(bank, simplifier, units, goals, meter);
  const refutation: Clause | undefined = completion.run(until);
  if (refutation !== undefined) return { bank, clauses: [refutation] };

  // The given equations stay as they are, so they imply whatever rewriting removes.
  const equations: Clause[] = units.filter((unit) => isPositive(unit.literals[0]));
  const given = new Set<Clause>(equations);
  const result: Clause[] = definitions.concat(equations);
  for (const clause of clauses) {
    if (given.has(clause)) continue;
    simplifier.rewriter.tidy();
    const simpler: Clause | undefined = simplifier.simplify(clause);
    if (simpler?.literals.length === 0) return { bank, clauses: [simpler] };
    if (simpler !== undefined) result.push(simpler);
  }
  const lemmas: Clause[] = completion.units
    .filter((unit) => unit.alive && unit.positive && !given.has(unit.clause))
    .map((unit) => unit.clause)
    .sort((a, b) => weight(a) - weight(b));
  return { bank, clauses: result.concat(lemmas.slice(0, MAX_LEMMAS)) };
}
