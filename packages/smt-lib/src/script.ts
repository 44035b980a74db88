import type { Expression, TruthValues } from "@splitlab/expressions/internal";
import type { DeclaredSort, Problem, SymbolId, SymbolType } from "@splitlab/logic/internal";

/** A function that the script declares. `name` is how SMT-LIB writes it, and an argument may be `BOOLEAN`. */
export interface Declaration extends SymbolType {
  readonly name: string;
  readonly symbol: SymbolId;
}

/** A command after the check, with all that its response needs besides a proof or a model. */
export type Request =
  | { readonly kind: "fixed"; readonly response: string }
  | { readonly kind: "model" }
  /** Terms, each with how it is written. */
  | { readonly kind: "values"; readonly terms: readonly (readonly [string, Expression])[] }
  /** The formulas to report if the proof uses them: by name, how each is written. */
  | { readonly kind: "core"; readonly formulas: ReadonlyMap<string, string> };

/** What it takes to answer a script in its own words. */
export interface Dialogue {
  readonly requests: readonly Request[];
  /** By sort, how it is written. `$i` and the sort of `truthValues` are none of the script's. */
  readonly sorts: readonly string[];
  /** Those of them, and the functions, that no `pop` has taken back. */
  readonly standingSorts: readonly DeclaredSort[];
  readonly declarations: readonly Declaration[];
  /** The names that the script has taken, although they start with the `@` of abstract values. */
  readonly atNames: readonly string[];
  readonly truthValues: TruthValues | undefined;
}

/** The problem that a script's one check poses. */
export interface Script extends Problem {
  /** What the script asks after its check, for `printResponses`. Its content may change in any release. */
  readonly dialogue: Dialogue;
}

export const isScript = (problem: Problem): problem is Script => "dialogue" in problem;
