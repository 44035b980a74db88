/**
 * The declared sorts of a typed problem.
 *
 * Variables carry no sort. Instead each sort has an equality predicate of its own, so that every term stands in
 * an argument place, and the place says its sort. A typed problem is then an untyped one without `EQUALITY`, with
 * this theory: the predicate of each sort is an equivalence, and equals may replace each other in its places.
 *
 * So every inference that is sound without sorts stays sound. To see it, take a typed model, let the one domain
 * be the union of its sorts, and let each place read an element of another sort as one fixed element of its own.
 * A well-sorted formula has the same value there. Only a technique that builds equality in has to know of sorts.
 */
import { EQUALITY, RESERVED, type Signature, type SymbolId } from "./signature.js";

/** A sort is its index in `Sorting.names`. */
export type DeclaredSort = number;

/** `$i`, the sort of whatever is not declared. */
export const INDIVIDUAL: DeclaredSort = 0;
/** `$o`, which is only ever the result of a predicate. */
export const BOOLEAN: DeclaredSort = -1;

/** The sort of a made-up symbol's place that nothing connects with a declared one. No equation speaks of it. */
export const UNCONNECTED: DeclaredSort = -2;

export interface SymbolType {
  readonly args: readonly DeclaredSort[];
  readonly result: DeclaredSort;
}

const EQUALITY_PREFIX = `${RESERVED}=`;

/** The equality predicate of a sort. */
export function equalityOf(signature: Signature, sort: DeclaredSort): SymbolId {
  if (signature.sorting === undefined) return EQUALITY;
  return signature.intern(`${EQUALITY_PREFIX}${sort}`, 2, "predicate");
}

/** The sort whose equality predicate `symbol` is, if it is one. */
export function sortOfEquality({ names, sorting }: Signature, symbol: SymbolId): DeclaredSort | undefined {
  if (sorting === undefined || !names[symbol].startsWith(EQUALITY_PREFIX)) return undefined;
  return Number(names[symbol].slice(EQUALITY_PREFIX.length));
}

/** Whether `symbol` is `EQUALITY`, or the equality of a sort. */
export function isAnyEquality(signature: Signature, symbol: SymbolId): boolean {
  return symbol === EQUALITY || sortOfEquality(signature, symbol) !== undefined;
}

/** The equality that compares the values of a function. */
export function equalityOfValue(signature: Signature, symbol: SymbolId): SymbolId {
  if (signature.sorting === undefined) return EQUALITY;
  return equalityOf(signature, signature.sorting.typeOf(signature, symbol)?.result ?? UNCONNECTED);
}

/** The equality that compares what stands in an argument place. */
export function equalityOfArgument(signature: Signature, symbol: SymbolId, place: number): SymbolId {
  if (signature.sorting === undefined) return EQUALITY;
  return equalityOf(signature, signature.sorting.typeOf(signature, symbol)?.args[place] ?? UNCONNECTED);
}

/** The type that TPTP gives a symbol that is not declared. */
export function defaultType({ arities, kinds }: Signature, symbol: SymbolId): SymbolType {
  return {
    args: Array(arities[symbol]).fill(INDIVIDUAL),
    result: kinds[symbol] === "predicate" ? BOOLEAN : INDIVIDUAL,
  };
}

const keyOf = ({ names, arities, kinds }: Signature, symbol: SymbolId): string =>
  `${kinds[symbol][0]}${arities[symbol]}/${names[symbol]}`;

/** It goes by names, so all signatures that stem from a problem share the problem's. Copy it to add to it. */
export class Sorting {
  constructor(
    readonly names: string[] = ["$i"],
    private readonly types: Map<string, SymbolType> = new Map(),
  ) {}

  /** The clausifier declares its symbols too. Undefined for most that are made up later. */
  typeOf(signature: Signature, symbol: SymbolId): SymbolType | undefined {
    const sort = sortOfEquality(signature, symbol);
    if (sort !== undefined) return { args: [sort, sort], result: BOOLEAN };
    return this.types.get(keyOf(signature, symbol));
  }

  declare(signature: Signature, symbol: SymbolId, type: SymbolType): void {
    this.types.set(keyOf(signature, symbol), type);
  }

  copy(): Sorting {
    return new Sorting([...this.names], new Map(this.types));
  }
}

/** The type of a symbol in a well-sorted formula that was read. */
export function declaredType(signature: Signature, symbol: SymbolId): SymbolType {
  return signature.sorting?.typeOf(signature, symbol) ?? defaultType(signature, symbol);
}
