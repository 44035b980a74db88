/** The checker's own substitution, matching and unification. Equal terms are equal numbers. */
import {
  atomOf,
  isAnyEquality,
  isPositive,
  type Literal,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import { allDifferent, cached } from "./lists.js";

export type Bindings = Map<Term, Term>;
export type Substitution = (x: Term) => Term;

export const isVariable = (term: Term): boolean => term < 0;

export const areDistinctVariables = (terms: readonly Term[]): boolean =>
  terms.every(isVariable) && allDifferent(terms);

/** In a typed problem each sort has an equality of its own. */
export const isEquation = (bank: TermBank, atom: Term): boolean =>
  isAnyEquality(bank.signature, bank.symbol(atom));

export const isObject = (bank: TermBank, symbol: SymbolId): boolean =>
  bank.signature.kinds[symbol] === "object";

export function substitute(bank: TermBank, term: Term, image: Substitution): Term {
  if (isVariable(term)) return image(term);
  if (bank.isGround(term)) return term;
  const args = bank.args(term).map((arg) => substitute(bank, arg, image));
  return bank.make(bank.symbol(term), args);
}

export function substituteLiteral(bank: TermBank, literal: Literal, image: Substitution): Literal {
  return literalOf(substitute(bank, atomOf(literal), image), isPositive(literal));
}

/** A substitution that names variables in the order in which it meets them. */
export function renaming(name: (index: number) => Term = variable): Substitution {
  const names: Bindings = new Map();
  return (x) => cached(names, x, () => name(names.size));
}

export function variablesOf(bank: TermBank, term: Term, found: Set<Term> = new Set()): Set<Term> {
  if (isVariable(term)) found.add(term);
  else if (!bank.isGround(term)) for (const arg of bank.args(term)) variablesOf(bank, arg, found);
  return found;
}

export function symbolsOfTerm(bank: TermBank, term: Term, found: Set<SymbolId> = new Set()): Set<SymbolId> {
  if (isVariable(term)) return found;
  found.add(bank.symbol(term));
  for (let i = 0; i < bank.arity(term); i++) symbolsOfTerm(bank, bank.arg(term, i), found);
  return found;
}

/** Extends `bindings` so that `pattern` becomes `target`, whose variables are read as constants. */
export function match(bank: TermBank, pattern: Term, target: Term, bindings: Bindings = new Map()): boolean {
  if (isVariable(pattern)) {
    if (!bindings.has(pattern)) bindings.set(pattern, target);
    return bindings.get(pattern) === target;
  }
  if (bank.isGround(pattern)) return pattern === target;
  if (isVariable(target) || bank.symbol(pattern) !== bank.symbol(target)) return false;
  return bank.args(pattern).every((arg, i) => match(bank, arg, bank.arg(target, i), bindings));
}

/** `term` under bindings that may refer to each other. */
export function resolve(bank: TermBank, term: Term, bindings: Bindings): Term {
  return substitute(bank, term, (x) => {
    const value = bindings.get(x);
    return value === undefined ? x : resolve(bank, value, bindings);
  });
}

/** Extends `bindings` to a most general unifier, if there is one. */
export function unify(bank: TermBank, left: Term, right: Term, bindings: Bindings): boolean {
  if (bindings.has(left) || bindings.has(right)) {
    return unify(bank, bindings.get(left) ?? left, bindings.get(right) ?? right, bindings);
  }
  if (left === right) return true;
  if (isVariable(left)) {
    const occurs = variablesOf(bank, resolve(bank, right, bindings)).has(left);
    if (!occurs) bindings.set(left, right);
    return !occurs;
  }
  if (isVariable(right)) return unify(bank, right, left, bindings);
  if (bank.symbol(left) !== bank.symbol(right)) return false;
  return bank.args(left).every((arg, i) => unify(bank, arg, bank.arg(right, i), bindings));
}

function matchLiteral(bank: TermBank, pattern: Literal, target: Literal, bindings: Bindings): boolean {
  return isPositive(pattern) === isPositive(target) && match(bank, atomOf(pattern), atomOf(target), bindings);
}

/** Whether an instance of `general` is a subset of `special`. */
export function subsumes(bank: TermBank, general: readonly Literal[], special: readonly Literal[]): boolean {
  // Most instances keep the order of their literals, and need no search.
  const inOrder: Bindings = new Map();
  const fitsInOrder = (literal: Literal, i: number): boolean =>
    matchLiteral(bank, literal, special[i], inOrder);
  if (general.length <= special.length && general.every(fitsInOrder)) return true;

  const present = new Set(special);
  const open = general.filter((literal) => !(bank.isGround(atomOf(literal)) && present.has(literal)));
  const placeFrom = (i: number, bindings: Bindings): boolean =>
    i === open.length ||
    special.some((target) => {
      const extended = new Map(bindings);
      return matchLiteral(bank, open[i], target, extended) && placeFrom(i + 1, extended);
    });
  return placeFrom(0, new Map());
}
