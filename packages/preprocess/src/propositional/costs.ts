/** What each step of propositional simplification costs, in the units of `COST`. */
export const STEP_COST = {
  /** Storing a clause and listing it, for each literal, and for one more. */
  storedLiteral: 2,
  /** Passing over an entry of an occurrence list. */
  occurrence: 0.1875,
  /** Reading or marking a literal of a clause. */
  literal: 0.125,
  /** Looking for a short clause by its literals. */
  lookUp: 1,
  /** Turning to a clause or an atom. */
  visit: 1,
} as const;
