/** The search for a finite model, as one ground problem for each size of the domain. */

import type { ClauseSet, Translation } from "@splitlab/clausify/internal";
import { countGroundLiterals } from "@splitlab/clausify/internal";
import type { Meter } from "@splitlab/logic/internal";
import { countAtoms, Encoding, layOut, type Table } from "./encoding.js";
import { type FlatProblem, flatProblem } from "./flat-problem.js";
import { addFunctionality, addInstances } from "./instantiate.js";
import { readModel } from "./read-model.js";
import { sizesOfRound, unevenSizes } from "./sizes.js";
import { breakSymmetries } from "./symmetry.js";

export interface FiniteModelOptions {
  /** Whether inferred sorts get their own sizes and their own symmetry breaking. */
  readonly sorts: boolean;
}

const MAX_LITERALS = 12_000_000;
const MAX_ATOMS = 3_000_000;
/** Units and equations satisfy many instances, so more are tried than can be kept. */
const MAX_LITERALS_TRIED = 8 * MAX_LITERALS;

/**
 * Ground problems for growing sizes. A model of one is a model of `set` in which equality is identity,
 * and if `set` has such a model of some size, then a problem of at most that size is satisfiable.
 * Ends when the next is too large, or when no larger one can help.
 */
export function* finiteModels(
  set: ClauseSet,
  options: FiniteModelOptions,
  meter: Meter,
): Iterable<Translation> {
  if (set.clauses.some((clause) => clause.literals.length === 0)) return;
  const problem: FlatProblem = flatProblem(set, options.sorts, meter);
  let smallest = 1;
  for (const element of problem.pinned.values()) smallest = Math.max(smallest, element + 1);
  for (let size: number = smallest; size <= Math.max(smallest, problem.largest); size++) {
    const round: readonly number[] = sizesOfRound(problem, size, meter);
    for (const sizes of [...unevenSizes(problem, size, round, MAX_LITERALS, meter), round]) {
      const encoding: Encoding | undefined = encode(problem, sizes, meter);
      if (encoding === undefined && sizes === round) return;
      if (encoding === undefined) continue;
      yield {
        bank: set.bank,
        clauses: [],
        ground: {
          data: encoding.finish(),
          fromConjecture: (offset) => encoding.goals.some(({ from, to }) => from <= offset && offset < to),
        },
        refutes: false,
        model: (context) =>
          readModel(
            problem,
            sizes.reduce((most, count) => Math.max(most, count), size),
            sizes,
            context,
          ),
      };
    }
    if (round.every((count, sort) => count === problem.most[sort])) return;
  }
}

function encode(problem: FlatProblem, sizes: readonly number[], meter: Meter): Encoding | undefined {
  const tables: Table[] = layOut(problem, sizes);
  const tried: number = countGroundLiterals(problem, problem.sorts, sizes);
  if (countAtoms(tables) > MAX_ATOMS || tried > MAX_LITERALS_TRIED) return undefined;
  const encoding = new Encoding(problem, sizes, tables, meter);
  let pairs = 0;
  for (const graph of problem.graphs) {
    const { length, ranges } = encoding.table(graph.predicate);
    if (graph.positive) pairs += (length * (ranges[ranges.length - 1] - 1)) / 2;
  }
  if (2 * pairs > MAX_LITERALS) return undefined;

  // Whatever gives units goes first, to simplify the rest.
  const lengthOf = (index: number): number => problem.clauses[index].literals.length;
  const order: number[] = [...problem.clauses.keys()].sort((left, right) => lengthOf(left) - lengthOf(right));
  const instantiate = (index: number): void => {
    const from = encoding.data.length;
    addInstances(encoding, index, MAX_LITERALS);
    if (problem.clauses[index].fromConjecture) encoding.goals.push({ from, to: encoding.data.length });
  };
  breakSymmetries(encoding);
  for (const index of order) if (lengthOf(index) <= 1) instantiate(index);
  for (const graph of problem.graphs) addFunctionality(encoding, graph);
  for (const index of order) if (lengthOf(index) > 1) instantiate(index);
  return encoding.data.length > MAX_LITERALS ? undefined : encoding;
}
