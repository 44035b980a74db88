/**
 * A finite structure. Its elements are numbered from 0, each is named by a distinct object, and equality
 * is identity. An argument place may have a range `r`: it then reads every later element as element `r - 1`.
 */

import {
  declaredType,
  type Formula,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { cached, placeInTable, product } from "../lists.js";
import { equalitiesOf } from "../sorts.js";
import { isObject, isVariable } from "../terms.js";
import { demand } from "../verdict.js";
import type { Structure } from "./check-model.js";
import { evaluateFinite } from "./finite-evaluation.js";
import { type Case, TrueAtoms } from "./true-atoms.js";

/** The number of an element. */
export type Element = number;

export class FiniteStructure implements Structure {
  readonly description: string;
  /** Over the names of elements, each within the range of its place. */
  readonly atoms: TrueAtoms;
  private readonly numbers: ReadonlyMap<Term, Element>;
  private readonly ranges = new Map<SymbolId, readonly number[]>();
  private readonly tables = new Map<SymbolId, Map<number, Element>>();

  /** `domain` lists the names of the elements. With `sizes`, each sort has the first so many, and no place a wider range. */
  constructor(
    readonly bank: TermBank,
    readonly domain: readonly Term[],
    private readonly sizes: readonly number[] = [domain.length],
  ) {
    this.numbers = new Map(domain.map((name, element) => [name, element]));
    demand(
      domain.length > 0 && this.numbers.size === domain.length,
      "the domain must list each element once",
    );
    this.description =
      sizes.length > 1 ? `typed model of size at most ${domain.length}` : `model of size ${domain.length}`;
    this.atoms = new TrueAtoms(bank);
    for (const equality of equalitiesOf(bank)) this.atoms.addIdentity(equality);
  }

  checkEquality(symbols: ReadonlySet<SymbolId>): void {
    const objects = [...symbols].filter((symbol) => isObject(this.bank, symbol));
    demand(
      objects.every((object) => this.isElement(this.bank.make(object))),
      "a distinct object is not in the domain",
    );
  }

  evaluate(formula: Formula): boolean {
    return evaluateFinite(this, formula);
  }

  isElement(term: Term): boolean {
    return this.numbers.has(term);
  }

  /** Whether this is a predicate or a function, other than an element's name, applied to elements. */
  isCell(term: Term): boolean {
    return (
      !isVariable(term) && !this.isElement(term) && this.bank.args(term).every((arg) => this.isElement(arg))
    );
  }

  rangesOf(symbol: SymbolId): readonly number[] {
    return cached(this.ranges, symbol, () => this.sizesOf(symbol));
  }

  /** For each argument of the symbol, how many elements its sort has. */
  sizesOf(symbol: SymbolId): number[] {
    return declaredType(this.bank.signature, symbol).args.map((sort) => this.sizes[sort]);
  }

  /** To be called before the symbol gets any value. */
  setRanges(symbol: SymbolId, ranges: readonly number[]): void {
    const sizes = this.sizesOf(symbol);
    const fits = (range: number, place: number): boolean =>
      Number.isInteger(range) && range >= 1 && range <= sizes[place];
    demand(ranges.every(fits), "a range does not fit the domain");
    this.ranges.set(symbol, ranges);
  }

  addCase(next: Case): void {
    const isFlat = (atom: Term): boolean =>
      this.bank.args(atom).every((arg) => isVariable(arg) || this.isElement(arg));
    demand(
      isFlat(next.atom) && next.exceptions.every(isFlat),
      "an argument is neither a variable nor an element",
    );
    this.atoms.add(next);
  }

  /** Sets the value of a function at some elements. Where none is set, it is the first element. */
  setValue(cell: Term, value: Term): void {
    demand(
      this.isCell(cell) && this.isElement(value),
      "it does not give an element for a function at elements",
    );
    const symbol = this.bank.symbol(cell);
    const ranges = this.rangesOf(symbol);
    if (!Number.isSafeInteger(product(ranges))) throw new RangeError("a function has too many values");
    const args = this.bank.args(cell).map((arg) => this.valueOf(arg));
    cached(this.tables, symbol, () => new Map()).set(placeInTable(args, ranges), this.valueOf(value));
  }

  apply(symbol: SymbolId, args: readonly Element[]): Element {
    return this.tables.get(symbol)?.get(placeInTable(args, this.rangesOf(symbol))) ?? 0;
  }

  valueOf(ground: Term): Element {
    const { bank } = this;
    return (
      this.numbers.get(ground) ??
      this.apply(
        bank.symbol(ground),
        bank.args(ground).map((arg) => this.valueOf(arg)),
      )
    );
  }

  /** The name of the element that a place of this range reads `element` as. */
  nameWithin(range: number, element: Element): Term {
    return this.domain[Math.min(element, range - 1)];
  }
}
