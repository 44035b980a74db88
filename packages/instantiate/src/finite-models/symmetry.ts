/**
 * The elements of a sort can be renamed at will, so they may as well be numbered in the order in
 * which a fixed sequence of *cells* (constants, then entries of function tables) first mentions them.
 */
import type { Sort } from "@splitlab/clausify/internal";
import type { Encoding } from "./encoding.js";
import { argumentSorts, valueSort } from "./flat-problem.js";
import type { Graph } from "./flatten.js";

interface Cell {
  /** The place of the atom that gives it the value 0. */
  readonly place: number;
  /** Its largest argument of the sort in hand. */
  readonly argument: number;
}

/** The clauses grow with the square of the cells, and late cells rule out little. */
const MAX_CELLS = 48;

export function breakSymmetries(encoding: Encoding): void {
  const { graphs, sorts, least } = encoding.problem;
  const bySort: Graph[][] = least.map(() => []);
  for (const graph of graphs) bySort[valueSort(sorts, graph)].push(graph);
  for (const [sort, size] of encoding.sizes.entries()) {
    const earlier: number[] = [];
    // The elements up to `named` are pinned or were arguments; those up to `reached` may have been values.
    let named: number = least[sort] - 1;
    let reached: number = named;
    for (const { place, argument } of cells(encoding, sort, bySort[sort])) {
      named = Math.max(named, argument);
      reached = Math.max(reached, named) + 1;
      if (named + 2 >= size || earlier.length === MAX_CELLS) break;
      for (let value: number = named + 2; value < size; value++) {
        const before: number[] = value > reached ? [] : earlier.map((other) => (other + value - 1) << 1);
        encoding.add([((place + value) << 1) | 1, ...before]);
      }
      earlier.push(place);
    }
  }
}

/** The cells with values in `sort`, small arguments first. An argument of another sort is its pinned 0. */
function* cells(encoding: Encoding, sort: Sort, graphs: readonly Graph[]): Generator<Cell> {
  const tables = graphs.map((graph) => {
    const { start, strides } = encoding.table(graph.predicate);
    const sorts: Sort[] = argumentSorts(encoding.problem.sorts, graph);
    return { start, arity: sorts.length, strides: strides.filter((_, i) => sorts[i] === sort) };
  });
  tables.sort((left, right) => left.arity - right.arity);
  for (const { start } of tables) yield { place: start, argument: 0 };
  for (let argument = 1; argument < encoding.sizes[sort]; argument++) {
    for (const { start, strides } of tables) {
      for (const offset of offsets(strides, argument, false)) yield { place: start + offset, argument };
    }
  }
}

/** The offsets of the tuples whose largest entry is `top`; or at most `top`, if it was `met` already. */
function* offsets(strides: readonly number[], top: number, met: boolean): Generator<number> {
  if (strides.length === 0) {
    if (met) yield 0;
    return;
  }
  for (let value = 0; value <= top; value++) {
    for (const rest of offsets(strides.slice(1), top, met || value === top)) yield value * strides[0] + rest;
  }
}
