/**
 * A structure over all ground terms and infinitely many further constants. A function builds a new term,
 * unless it is a projection, which gives its first argument. Equality is one more predicate. If that is
 * a congruence, its classes are the elements of a structure with real equality, and the same true formulas.
 */

import {
  atomOf,
  equalityOf,
  equalityOfArgument,
  equalityOfValue,
  type Formula,
  INDIVIDUAL,
  isAnyEquality,
  isPositive,
  type SymbolId,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import { asEquation, atomic, implication } from "../formulas.js";
import { miniscope } from "../miniscope.js";
import { childrenOf, isQuantified, mapAtoms, type Normal, normalise } from "../normal-form.js";
import { equalitiesOf } from "../sorts.js";
import { areDistinctVariables, isObject, isVariable } from "../terms.js";
import { demand } from "../verdict.js";
import type { Structure } from "./check-model.js";
import { decideByInstances, hasOneKindOfQuantifier, type Universe } from "./instances.js";
import { type Reading, TrueAtoms } from "./true-atoms.js";

const isDecidable = (node: Normal): boolean =>
  isQuantified(node) ? hasOneKindOfQuantifier(node) : childrenOf(node).every(isDecidable);

export class InfiniteStructure implements Structure, Universe {
  readonly description = "infinite model";
  readonly atoms: TrueAtoms;
  readonly projections = new Set<SymbolId>();

  constructor(readonly bank: TermBank) {
    this.atoms = new TrueAtoms(bank);
  }

  /** `f(X0, X1, …) = X0` */
  addProjection(equation: Formula): void {
    const [term, value] = asEquation(this.bank, equation);
    const args = isVariable(term) ? [] : this.bank.args(term);
    demand(
      areDistinctVariables(args) && args[0] === value,
      "it does not equate a term with its first argument",
    );
    this.projections.add(this.bank.symbol(term));
  }

  checkEquality(symbols: ReadonlySet<SymbolId>): void {
    // Without `=` in any formula, identity will do for it.
    const { bank } = this;
    const others = [...symbols].filter((symbol) => !isAnyEquality(bank.signature, symbol));
    if (others.length === symbols.size) return;
    for (const [property, axiom] of equalityAxioms(bank, others)) {
      demand(this.evaluate(axiom) === true, `equality is not ${property}`);
    }
    const objects = others.filter((symbol) => isObject(bank, symbol)).map((symbol) => bank.make(symbol));
    for (const [i, object] of objects.entries()) {
      const isEqual = (other: Term): boolean =>
        this.atoms.has(bank.make(equalityOf(bank.signature, INDIVIDUAL), [object, other]));
      demand(!objects.slice(i + 1).some(isEqual), "two distinct objects are equal");
    }
  }

  evaluate(formula: Formula): boolean | "undecided" {
    const node = miniscope(mapAtoms(this.bank, normalise(this.bank, formula), (atom) => this.project(atom)));
    return isDecidable(node) ? this.holds(node) : "undecided";
  }

  read(atom: Term, limit: number): Reading {
    return this.atoms.read(atom, limit);
  }

  private holds(closed: Normal): boolean {
    switch (closed.kind) {
      case "literal":
        return this.atoms.has(atomOf(closed.literal)) === isPositive(closed.literal);
      case "and":
        return closed.parts.every((part) => this.holds(part));
      case "or":
        return closed.parts.some((part) => this.holds(part));
      case "iff":
        return this.holds(closed.parts[0]) === this.holds(closed.parts[1]);
      default:
        return decideByInstances(this, closed, new Map());
    }
  }

  private project(term: Term): Term {
    if (isVariable(term) || this.projections.size === 0) return term;
    const symbol = this.bank.symbol(term);
    const args = this.bank.args(term).map((arg) => this.project(arg));
    return this.projections.has(symbol) ? args[0] : this.bank.make(symbol, args);
  }
}

/** What makes a relation a congruence for these symbols, each axiom with its name. */
function* equalityAxioms(bank: TermBank, symbols: readonly SymbolId[]): Generator<[string, Formula]> {
  const { names, arities, kinds } = bank.signature;
  const [x, y, z] = [variable(0), variable(1), variable(2)];
  const equal = (is: SymbolId, s: Term, t: Term): Formula => atomic(bank.make(is, [s, t]));
  for (const is of equalitiesOf(bank)) {
    yield ["reflexive", equal(is, x, x)];
    yield ["symmetric", implication(equal(is, x, y), equal(is, y, x))];
    yield ["transitive", implication(equal(is, x, y), implication(equal(is, y, z), equal(is, x, z)))];
  }
  for (const symbol of symbols) {
    const besidesXAndY = Array.from({ length: arities[symbol] }, (_, i) => variable(i + 2));
    for (const place of besidesXAndY.keys()) {
      const withX = bank.make(symbol, besidesXAndY.with(place, x));
      const withY = bank.make(symbol, besidesXAndY.with(place, y));
      const alike =
        kinds[symbol] === "function"
          ? equal(equalityOfValue(bank.signature, symbol), withX, withY)
          : implication(atomic(withX), atomic(withY));
      const given = equal(equalityOfArgument(bank.signature, symbol, place), x, y);
      yield [`a congruence for ${names[symbol]}`, implication(given, alike)];
    }
  }
}
