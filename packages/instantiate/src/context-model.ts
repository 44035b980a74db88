/**
 * The finite model inside an exhausted context. Function-free clauses stay true on any part of the
 * domain, so it is enough to keep one constant of each class of equal ones, and the literals about those.
 */

import { type ClauseSet, distinctObjects } from "@splitlab/clausify/internal";
import {
  atomOf,
  EQUALITY,
  type FiniteModel,
  isParameter,
  isPositive,
  type Literal,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

/** The finite model that an exhausted context gives `set`, or undefined if `set` has function symbols. */
export function contextModel(set: ClauseSet, context: readonly Literal[]): FiniteModel | undefined {
  const { bank } = set;
  const constants = new Set<Term>(distinctObjects(bank).map((symbol) => bank.make(symbol)));
  for (const clause of set.clauses) {
    for (const literal of clause.literals) {
      if (bank.depth(atomOf(literal)) > 1) return undefined;
      for (const arg of bank.args(atomOf(literal))) if (arg > 0) constants.add(arg);
    }
  }
  return quotientModel(bank, [...constants], context);
}

/** The context over `constants`, divided by its equality. Undefined if that would merge distinct objects. */
export function quotientModel(
  bank: TermBank,
  constants: readonly Term[],
  context: readonly Literal[],
): FiniteModel | undefined {
  const { signature } = bank;
  const leaders: number[] = classLeaders(bank, constants, context);
  const elements = new Map<Term, Term>();
  const functions = new Map<SymbolId, number[]>();
  const takenByObject = new Set<number>();
  const values: number[] = [];
  for (const [index, constant] of constants.entries()) {
    const leads: boolean = leaders[index] === index;
    const value: number = leads ? elements.size : values[leaders[index]];
    if (leads) elements.set(constant, bank.make(signature.element(value)));
    values.push(value);
    functions.set(bank.symbol(constant), [value]);
    if (signature.kinds[bank.symbol(constant)] !== "object") continue;
    if (takenByObject.has(value)) return undefined;
    takenByObject.add(value);
  }
  const literals: Literal[] = [];
  for (const literal of context) {
    const atom: Term = atomOf(literal);
    if (atom < 0 || bank.symbol(atom) === EQUALITY) continue;
    const args: Term[] = bank.args(atom);
    if (args.some((arg) => arg > 0 && !elements.has(arg))) continue;
    const images: Term[] = args.map((arg) => elements.get(arg) ?? arg);
    literals.push(literalOf(bank.make(bank.symbol(atom), images), isPositive(literal)));
  }
  return { kind: "finite", bank, size: Math.max(elements.size, 1), ranges: new Map(), functions, literals };
}

// What the context says about one pattern of equations, as bits.
const TRUE_UNIVERSAL = 1;
const TRUE_PARAMETRIC = 2;
const FALSE_UNIVERSAL = 4;
const FALSE_PARAMETRIC = 8;

/** For each constant, the index of the first one that the context makes equal to it. */
function classLeaders(bank: TermBank, constants: readonly Term[], context: readonly Literal[]): number[] {
  const any: number = constants.length;
  const indexes = new Map<Term, number>(constants.map((constant, index) => [constant, index]));
  const leaders: number[] = constants.map((_, index) => index);
  const patterns = new Map<number, number>();
  let general = false;
  for (const literal of context) {
    const atom: Term = atomOf(literal);
    if (atom < 0 || bank.symbol(atom) !== EQUALITY) continue;
    const sides: Term[] = bank.args(atom);
    const [left, right] = sides.map((side) => (side < 0 ? any : indexes.get(side)));
    if (sides[0] === sides[1] || left === undefined || right === undefined) continue;
    const universal: number = isPositive(literal) ? TRUE_UNIVERSAL : FALSE_UNIVERSAL;
    const key: number = left * (any + 1) + right;
    patterns.set(key, (patterns.get(key) ?? 0) | (sides.some(isParameter) ? universal << 1 : universal));
    if (!isPositive(literal)) continue;
    if (left === any || right === any) general = true;
    else if (left < right) leaders[right] = Math.min(leaders[right], left);
  }
  if (!general) return leaders;

  const said = (left: number, right: number): number => patterns.get(left * (any + 1) + right) ?? 0;
  const equal = (left: number, right: number): boolean => {
    const half: number = said(left, any) | said(any, right);
    const all: number = said(left, right) | half | said(any, any);
    if (all & TRUE_UNIVERSAL) return true;
    if (all & FALSE_UNIVERSAL) return false;
    return (half & TRUE_PARAMETRIC) !== 0 || ((all & TRUE_PARAMETRIC) !== 0 && !(half & FALSE_PARAMETRIC));
  };
  const found: number[] = [];
  for (let index = 0; index < any; index++) {
    leaders[index] = found.find((leader) => equal(leader, index)) ?? index;
    if (leaders[index] === index) found.push(index);
  }
  return leaders;
}
