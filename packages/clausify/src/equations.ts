/** Building and recognising equality literals. */
import {
  atomOf,
  type Clause,
  equalityOfValue,
  isAnyEquality,
  type Literal,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

/** A typed problem has an `equality` for each sort. */
export const equal = (bank: TermBank, left: Term, right: Term, equality: SymbolId): Literal =>
  literalOf(bank.make(equality, [left, right]), true);

export const unequal = (bank: TermBank, left: Term, right: Term, equality: SymbolId): Literal =>
  literalOf(bank.make(equality, [left, right]), false);

/** The one literal that stands for both `s = t` and `t = s`, of ground terms. */
export const groundEquation = (bank: TermBank, s: Term, t: Term): Literal =>
  equal(bank, Math.max(s, t), Math.min(s, t), equalityOfValue(bank.signature, bank.symbol(s)));

export const isEquality = (bank: TermBank, literal: Literal): boolean =>
  isAnyEquality(bank.signature, bank.symbol(atomOf(literal)));

export const leftOf = (bank: TermBank, equation: Literal): Term => bank.arg(atomOf(equation), 0);

export const rightOf = (bank: TermBank, equation: Literal): Term => bank.arg(atomOf(equation), 1);

/** Every application in the atoms of `clauses`, the atoms too, each once and after its arguments. */
export function applicationsOf(
  bank: TermBank,
  clauses: Iterable<{ readonly literals: readonly Literal[] }>,
): Term[] {
  const seen = new Uint8Array(bank.count);
  const found: Term[] = [];
  const visit = (term: Term): void => {
    if (term < 0 || seen[bank.serial(term)] === 1) return;
    seen[bank.serial(term)] = 1;
    for (let i = 0; i < bank.arity(term); i++) visit(bank.arg(term, i));
    found.push(term);
  };
  for (const clause of clauses) for (const literal of clause.literals) visit(atomOf(literal));
  return found;
}

/** Whether the clause is one equation or one disequation. */
export const isUnitEquation = (bank: TermBank, clause: Clause): boolean =>
  clause.literals.length === 1 && isEquality(bank, clause.literals[0]);
