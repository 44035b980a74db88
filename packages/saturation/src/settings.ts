/** The choices that shape the calculus. None of them chooses a clause. */

export const ORDERINGS = ["kbo", "lpo"] as const;
export const PRECEDENCES = [
  "rare",
  "frequent",
  "arity",
  "unary",
  "first",
  "last",
  "goal",
  "scattered",
] as const;
export const SYMBOL_WEIGHTS = ["equal", "arity", "rank", "predicates", "goal"] as const;
export const SELECTIONS = [
  "large",
  "small",
  "maximal",
  "none",
  "fewest",
  "rare",
  "specific",
  "any-large",
  "any-fewest",
  "any-specific",
] as const;
export const SPLITTINGS = ["all", "non-horn", "none"] as const;

export interface SaturationSettings {
  /** The Knuth-Bendix ordering, or the lexicographic path ordering. */
  readonly ordering: (typeof ORDERINGS)[number];
  /** Which symbols are large. See `ordering/precedence.ts`. */
  readonly precedence: (typeof PRECEDENCES)[number];
  /** What a symbol weighs in the Knuth-Bendix ordering. */
  readonly symbolWeights: (typeof SYMBOL_WEIGHTS)[number];
  /** Which literals of a clause take part in inferences. See `inferences/selection.ts`. */
  readonly selection: (typeof SELECTIONS)[number];
  /** Which clauses with several components are handed to the search. */
  readonly splitting: (typeof SPLITTINGS)[number];
  /** Make no inference among the axioms alone. */
  readonly setOfSupport: boolean;
  /** See `goal-names.ts`. */
  readonly nameGoal: boolean;
  /** See `inferences/extensionality.ts`. */
  readonly extensionality: boolean;
}
