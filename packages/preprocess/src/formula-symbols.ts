import { EQUALITY, type Formula, type SymbolId, type Term, type TermBank } from "@splitlab/logic/internal";

/** Every occurrence of a symbol other than equality in `formula`, in no particular order. */
export function symbolOccurrences(bank: TermBank, formula: Formula): SymbolId[] {
  const terms: Term[] = [];
  const pending: Formula[] = [formula];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.kind === "atom") terms.push(next.atom);
    else if (next.kind === "binary") pending.push(next.left, next.right);
    else if ("parts" in next) for (const part of next.parts) pending.push(part);
    else if ("body" in next) pending.push(next.body);
  }
  const symbols: SymbolId[] = [];
  for (let term = terms.pop(); term !== undefined; term = terms.pop()) {
    if (term < 0) continue;
    if (bank.symbol(term) !== EQUALITY) symbols.push(bank.symbol(term));
    for (let i = 0; i < bank.arity(term); i++) terms.push(bank.arg(term, i));
  }
  return symbols;
}
