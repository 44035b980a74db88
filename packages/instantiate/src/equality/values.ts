/**
 * In a problem about a finite structure, every term is equal to one of a few constants that are known
 * to differ: its *values*. Equality reasoning that goes through values is then all that is needed, and
 * there are few enough such instances of transitivity and congruence to write them all down.
 */

import { applicationsOf, isEquality, leftOf, Partition, rightOf } from "@splitlab/clausify/internal";
import {
  atomOf,
  COST,
  complement,
  isAnyEquality,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  type SymbolId,
  type Term,
} from "@splitlab/logic/internal";
import type { GroundEncoding } from "./ground-encoding.js";

const MAX_VALUES = 40;
const MAX_INSTANCES = 1_500_000;

/** The values of each function symbol. Symbols that positive equations connect share one list. */
function chooseValues(encoding: GroundEncoding, equations: ReadonlySet<Literal>, meter: Meter): Term[][] {
  const { bank } = encoding;
  const sorts = new Partition(bank.signature.size);
  const uses = new Map<Term, number>();
  for (const equation of equations) {
    if (!isPositive(equation)) continue;
    const [s, t] = bank.args(atomOf(equation));
    sorts.join(bank.symbol(t), bank.symbol(s));
    for (const side of [s, t]) if (bank.arity(side) === 0) uses.set(side, (uses.get(side) ?? 0) + 1);
  }
  const candidates: Term[][] = Array.from({ length: sorts.size }, () => []);
  for (const [constant] of [...uses].sort((a, b) => b[1] - a[1])) {
    const list: Term[] = candidates[sorts.find(bank.symbol(constant))];
    if (list.length < 4 * MAX_VALUES) list.push(constant);
  }
  const values: Term[][] = candidates.map((list) => differingConstants(encoding, list, meter));
  return values.map((_, symbol) => values[sorts.find(symbol)]);
}

/** A large set of pairwise different candidates. The most used one may be an unknown, so several starts are tried. */
function differingConstants(encoding: GroundEncoding, candidates: readonly Term[], meter: Meter): Term[] {
  let best: Term[] = [];
  for (const first of candidates.slice(0, 8)) {
    const chosen: Term[] = [first];
    for (const next of candidates) {
      meter.spend(COST.closureStep * chosen.length);
      if (chosen.every((value) => encoding.disequation(value, next) !== undefined)) chosen.push(next);
    }
    if (chosen.length > best.length) best = chosen;
  }
  return best.length >= 2 && best.length <= MAX_VALUES ? best : [];
}

/** Adds the instances of the equality axioms that go through values, up to a limit on their number. */
export function addValueInstances(encoding: GroundEncoding, meter: Meter): void {
  const { bank } = encoding;
  const equations = new Set<Literal>();
  for (const clause of encoding.clauses) {
    for (const literal of clause.literals) if (isEquality(bank, literal)) equations.add(literal);
  }
  const values: Term[][] = chooseValues(encoding, equations, meter);
  const valuesOf = (term: Term): Term[] => values[bank.symbol(term)];
  const isOpen = (term: Term): boolean => valuesOf(term).length > 0 && !valuesOf(term).includes(term);

  for (const equation of equations) {
    const s: Term = leftOf(bank, equation);
    const t: Term = rightOf(bank, equation);
    if (encoding.size > MAX_INSTANCES) return;
    if (!isOpen(s) || !isOpen(t) || valuesOf(s) !== valuesOf(t)) continue;
    for (const value of valuesOf(s)) {
      const [left, right] = [encoding.equal(s, value), encoding.equal(t, value)];
      if (isPositive(equation)) addEquivalence(encoding, equation, left, right);
      else encoding.add([complement(left), complement(right), complement(equation)]);
    }
  }

  // Arguments are replaced one at a time, which costs values² clauses a term whatever its arity.
  const terms = new Set<Term>(applicationsOf(bank, encoding.clauses));
  for (const term of terms) {
    if (encoding.size > MAX_INSTANCES) return;
    const symbol: SymbolId = bank.symbol(term);
    if (isAnyEquality(bank.signature, symbol)) continue;
    if (isOpen(term)) addAtMostOne(encoding, term, valuesOf(term));
    const args: Term[] = bank.args(term);
    const position: number = args.findIndex(isOpen);
    const isAtom: boolean = bank.signature.kinds[symbol] === "predicate";
    if (position < 0 || !(isAtom || isOpen(term))) continue;
    const arg: Term = args[position];
    for (const value of valuesOf(arg)) {
      args[position] = value;
      const simpler: Term = bank.make(symbol, args);
      const condition: Literal = encoding.equal(arg, value);
      terms.add(simpler);
      if (isAtom) addEquivalence(encoding, condition, literalOf(term, true), literalOf(simpler, true));
      for (const result of valuesOf(term)) {
        addEquivalence(encoding, condition, encoding.equal(term, result), encoding.equal(simpler, result));
      }
    }
  }
}

function addEquivalence(encoding: GroundEncoding, condition: Literal, left: Literal, right: Literal): void {
  // In `f(a) = a -> (f(f(a)) = a <-> f(a) = a)` one direction is a tautology.
  if (condition !== right) encoding.add([complement(condition), complement(left), right]);
  if (condition !== left) encoding.add([complement(condition), complement(right), left]);
}

function addAtMostOne(encoding: GroundEncoding, term: Term, values: readonly Term[]): void {
  const differs: Literal[] = values.map((value) => encoding.unequal(term, value));
  for (let i = 1; i < values.length; i++) {
    for (let j = 0; j < i; j++)
      encoding.add([differs[i], differs[j]], encoding.disequation(values[i], values[j]));
  }
}
