/** The checker's own substitution, matching and unification. A negative term is a variable. */
import { type Literal, type SymbolId, type Term, type TermBank, variable } from "@splitlab/logic/internal";

export type Bindings = Map<Term, Term>;

export function substitute(bank: TermBank, term: Term, image: (x: Term) => Term): Term {
  if (term < 0) return image(term);
  if (bank.isGround(term)) return term;
  const args: Term[] = bank.args(term).map((arg) => substitute(bank, arg, image));
  return bank.make(bank.symbol(term), args);
}

/** A substitution that names variables in the order in which it meets them. */
export function renaming(name: (index: number) => Term = variable): (x: Term) => Term {
  const names: Bindings = new Map();
  return (x) => names.get(x) ?? (names.set(x, name(names.size)).get(x) as Term);
}

export function variablesOf(bank: TermBank, term: Term, found: Set<Term> = new Set()): Set<Term> {
  if (term < 0) found.add(term);
  else if (!bank.isGround(term)) for (const arg of bank.args(term)) variablesOf(bank, arg, found);
  return found;
}

export function addSymbols(bank: TermBank, term: Term, found: Set<SymbolId>): void {
  if (term < 0) return;
  found.add(bank.symbol(term));
  for (let i = 0; i < bank.arity(term); i++) addSymbols(bank, bank.arg(term, i), found);
}

/** Extends `bindings` so that `pattern` becomes `target`, whose variables are read as constants. */
export function match(bank: TermBank, pattern: Term, target: Term, bindings: Bindings = new Map()): boolean {
  if (pattern < 0)
    return (bindings.has(pattern) ? bindings : bindings.set(pattern, target)).get(pattern) === target;
  if (bank.isGround(pattern)) return pattern === target;
  if (target < 0 || bank.symbol(pattern) !== bank.symbol(target)) return false;
  return bank.args(pattern).every((arg, i) => match(bank, arg, bank.arg(target, i), bindings));
}

/** `term` under bindings that may refer to each other. */
export function resolve(bank: TermBank, term: Term, bindings: Bindings): Term {
  return substitute(bank, term, (x) =>
    bindings.has(x) ? resolve(bank, bindings.get(x) as Term, bindings) : x,
  );
}

export function unify(bank: TermBank, left: Term, right: Term, bindings: Bindings): boolean {
  const [s, t] = [bindings.get(left) ?? left, bindings.get(right) ?? right];
  if (s !== left || t !== right) return unify(bank, s, t, bindings);
  if (s === t) return true;
  if (s < 0) return !variablesOf(bank, resolve(bank, t, bindings)).has(s) && bindings.set(s, t).has(s);
  if (t < 0) return unify(bank, t, s, bindings);
  if (bank.symbol(s) !== bank.symbol(t)) return false;
  return bank.args(s).every((arg, i) => unify(bank, arg, bank.arg(t, i), bindings));
}

/** Whether an instance of `general` is a subset of `special`. */
export function subsumes(bank: TermBank, general: readonly Literal[], special: readonly Literal[]): boolean {
  const fits = (pattern: Literal, target: Literal, bindings: Bindings): boolean =>
    (pattern & 1) === (target & 1) && match(bank, pattern >> 1, target >> 1, bindings);
  const inOrder: Bindings = new Map();
  if (general.every((literal, i) => i < special.length && fits(literal, special[i], inOrder))) return true;
  const present = new Set<Literal>(special);
  const open: Literal[] = general.filter((literal) => !bank.isGround(literal >> 1) || !present.has(literal));
  const search = (i: number, bindings: Bindings): boolean =>
    i === open.length ||
    special.some((target) => {
      const extended: Bindings = new Map(bindings);
      return fits(open[i], target, extended) && search(i + 1, extended);
    });
  return search(0, new Map());
}
