import type { Clause, GroundClauses, Literal, Model, TermBank } from "@splitlab/logic/internal";

/** Clauses and their bank. Each clause numbers its variables from 0 without gaps, and repeats no literal. */
export interface ClauseSet {
  readonly bank: TermBank;
  readonly clauses: readonly Clause[];
}

/** What one search runs on, with equality as an ordinary predicate, and what its outcome means. */
export interface Translation extends ClauseSet {
  /** Further clauses. Where they are given, `clauses` is empty or ground too. */
  readonly ground?: GroundClauses;
  /** Whether a refutation of these clauses refutes those that were translated. */
  readonly refutes: boolean;
  /**
   * Turns an exhausted context into a model of the clauses that were translated, or gives undefined
   * if it shows nothing about them. The context has no Skolem literal, and atoms are false by default.
   */
  model(context: readonly Literal[]): Model | undefined;
}
