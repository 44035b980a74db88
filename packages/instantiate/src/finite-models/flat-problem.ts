/** Everything about the search for a finite model that does not depend on the size. */

import type { Disjunctions } from "@splitlab/clausify/internal";
import {
  inferSorts,
  type Sort,
  type SortOptions,
  type Sorts,
  splitForModels,
} from "@splitlab/clausify/internal";
import {
  atomOf,
  EQUALITY,
  isPositive,
  type Meter,
  placeholderIndex,
  type SymbolId,
} from "@splitlab/logic/internal";
import { eraseSorts } from "./erase-sorts.js";
import { type FlatClauses, flatten, type Graph } from "./flatten.js";
import { nameGroundTerms } from "./name-ground-terms.js";
import { pinConstants } from "./pinned-constants.js";

export interface FlatProblem extends FlatClauses {
  readonly sorts: Sorts;
  readonly pinned: ReadonlyMap<SymbolId, number>;
  /** The first symbol that the translation made up. A model leaves those out. */
  readonly firstFresh: SymbolId;
  /** By sort: how many elements are pinned, at least one. */
  readonly least: readonly number[];
  /** By sort: the most elements that it can need. */
  readonly most: readonly number[];
  /** The sorts that must have every element of the domain. */
  readonly full: ReadonlySet<Sort>;
  /** No model is larger than this unless a smaller one exists. */
  readonly largest: number;
}

export function flatProblem(set: Disjunctions, useSorts: boolean, meter: Meter): FlatProblem {
  const { bank } = set;
  const { arities, sorting } = bank.signature;
  const options: SortOptions = { sorts: useSorts, equality: "identity" };
  const untyped: Disjunctions = sorting ? eraseSorts(set, sorting) : set;
  const firstFresh: SymbolId = bank.signature.size;
  const named: Disjunctions = nameGroundTerms(untyped, meter);
  const pinned: Map<SymbolId, number> = pinConstants(named, inferSorts(named, options, meter), meter);
  const flat: FlatClauses = flatten(named, pinned, meter);
  const split: Disjunctions = splitForModels(flat);
  const sorts: Sorts = inferSorts(split, options, meter);

  const least: number[] = new Array(sorts.count).fill(1);
  const terms: number[] = new Array(sorts.count).fill(0);
  for (const [symbol, element] of pinned) {
    const sort: Sort | undefined = sorts.symbols.get(symbol)?.[0];
    if (sort === undefined) continue;
    least[sort] = Math.max(least[sort], element + 1);
    terms[sort]++;
  }
  const graphs: Graph[] = flat.graphs.filter((graph) => sorts.symbols.has(graph.predicate));
  const full: Set<Sort> = sortsOfEquations(split, sorts);
  for (const graph of graphs) {
    const sort: Sort = valueSort(sorts, graph);
    terms[sort] += arities[graph.function] === 0 ? 1 : Number.POSITIVE_INFINITY;
    if (graph.onto) full.add(sort);
  }
  // Guards let a declared sort leave elements unused.
  if (sorting) full.clear();
  // A sort grows by copying an element, unless an equation can tell the copy from the original.
  const most: number[] = terms.map((count, sort) =>
    full.has(sort) ? Number.POSITIVE_INFINITY : Math.max(count, least[sort]),
  );
  const largest: number =
    full.size > 0
      ? terms.reduce((sum, count, sort) => sum + Math.max(count, least[sort]), 0)
      : most.reduce((size, count) => Math.max(size, count), 1);
  return { bank, clauses: split.clauses, graphs, sorts, pinned, firstFresh, least, most, full, largest };
}

export const argumentSorts = (sorts: Sorts, graph: Graph): Sort[] =>
  (sorts.symbols.get(graph.predicate) as Sort[]).slice(0, -1);

export const valueSort = (sorts: Sorts, graph: Graph): Sort =>
  (sorts.symbols.get(graph.predicate) as Sort[]).at(-1) as Sort;

/** The sorts of the variables that are a side of a positive equation. */
function sortsOfEquations({ bank, clauses }: Disjunctions, sorts: Sorts): Set<Sort> {
  const found = new Set<Sort>();
  for (const [index, { literals }] of clauses.entries()) {
    for (const literal of literals) {
      if (!isPositive(literal) || bank.symbol(atomOf(literal)) !== EQUALITY) continue;
      for (const side of bank.args(atomOf(literal))) {
        if (side < 0) found.add(sorts.variables[index][placeholderIndex(side)]);
      }
    }
  }
  return found;
}
