/**
 * A typed problem as an untyped one, for the search for a finite model.
 *
 * A sort can grow by copying an element, unless a variable of it is a side of a positive equation (Claessen,
 * Lillieström and Smallbone, 2011). Such a sort gets a predicate that says which elements belong to it. It guards
 * those variables, and holds of every value of a function into the sort. Then all sorts can grow, and the
 * propositional search finds out how many elements of each to use.
 */
import { applicationsOf, type Disjunctions, distinctObjects, isEquality } from "@splitlab/clausify/internal";
import {
  atomOf,
  type DeclaredSort,
  type Disjunction,
  EQUALITY,
  isPositive,
  type Literal,
  literalOf,
  type Sorting,
  type SymbolId,
  sortOfEquality,
  type Term,
  variable,
} from "@splitlab/logic/internal";

/** In a model of these clauses, the values of the functions into each sort make a model of `set`. */
export function eraseSorts(set: Disjunctions, sorting: Sorting): Disjunctions {
  const { bank } = set;
  const { signature } = bank;
  const guards = new Map<DeclaredSort, SymbolId>();
  const belongs = (term: Term, sort: DeclaredSort): Term => {
    if (!guards.has(sort)) guards.set(sort, signature.fresh("belongs", 1, "predicate", { kind: "name" }));
    return bank.make(guards.get(sort) as SymbolId, [term]);
  };
  const erase = (literal: Literal): Literal[] => {
    if (!isEquality(bank, literal)) return [literal];
    const sides = bank.args(atomOf(literal));
    const sort = sortOfEquality(signature, bank.symbol(atomOf(literal))) as DeclaredSort;
    const bare = isPositive(literal) ? sides.filter((side) => side < 0) : [];
    const equation = literalOf(bank.make(EQUALITY, sides), isPositive(literal));
    return [equation, ...bare.map((x) => literalOf(belongs(x, sort), false))];
  };
  const symbols = new Set(applicationsOf(bank, set.clauses).map((term) => bank.symbol(term)));
  const clauses: Disjunction[] = set.clauses.map(({ literals, fromConjecture }) => ({
    literals: [...new Set(literals.flatMap(erase))],
    fromConjecture,
  }));

  const empty = new Set(guards.keys());
  const addValues = (symbol: SymbolId, sort: DeclaredSort): void => {
    const args = Array.from({ length: signature.arities[symbol] }, (_, i) => variable(i));
    clauses.push({
      literals: [literalOf(belongs(bank.make(symbol, args), sort), true)],
      fromConjecture: false,
    });
    empty.delete(sort);
  };
  for (const object of distinctObjects(bank)) symbols.add(object);
  for (const symbol of symbols) {
    const sort = sorting.typeOf(signature, symbol)?.result;
    if (sort !== undefined && guards.has(sort)) addValues(symbol, sort);
  }
  for (const result of empty) {
    const member = signature.fresh("member", 0, "function", { kind: "element" });
    sorting.declare(signature, member, { args: [], result });
    addValues(member, result);
  }
  return { bank, clauses };
}
