/** An explanation as a step of a proof. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { type Clause, derive, type Literal, literalOf, NO_TERM } from "@splitlab/logic/internal";
import { type LogEntry, NO_STEP, type StepRef } from "../proof/log.js";
import type { State } from "../state.js";

/** As for any logged reason, the literals that are false for good are left out, and their units are parents. */
export function congruenceStep(
  { propositions }: State,
  { literals, parents: units, source }: LogEntry,
  clauseOf: (unit: StepRef) => Clause,
): Clause {
  const left = literals
    .filter((_: ContextLiteral, i: number): boolean => units[i] === NO_STEP)
    .map((literal: ContextLiteral): Literal => propositions.literal(literal));
  const parents = units.filter((unit: StepRef): boolean => unit !== NO_STEP).map(clauseOf);
  if (source !== NO_TERM) parents.push(derive("distinct_objects", [literalOf(source, false)], []));
  return derive(parents.length === 0 ? "equality_axiom" : "paramodulation", left, parents);
}
