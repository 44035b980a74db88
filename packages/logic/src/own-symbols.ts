/**
 * A problem is its formulas and nothing else. A symbol that no formula has is not harmless in its bank:
 * each distinct object takes up an element of every model, so a stray one can turn a model into a refutation.
 */
import { mapAtoms, symbolsOf } from "./formula-parts.js";
import type { Problem } from "./formulas.js";
import { EQUALITY, Signature, type SymbolId } from "./signature.js";
import { type Term, TermBank } from "./terms.js";

/** The symbol of `to` that has the name, arity and kind of `symbol` in `from`. */
export function sameSymbol(from: TermBank, symbol: SymbolId, to: TermBank): SymbolId {
  const { names, arities, kinds } = from.signature;
  return symbol === EQUALITY ? EQUALITY : to.signature.intern(names[symbol], arities[symbol], kinds[symbol]);
}

function copyTerm(from: TermBank, term: Term, to: TermBank): Term {
  if (term < 0) return term;
  const args = from.args(term);
  for (const [i, arg] of args.entries()) args[i] = copyTerm(from, arg, to);
  return to.make(sameSymbol(from, from.symbol(term), to), args);
}

/** The symbols that occur in the problem's formulas, in order of appearance. */
export function symbolsOfProblem({ bank, formulas }: Problem): Set<SymbolId> {
  const symbols = new Set<SymbolId>();
  for (const { formula } of formulas) for (const symbol of symbolsOf(bank, formula)) symbols.add(symbol);
  return symbols;
}

/** The problem in a bank that has only its formulas' symbols. That is `problem` itself if it has no others. */
export function withOwnSymbols(problem: Problem): Problem {
  if (symbolsOfProblem(problem).add(EQUALITY).size === problem.bank.signature.size) return problem;
  const bank = new TermBank(new Signature(problem.bank.signature));
  // Field by field, as some may be getters.
  const formulas = problem.formulas.map(({ name, language, role, question, formula, file, line }) => ({
    name,
    language,
    role,
    question,
    file,
    line,
    formula: mapAtoms(formula, (atom) => copyTerm(problem.bank, atom, bank)),
  }));
  return { ...problem, bank, formulas };
}
