/**
 * A model is a context: a ground atom is true if a positive literal generalises it, and that
 * literal is universal or has no exception that generalises the atom. An exception is a negative
 * literal that is universal or strictly more specific. Every other atom is false.
 */
import type { Clause } from "./derivations.js";
import type { Literal } from "./literals.js";
import type { SymbolId } from "./signature.js";
import type { Term, TermBank } from "./terms.js";

/** A model over the elements 0 to `size - 1`, in which equality is identity. */
export interface FiniteModel {
  readonly kind: "finite";
  readonly bank: TermBank;
  readonly size: number;
  /** In a model of a typed problem, how many elements each declared sort has. Each numbers its own from 0. */
  readonly sizes?: readonly number[];
  /**
   * For each argument of a symbol, how many elements it tells apart: element `e` is read as
   * `min(e, range - 1)`. A symbol that is not listed tells all of them apart.
   */
  readonly ranges: ReadonlyMap<SymbolId, readonly number[]>;
  /** Values over the ranges, the last argument running fastest. A function that is not listed is 0 everywhere. */
  readonly functions: ReadonlyMap<SymbolId, ArrayLike<number>>;
  /** Literals whose arguments are `Signature.element` constants or placeholders. */
  readonly literals: readonly Literal[];
}

/** A model over all ground terms and infinitely many further constants. Equality is one more predicate. */
export interface HerbrandModel {
  readonly kind: "herbrand";
  readonly bank: TermBank;
  readonly literals: readonly Literal[];
  /** The problem's clauses as the clausifier gave them, which the model satisfies. */
  readonly clauses: readonly Clause[];
}

/** A function applied to distinct variables, and the term that it is short for. */
export interface Abbreviation {
  readonly head: Term;
  readonly body: Term;
}

/** Clauses from which superposition derives nothing new. That shows that they have a model, without listing one. */
export interface SaturatedSet {
  readonly kind: "saturated";
  readonly bank: TermBank;
  /** `selected` is the index of a negative literal, if inferences were made on that one alone. */
  readonly members: readonly { readonly literals: readonly Literal[]; readonly selected?: number }[];
  readonly ordering: {
    readonly kind: "kbo" | "lpo";
    /** From the least symbol to the greatest. */
    readonly precedence: readonly SymbolId[];
    readonly weights: ArrayLike<number>;
  };
  /** The functions that were replaced before the search. */
  readonly unfolded: readonly Abbreviation[];
  /** The problem's clauses as the clausifier gave them. */
  readonly clauses: readonly Clause[];
}

/** What a satisfiable problem is answered with. */
export type Model = FiniteModel | HerbrandModel | SaturatedSet;

/** The elements that `symbol` reads `tuple` as. */
export function withinRanges(model: FiniteModel, symbol: SymbolId, tuple: readonly number[]): number[] {
  const ranges: readonly number[] | undefined = model.ranges.get(symbol);
  return tuple.map((element, i) => Math.min(element, (ranges?.[i] ?? model.size) - 1));
}

/** The value of a function at `tuple`. */
export function valueIn(model: FiniteModel, symbol: SymbolId, tuple: readonly number[]): number {
  const ranges: readonly number[] | undefined = model.ranges.get(symbol);
  const cell: number = withinRanges(model, symbol, tuple).reduce(
    (at, element, i) => at * (ranges?.[i] ?? model.size) + element,
    0,
  );
  return model.functions.get(symbol)?.[cell] ?? 0;
}
