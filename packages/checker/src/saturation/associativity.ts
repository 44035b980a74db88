/**
 * Rewriting with these three laws, each instance from its greater side to its smaller, groups the operands
 * of `f` to the right and sorts them. So it joins ground terms that differ only in their order and grouping.
 *
 *     f(x, y) = f(y, x)        f(f(x, y), z) = f(x, f(y, z))        f(x, f(y, z)) = f(y, f(x, z))
 */
import { equalityOfValue, type SymbolId, type Term, type TermBank, variable } from "@splitlab/logic/internal";
import { isVariable } from "../terms.js";

export function lawsOf(bank: TermBank, symbol: SymbolId): Term[] {
  const [x, y, z] = [variable(0), variable(1), variable(2)];
  const f = (s: Term, t: Term): Term => bank.make(symbol, [s, t]);
  const sides = [
    [f(x, y), f(y, x)],
    [f(f(x, y), z), f(x, f(y, z))],
    [f(x, f(y, z)), f(y, f(x, z))],
  ];
  return sides.map((pair) => bank.make(equalityOfValue(bank.signature, symbol), pair));
}

/** One term for all that the laws of `symbols` make equal. */
export function sorted(bank: TermBank, symbols: ReadonlySet<SymbolId>, term: Term): Term {
  if (isVariable(term)) return term;
  const symbol = bank.symbol(term);
  const sort = (part: Term): Term => sorted(bank, symbols, part);
  if (!symbols.has(symbol)) return bank.make(symbol, bank.args(term).map(sort));
  const operands = (part: Term): Term[] =>
    isVariable(part) || bank.symbol(part) !== symbol ? [sort(part)] : bank.args(part).flatMap(operands);
  return operands(term)
    .sort((s, t) => s - t)
    .reduce((rest, operand) => bank.make(symbol, [operand, rest]));
}
