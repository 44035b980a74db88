import {
  atomOf,
  type FiniteModel,
  isPositive,
  type Literal,
  type SymbolId,
  type Term,
} from "@splitlab/logic/internal";
import { argumentSorts, type FlatProblem } from "./flat-problem.js";

/** The model that `context` describes, over `size` elements of which each sort tells `sizes[sort]` apart. */
export function readModel(
  problem: FlatProblem,
  size: number,
  sizes: readonly number[],
  context: readonly Literal[],
): FiniteModel {
  const { bank, sorts, firstFresh } = problem;
  const { kinds, names } = bank.signature;
  const ranges = new Map<SymbolId, number[]>();
  const functions = new Map<SymbolId, number[]>();
  for (const [symbol, element] of problem.pinned) if (symbol < firstFresh) functions.set(symbol, [element]);
  for (const [symbol, positions] of sorts.symbols) {
    if (symbol >= firstFresh || kinds[symbol] !== "predicate") continue;
    const range: number[] = positions.map((sort) => sizes[sort]);
    ranges.set(symbol, range);
  }
  const byGraph = new Map<SymbolId, { range: number[]; values: number[] }>();
  for (const graph of problem.graphs) {
    if (graph.function >= firstFresh) continue;
    const range: number[] = argumentSorts(sorts, graph).map((sort) => sizes[sort]);
    const values: number[] = new Array(range.reduce((cells, count) => cells * count, 1)).fill(0);
    ranges.set(graph.function, range);
    functions.set(graph.function, values);
    byGraph.set(graph.predicate, { range, values });
  }

  const literals: Literal[] = [];
  for (const literal of context) {
    if (!isPositive(literal)) continue;
    const atom: Term = atomOf(literal);
    if (bank.symbol(atom) < firstFresh) literals.push(literal);
    const table = byGraph.get(bank.symbol(atom));
    if (table === undefined) continue;
    const elements: number[] = bank.args(atom).map((arg) => Number(names[bank.symbol(arg)]));
    const cell: number = table.range.reduce((offset, count, i) => offset * count + elements[i], 0);
    table.values[cell] = elements[table.range.length];
  }
  return { kind: "finite", bank, size, ranges, functions, literals };
}
