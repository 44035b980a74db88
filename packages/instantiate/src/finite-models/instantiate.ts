import { atomOf, COST, EQUALITY, placeholderIndex, type Term } from "@splitlab/logic/internal";
import type { Encoding, Table } from "./encoding.js";
import type { Graph } from "./flatten.js";

const EQUATION_STRIDES: readonly number[] = [1, -1];

/**
 * Adds every instance of the flat clause at `index`, until the encoding is longer than `limit`.
 * Each literal has a counter that is linear in the variables: an atom's code, or for an equation
 * twice the difference of its sides, plus its sign.
 */
export function addInstances(encoding: Encoding, index: number, limit: number): void {
  const { bank, clauses, sorts, pinned } = encoding.problem;
  const isEquation = (literal: number): boolean => bank.symbol(atomOf(literal)) === EQUALITY;
  const atoms: number[] = clauses[index].literals.filter((literal) => !isEquation(literal));
  const literals: number[] = atoms.concat(clauses[index].literals.filter(isEquation));
  const ranges: number[] = sorts.variables[index].map((sort) => encoding.sizes[sort]);
  const counters = new Int32Array(literals.length);
  /** By variable: pairs of a literal that it is in, and what one step adds to that counter. */
  const steps: number[][] = ranges.map(() => []);
  encoding.meter.spend((2 + literals.length) * COST.counterLiteral);
  for (const [i, literal] of literals.entries()) {
    const atom: Term = atomOf(literal);
    const table: Table | undefined = isEquation(literal) ? undefined : encoding.table(bank.symbol(atom));
    counters[i] = ((table?.start ?? 0) << 1) | (literal & 1);
    for (const [position, stride] of (table?.strides ?? EQUATION_STRIDES).entries()) {
      const arg: Term = bank.arg(atom, position);
      if (arg < 0) steps[placeholderIndex(arg)].push(i, 2 * stride);
      else counters[i] += 2 * stride * (pinned.get(bank.symbol(arg)) as number);
    }
  }

  const values = new Int32Array(ranges.length);
  while (!encoding.refuted && encoding.data.length <= limit) {
    let i: number = atoms.length;
    while (i < counters.length && (counters[i] >> 1 === 0) === ((counters[i] & 1) === 1)) i++;
    if (i === counters.length) encoding.add(counters, atoms.length);
    else encoding.meter.spend(1);
    let digit: number = ranges.length - 1;
    for (; digit >= 0; digit--) {
      const move: number = values[digit] + 1 < ranges[digit] ? 1 : -values[digit];
      const pairs: number[] = steps[digit];
      values[digit] += move;
      for (let at = 0; at < pairs.length; at += 2) counters[pairs[at]] += move * pairs[at + 1];
      if (move === 1) break;
    }
    if (digit < 0) return;
  }
}

/** Adds that `graph` has a value everywhere, and only one where that matters. */
export function addFunctionality(encoding: Encoding, graph: Graph): void {
  const { start, length, ranges } = encoding.table(graph.predicate);
  const values: number = ranges[ranges.length - 1];
  const codes = new Int32Array(values);
  const pair = new Int32Array(2);
  for (let cell: number = start; cell < start + length && !encoding.refuted; cell += values) {
    for (let value = 0; value < values; value++) codes[value] = (cell + value) << 1;
    encoding.add(codes);
    if (!graph.positive) continue;
    // Where the value is known, the pairs with it make all the others needless.
    const known: number = codes.findIndex((code) => encoding.units[code] !== 0);
    if (known > 0) [codes[0], codes[known]] = [codes[known], codes[0]];
    for (let first = 0; first < (known < 0 ? values : 1); first++) {
      pair[0] = codes[first] | 1;
      for (let second: number = first + 1; second < values; second++) {
        pair[1] = codes[second] | 1;
        encoding.add(pair);
      }
    }
  }
}
