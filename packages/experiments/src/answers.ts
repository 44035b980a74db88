// What the statuses of the SZS ontology say about a problem.

/** What an answer claims. Two statuses contradict each other if they claim different things. */
export type Claim = "refuted" | "satisfied";

/** `Unsatisfiable`, and `Theorem` with its subtypes. */
const REFUTED: readonly string[] = [
  "Unsatisfiable",
  "Theorem",
  "SatisfiableTheorem",
  "SatisfiableAxiomsTheorem",
  "Equivalent",
  "EquivalentTheorem",
  "Tautology",
  "TautologousConclusion",
  "WeakerConclusion",
  "WeakerTautologousConclusion",
  "WeakerTheorem",
  "ContradictoryAxioms",
  "SatisfiableConclusionContradictoryAxioms",
  "SatisfiableCounterConclusionContradictoryAxioms",
  "TautologousConclusionContradictoryAxioms",
  "WeakerConclusionContradictoryAxioms",
  "UnsatisfiableConclusionContradictoryAxioms",
];

/**
 * `Satisfiable` and `CounterSatisfiable` with their subtypes. `CounterTheorem` is none, since it also holds of
 * contradictory axioms. `FiniteTheorem` and `FinitelyUnsatisfiable` leave infinite models open.
 */
const SATISFIED: readonly string[] = [
  "Satisfiable",
  "FinitelySatisfiable",
  "CounterSatisfiable",
  "FinitelyCounterSatisfiable",
  "NoConsequence",
  "SatisfiableCounterTheorem",
  "SatisfiableAxiomsCounterTheorem",
  "CounterEquivalent",
  "EquivalentCounterTheorem",
  "UnsatisfiableConclusion",
  "WeakerCounterConclusion",
  "WeakerUnsatisfiableConclusion",
  "WeakerCounterTheorem",
];

const CLAIMS = new Map<string | null, Claim>([
  ...REFUTED.map((status): [string, Claim] => [status, "refuted"]),
  ...SATISFIED.map((status): [string, Claim] => [status, "satisfied"]),
]);

/** Undefined for a status that is no answer. */
export function claimOf(status: string | null): Claim | undefined {
  return CLAIMS.get(status);
}
