/**
 * Decides a formula whose quantifiers are all of one kind, without listing the values of its variables.
 *
 * `![xs]: F` is true, and `?[xs]: F` false, if all instances of `F` have that same value. Read the variables
 * as new constants. If `F` then has the other value, that is a counterexample. If not, an instance with the
 * other value must fall under a case or an exception that flips one of the atoms, so go on with those
 * instances. Each step uses up a case or an exception for one atom, so this ends.
 */
import { atomOf, isPositive, type Term, type TermBank } from "@splitlab/logic/internal";
import { childrenOf, isQuantified, type Junction, type Normal, type Quantified } from "../normal-form.js";
import { type Bindings, isVariable, renaming, resolve, substitute } from "../terms.js";
import type { Reading } from "./true-atoms.js";

/** Flips are first listed up to this many, and then up to this many times more, until a list is whole. */
const FLIP_LIMIT_STEP = 8;

export interface Universe {
  readonly bank: TermBank;
  read(atom: Term, limit: number): Reading;
  /** What a variable of the formula can be, in a model that has no new constants. */
  elementsFor?(x: Term): Iterable<Term>;
}

function hasOnly(kind: Quantified["kind"] | undefined, node: Normal): boolean {
  if (isQuantified(node) && node.kind !== kind) return false;
  // Under `<=>`, a quantifier is of both kinds.
  return childrenOf(node).every((child) => hasOnly(node.kind === "iff" ? undefined : kind, child));
}

export const hasOneKindOfQuantifier = (node: Quantified): boolean => hasOnly(node.kind, node);

export function boundVariables(node: Normal, found: Set<Term> = new Set()): Set<Term> {
  if (isQuantified(node)) found.add(node.variable);
  for (const child of childrenOf(node)) boundVariables(child, found);
  return found;
}

/**
 * The value of `formula`, which has one kind of quantifier, with ground terms for its free variables.
 * Its quantifiers can all be moved to the front: two share a variable only where miniscoping split them.
 */
export function decideByInstances(universe: Universe, formula: Quantified, freeValues: Bindings): boolean {
  const values = new Map(freeValues);
  for (const x of boundVariables(formula)) values.set(x, x);
  const isUniversal = formula.kind === "forall";
  const noCounterexample = new InstanceTest(universe, formula, isUniversal).holdsBelow(values);
  return isUniversal ? noCounterexample : !noCounterexample;
}

class InstanceTest {
  constructor(
    private readonly universe: Universe,
    private readonly formula: Normal,
    private readonly wanted: boolean,
  ) {}

  /** Whether the formula, its quantifiers ignored, has the wanted value in all instances of `values`. */
  holdsBelow(values: Bindings): boolean {
    for (let limit = FLIP_LIMIT_STEP; ; limit *= FLIP_LIMIT_STEP) {
      const { value, flips } = this.read(this.formula, values, limit);
      if (value !== this.wanted) return this.holdsOnElements(values);
      if (flips.length <= limit) return flips.every((flip) => this.holdsBelow(this.narrowed(values, flip)));
    }
  }

  /** In a finite model, a counterexample with a new constant in it may not exist, so try each element for one. */
  private holdsOnElements(values: Bindings): boolean {
    const open = [...values].find(([, value]) => isVariable(value));
    if (!open || !this.universe.elementsFor) return false;
    const [x, value] = open;
    for (const element of this.universe.elementsFor(x)) {
      if (!this.holdsBelow(this.narrowed(values, new Map([[value, element]])))) return false;
    }
    return true;
  }

  /** `values` under a unifier, renamed so as to share no variable with any case. */
  private narrowed(values: Bindings, unifier: Bindings): Bindings {
    const { bank } = this.universe;
    const rename = renaming();
    const result: Bindings = new Map();
    for (const [x, value] of values) result.set(x, substitute(bank, resolve(bank, value, unifier), rename));
    return result;
  }

  private read(node: Normal, values: Bindings, limit: number): Reading {
    if (isQuantified(node)) return this.read(node.body, values, limit);
    if (node.kind === "literal") {
      const atom = substitute(this.universe.bank, atomOf(node.literal), (x) => values.get(x) as Term);
      const { value, flips } = this.universe.read(atom, limit);
      return { value: value === isPositive(node.literal), flips };
    }
    if (node.kind !== "iff") return this.readJunction(node, values, limit);
    const [left, right] = node.parts.map((part) => this.read(part, values, limit));
    return { value: left.value === right.value, flips: left.flips.concat(right.flips) };
  }

  /** One true part decides an `or`, and one false part an `and`. The one with the fewest flips is taken. */
  private readJunction(node: Junction, values: Bindings, limit: number): Reading {
    const decisive = node.kind === "or";
    const others: Reading[] = [];
    let best: Reading | undefined;
    for (const part of node.parts) {
      const reading = this.read(part, values, Math.min(limit, best?.flips.length ?? limit));
      if (reading.value !== decisive) others.push(reading);
      else if (!best || reading.flips.length < best.flips.length) best = reading;
      if (best?.flips.length === 0) break;
    }
    return best ?? { value: !decisive, flips: others.flatMap(({ flips }) => flips) };
  }
}
