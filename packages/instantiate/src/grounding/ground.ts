/** Grounding: function-free clauses are satisfiable exactly if their instances over their constants are. */

import {
  type ClauseSet,
  countGroundLiterals,
  hasFunctions,
  splitForGrounding,
  type Translation,
} from "@splitlab/clausify/internal";
import { atomOf, COST, literalOf, type Meter, type Term } from "@splitlab/logic/internal";
import { chooseDefaults, type Defaults } from "./defaults.js";
import { type SortedClauses, sortClauses } from "./domains.js";
import { groundModel } from "./ground-model.js";
import { Grounder } from "./grounder.js";

export interface GroundOptions {
  /** Whether a variable ranges only over the constants of its inferred sort. */
  readonly sorts: boolean;
}

const MAX_LITERALS = 12_000_000;
/** Below this many literals, splitting cannot save enough to pay for itself. */
const FEW_LITERALS = 20_000;

/**
 * The ground instances that decide `set`, with equality as an ordinary predicate.
 * Undefined if `set` has function symbols, or the instances are too many.
 */
export function ground(set: ClauseSet, options: GroundOptions, meter: Meter): Translation | undefined {
  if (hasFunctions(set)) return undefined;
  const whole: SortedClauses = sortClauses(set, options.sorts, meter);
  const wholeSize: number = fullSize(whole);
  if (wholeSize <= FEW_LITERALS) return instantiate(whole, MAX_LITERALS, meter);
  const split: SortedClauses = sortClauses(splitForGrounding(set), options.sorts, meter);
  const splitSize: number = fullSize(split);
  if (splitSize * 2 >= wholeSize) return instantiate(whole, MAX_LITERALS, meter);
  // Splitting parts a variable from its guard, so the join over whole clauses may still be smaller.
  return (
    instantiate(whole, Math.min(splitSize, MAX_LITERALS) / 4, meter) ??
    instantiate(split, MAX_LITERALS, meter)
  );
}

function fullSize(set: SortedClauses): number {
  const sizes: number[] = set.domains.map((domain) => domain.length);
  return countGroundLiterals(set, set.sorts, sizes);
}

function instantiate(set: SortedClauses, limit: number, meter: Meter): Translation | undefined {
  const defaults: Defaults = chooseDefaults(set);
  const grounder = new Grounder(set, defaults, limit, meter);
  if (!grounder.run()) return undefined;
  const { instances, exceptions } = grounder;
  if (!instances.refuted) meter.spend(instances.data.length + COST.exportedAtom * instances.atoms.count);
  const exportAtom = (atom: Term): Term => atomOf(instances.exportLiteral(literalOf(atom, true)));
  return {
    bank: set.bank,
    clauses: [],
    ground: instances.export(),
    refutes: true,
    model: (context) => groundModel(set, defaults, exceptions.slice().map(exportAtom), context),
  };
}
