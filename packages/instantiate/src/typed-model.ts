/**
 * From a finite model with one domain to one with a domain for each declared sort. Clauses stay true on any part of
 * the domain that the functions do not leave. So a sort keeps the values of the functions into it, and of these
 * one from each class, where its equality is one more predicate.
 */
import {
  atomOf,
  BOOLEAN,
  COST,
  type DeclaredSort,
  equalityOf,
  type FiniteModel,
  isAnyEquality,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  type Sorting,
  type SymbolId,
  type SymbolType,
  type Term,
  TrueAtoms,
  UNCONNECTED,
  valueIn,
  withinRanges,
} from "@splitlab/logic/internal";

interface Domain {
  /** The old numbers of its elements, ascending. */
  readonly kept: readonly number[];
  /** The new number of each old value. */
  readonly numbers: ReadonlyMap<number, number>;
}

function domainsOf(model: FiniteModel, sorting: Sorting, meter: Meter): Domain[] {
  const { bank } = model;
  const { signature } = bank;
  const values = sorting.names.map(() => new Set<number>());
  for (const [symbol, table] of model.functions) {
    const own = values[sorting.typeOf(signature, symbol)?.result ?? UNCONNECTED];
    meter.spend(table.length);
    for (let cell = 0; cell < table.length; cell++) own?.add(table[cell]);
  }
  const equations = model.literals.filter((literal) =>
    isAnyEquality(signature, bank.symbol(atomOf(literal))),
  );
  const atoms = new TrueAtoms(bank, equations);
  const equalities = new Set(equations.map((literal) => bank.symbol(atomOf(literal))));
  return values.map((own, sort) => {
    const equality = equalityOf(signature, sort);
    const areEqual = (...pair: number[]): boolean => {
      meter.spend(COST.definedAtom);
      const sides = withinRanges(model, equality, pair).map((side) => bank.make(signature.element(side)));
      return atoms.has(bank.make(equality, sides));
    };
    const kept: number[] = [];
    const numbers = new Map<number, number>();
    for (const value of own.size > 0 ? [...own].sort((a, b) => a - b) : [0]) {
      const known = equalities.has(equality) ? kept.findIndex((other) => areEqual(other, value)) : -1;
      numbers.set(value, known >= 0 ? known : kept.push(value) - 1);
    }
    return { kept, numbers };
  });
}

/** For a place with this range: the old element that each new one is read as, as far as it tells them apart. */
function readings({ kept }: Domain, range: number): number[] {
  const below = kept.filter((element) => element < range - 1);
  return below.length < kept.length ? [...below, range - 1] : below;
}

export function typedModel(model: FiniteModel, sorting: Sorting, meter: Meter): FiniteModel {
  const { bank } = model;
  const { signature } = bank;
  const domains = domainsOf(model, sorting, meter);
  const typeOf = (symbol: SymbolId): SymbolType | undefined => {
    const type = isAnyEquality(signature, symbol) ? undefined : sorting.typeOf(signature, symbol);
    return type && ![...type.args, type.result].includes(UNCONNECTED) ? type : undefined;
  };
  const ranges = new Map<SymbolId, number[]>();
  const placesOf = (symbol: SymbolId, sorts: readonly DeclaredSort[]): number[][] => {
    const places = sorts.map((sort, i) =>
      readings(domains[sort], model.ranges.get(symbol)?.[i] ?? model.size),
    );
    ranges.set(
      symbol,
      places.map(({ length }) => length),
    );
    return places;
  };

  const functions = new Map<SymbolId, number[]>();
  for (const symbol of model.functions.keys()) {
    const type = typeOf(symbol);
    if (type === undefined) continue;
    const tuples = placesOf(symbol, type.args).reduce<number[][]>(
      (shorter, place) => shorter.flatMap((tuple) => place.map((element) => [...tuple, element])),
      [[]],
    );
    const { numbers } = domains[type.result];
    functions.set(
      symbol,
      tuples.map((tuple) => numbers.get(valueIn(model, symbol, tuple)) as number),
    );
  }

  const names = new Map<SymbolId, Map<Term, Term>[] | undefined>();
  const name = (element: number): Term => bank.make(signature.element(element));
  const namesOf = (predicate: SymbolId): Map<Term, Term>[] | undefined => {
    const type = typeOf(predicate);
    if (type?.result !== BOOLEAN) return undefined;
    return placesOf(predicate, type.args).map(
      (place) => new Map(place.map((old, i) => [name(old), name(i)])),
    );
  };
  const literals: Literal[] = [];
  for (const literal of model.literals) {
    const symbol = bank.symbol(atomOf(literal));
    if (!names.has(symbol)) names.set(symbol, namesOf(symbol));
    const places = names.get(symbol);
    const args = places && bank.args(atomOf(literal)).map((arg, i) => (arg < 0 ? arg : places[i].get(arg)));
    if (args?.every((arg) => arg !== undefined))
      literals.push(literalOf(bank.make(symbol, args), isPositive(literal)));
  }
  const sizes = domains.map(({ kept }) => kept.length);
  const size = sizes.reduce((most, count) => Math.max(most, count));
  return { kind: "finite", bank, size, sizes, ranges, functions, literals };
}
