/** Matching and substitution on interned terms, for everything outside the join's inner loop. */
import type { Literal } from "./literals.js";
import { placeholderIndex, type Term, type TermBank, variable } from "./terms.js";

/** `term` with each placeholder replaced by its image. */
export function substitute(bank: TermBank, term: Term, image: (placeholder: Term) => Term): Term {
  if (term < 0) return image(term);
  if (bank.isGround(term)) return term;
  const args: Term[] = bank.args(term);
  for (let i = 0; i < args.length; i++) args[i] = substitute(bank, args[i], image);
  return bank.make(bank.symbol(term), args);
}

export function substituteLiteral(
  bank: TermBank,
  literal: Literal,
  image: (placeholder: Term) => Term,
): Literal {
  return (substitute(bank, literal >> 1, image) << 1) | (literal & 1);
}

/** Extends `bindings`, by placeholder index, so that `pattern` becomes `target`. A failure leaves some behind. */
export function match(bank: TermBank, pattern: Term, target: Term, bindings: (Term | undefined)[]): boolean {
  if (pattern < 0) {
    bindings[placeholderIndex(pattern)] ??= target;
    return bindings[placeholderIndex(pattern)] === target;
  }
  if (bank.isGround(pattern)) return pattern === target;
  if (target < 0 || bank.symbol(pattern) !== bank.symbol(target)) return false;
  for (let i = bank.arity(pattern) - 1; i >= 0; i--) {
    if (!match(bank, bank.arg(pattern, i), bank.arg(target, i), bindings)) return false;
  }
  return true;
}

/** Whether `special` is an instance of `general`, variables and parameters alike. */
export function generalises(bank: TermBank, general: Term, special: Term): boolean {
  return match(bank, general, special, []);
}

/** Adds the placeholders of `term` to `found`, from left to right. */
export function placeholdersOf(bank: TermBank, term: Term, found: Set<Term> = new Set()): Set<Term> {
  if (term < 0) found.add(term);
  else if (!bank.isGround(term)) {
    for (let i = 0; i < bank.arity(term); i++) placeholdersOf(bank, bank.arg(term, i), found);
  }
  return found;
}

/** The literals with their placeholders renamed to the variables 0, 1, … in order of appearance. */
export function renumber(bank: TermBank, literals: readonly Literal[]): Literal[] {
  const names = new Map<Term, Term>();
  const image = (placeholder: Term): Term => {
    if (!names.has(placeholder)) names.set(placeholder, variable(names.size));
    return names.get(placeholder) as Term;
  };
  return literals.map((literal) => substituteLiteral(bank, literal, image));
}
