/**
 * Sorts. The reader has checked the types of the problem and of the certificate, and has given each sort an equality
 * of its own. So every term stands in a place that says its sort, and variables need none.
 *
 * Why the rules for untyped formulas then hold: take a typed model, let the one domain be the union of its sorts,
 * and let each place read an element of another sort as one fixed element of its own. A well-sorted formula has the
 * same value there. Only what builds equality in has to keep the sorts apart.
 */
import {
  equalityOf,
  equalityOfArgument,
  INDIVIDUAL,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { isVariable } from "./terms.js";

/** One for each sort, or the one equality of an untyped problem. */
export function equalitiesOf({ signature }: TermBank): SymbolId[] {
  return [...(signature.sorting?.names.keys() ?? [INDIVIDUAL])].map((sort) => equalityOf(signature, sort));
}

/** The equality of the sort that the variable `x` has in `term`, if it occurs below its top. */
export function equalityOfVariable(bank: TermBank, term: Term, x: Term): SymbolId | undefined {
  for (const [place, arg] of isVariable(term) ? [] : bank.args(term).entries()) {
    const found =
      arg === x
        ? equalityOfArgument(bank.signature, bank.symbol(term), place)
        : equalityOfVariable(bank, arg, x);
    if (found !== undefined) return found;
  }
  return undefined;
}
