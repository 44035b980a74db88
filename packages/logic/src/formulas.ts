import type { Term, TermBank } from "./terms.js";

/** TPTP's binary connectives that do not associate. */
export type Connective = "=>" | "<=" | "<=>" | "<~>" | "~|" | "~&";

/** A first-order formula. A quantifier lists variable terms, and an inner one hides an outer one. */
export type Formula =
  | { readonly kind: "truth"; readonly value: boolean }
  | { readonly kind: "atom"; readonly atom: Term }
  | { readonly kind: "not"; readonly body: Formula }
  | { readonly kind: "and" | "or"; readonly parts: readonly Formula[] }
  | {
      readonly kind: "binary";
      readonly connective: Connective;
      readonly left: Formula;
      readonly right: Formula;
    }
  | { readonly kind: "forall" | "exists"; readonly variables: readonly Term[]; readonly body: Formula };

/** One annotated formula of a problem. Its free variables are read as universally quantified. */
export interface InputFormula {
  /** Its name, unquoted. Names need not be unique. */
  readonly name: string;
  /** `tcf` counts as `cnf`, and `tff` as `fof`. */
  readonly language: "cnf" | "fof";
  /** Its TPTP role, without a subrole. Every role but `conjecture` is a premise. */
  readonly role: string;
  /** Set on a conjecture that was written with the role `question`, whose witnesses are wanted. */
  readonly question?: true;
  /** Set on a premise that is taken for the goal of a problem that marks none. It stays a premise. */
  readonly guessed?: true;
  readonly formula: Formula;
  readonly file: string;
  readonly line: number;
}

/** A problem as it was read, includes resolved. */
export interface Problem {
  readonly name: string;
  readonly bank: TermBank;
  readonly formulas: readonly InputFormula[];
  /** The names of the symbols that the reader made up to remove formulas from terms, and which truth value each is, if any. */
  readonly standIns?: ReadonlyMap<string, boolean | undefined>;
}

/** The SZS statuses that Splitlab gives. */
export type Status =
  | "Theorem"
  | "Unsatisfiable"
  | "CounterSatisfiable"
  | "Satisfiable"
  | "GaveUp"
  | "Timeout"
  | "MemoryOut"
  | "User"
  | "Inappropriate"
  | "SyntaxError"
  | "InputError"
  | "UsageError"
  | "Error";
