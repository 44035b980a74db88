/**
 * In a typed problem each sort has its own equality, and variables have no sort but that of their places. Unifying two
 * well-sorted atoms or applications keeps them well-sorted, so sorts need a test in just two cases: where a variable
 * that is a side of an equation meets a term, and where an equation is sought for the arguments of a symbol.
 */
import {
  EQUALITY,
  equalityOfArgument,
  equalityOfValue,
  type Signature,
  type SymbolId,
} from "@splitlab/logic/internal";

export class SortTable {
  /** For each symbol, the equalities of its arguments and then of its value. Empty without sorts. */
  private readonly equalities: SymbolId[][] = [];

  /** It may add equalities to the signature. */
  constructor(signature: Signature) {
    for (let symbol = 0; signature.sorting && symbol < signature.size; symbol++) {
      const length = signature.arities[symbol];
      const own = Array.from({ length }, (_, place) => equalityOfArgument(signature, symbol, place));
      if (signature.kinds[symbol] !== "predicate") own.push(equalityOfValue(signature, symbol));
      this.equalities.push(own);
    }
  }

  /** Whether `equality` compares the values of `symbol`. */
  compares(equality: SymbolId, symbol: SymbolId): boolean {
    return equality === EQUALITY || this.equalities[symbol].at(-1) === equality;
  }

  equalityAt(symbol: SymbolId, place: number): SymbolId {
    return this.equalities.length === 0 ? EQUALITY : this.equalities[symbol][place];
  }
}
