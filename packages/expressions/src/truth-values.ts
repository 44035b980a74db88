/** The sort that stands for `BOOLEAN` in argument places and in variables. */
import {
  BOOLEAN,
  type DeclaredSort,
  declaredType,
  Sorting,
  type SymbolId,
  type SymbolType,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { Expression } from "./expression.js";
import type { NewSymbols } from "./new-symbols.js";

/** Two constants of a new sort. A model may give the sort further elements, which say nothing of the input. */
export interface TruthValues {
  readonly sort: DeclaredSort;
  readonly yes: Term;
  readonly no: Term;
}

/** Adds the sort if a symbol or one of the `parts` needs it, and puts it for `BOOLEAN` in the arguments of every type. */
export function addTruthValues(
  bank: TermBank,
  parts: readonly Expression[],
  symbols: NewSymbols,
): TruthValues | undefined {
  const { signature } = bank;
  const types = signature.names.map(
    (_: string, symbol: SymbolId): SymbolType => declaredType(signature, symbol),
  );
  const isNeeded: boolean =
    types.some(({ args }: SymbolType): boolean => args.includes(BOOLEAN)) ||
    parts.some(({ operator, sort }: Expression): boolean => operator.kind === "variable" && sort === BOOLEAN);
  if (!isNeeded) return undefined;
  signature.sorting ??= new Sorting();
  const sort: DeclaredSort = signature.sorting.names.push(symbols.name("bool")) - 1;
  for (let symbol = 1; symbol < types.length; symbol++) {
    const args = types[symbol].args.map((arg: DeclaredSort): DeclaredSort => (arg === BOOLEAN ? sort : arg));
    signature.sorting.declare(signature, symbol, { args, result: types[symbol].result });
  }
  const constant = (prefix: string): Term => bank.make(symbols.symbol(prefix, { args: [], result: sort }));
  return { sort, yes: constant("true"), no: constant("false") };
}
