/** What an answer claims. Two statuses contradict each other if they claim different things. */
export type Claim = "refuted" | "satisfied";

const CLAIMS = new Map<string | null, Claim>([
  ["Theorem", "refuted"],
  ["Unsatisfiable", "refuted"],
  ["ContradictoryAxioms", "refuted"],
  ["Satisfiable", "satisfied"],
  ["CounterSatisfiable", "satisfied"],
]);

/** Undefined for a status that is no answer. */
export function claimOf(status: string | null): Claim | undefined {
  return CLAIMS.get(status);
}
