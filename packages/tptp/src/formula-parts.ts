/** What the certificate printers need to know about a formula. */
import {
  type Formula,
  placeholdersOf,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

function partsOf(formula: Formula): readonly Formula[] {
  if ("body" in formula) return [formula.body];
  if ("parts" in formula) return formula.parts;
  return formula.kind === "binary" ? [formula.left, formula.right] : [];
}

/** The free variables, from left to right. */
export function freeVariables(bank: TermBank, formula: Formula, found: Set<Term> = new Set()): Set<Term> {
  if (formula.kind === "atom") return placeholdersOf(bank, formula.atom, found);
  const bound: Term[] = "variables" in formula ? formula.variables.filter((x) => !found.has(x)) : [];
  for (const part of partsOf(formula)) freeVariables(bank, part, found);
  for (const x of bound) found.delete(x);
  return found;
}

export function addSymbols(bank: TermBank, term: Term, found: Set<SymbolId>): void {
  if (term < 0) return;
  found.add(bank.symbol(term));
  for (let i = 0; i < bank.arity(term); i++) addSymbols(bank, bank.arg(term, i), found);
}

export function symbolsOf(bank: TermBank, formula: Formula, found: Set<SymbolId> = new Set()): Set<SymbolId> {
  if (formula.kind === "atom") addSymbols(bank, formula.atom, found);
  else for (const part of partsOf(formula)) symbolsOf(bank, part, found);
  return found;
}
