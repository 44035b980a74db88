/** The order in which domain sizes are tried. */
import type { Meter } from "@splitlab/logic/internal";
import { countGroundLiterals, type Sort } from "../sorts.js";
import type { FlatProblem } from "./flat-problem.js";

/** Below this many literals, it is quickest to let all sorts grow at once. */
const CHEAP = 500_000;
/** How many sorts are tried at a smaller size than the rest. */
const HELD_SORTS = 8;

/** The size of each sort in a domain of `size` elements, when none is held back. */
export const evenSizes = (problem: FlatProblem, size: number): number[] =>
  problem.most.map((most) => Math.min(most, size));

/**
 * Much cheaper sizes to try before `evenSizes`, cheapest first, in which some sorts have not grown
 * yet. Together they have at most half as many literals, and at most `budget`.
 */
export function unevenSizes(problem: FlatProblem, size: number, budget: number, meter: Meter): number[][] {
  const cost = (sizes: readonly number[]): number => {
    meter.spend(2 * problem.clauses.length);
    return countGroundLiterals(problem, problem.sorts, sizes);
  };
  const even: number[] = evenSizes(problem, size);
  const evenCost: number = cost(even);
  if (evenCost <= CHEAP) return [];
  const uses: number[] = even.map(() => 0);
  for (const sorts of problem.sorts.variables) for (const sort of sorts) uses[sort]++;
  const growing: Sort[] = [...even.keys()].filter(
    (sort) => even[sort] === size && problem.least[sort] < size,
  );
  const holdable: Sort[] = growing
    .filter((sort) => !problem.full.has(sort))
    .sort((left, right) => uses[right] - uses[left])
    .slice(0, HELD_SORTS);

  const choices: Sort[][] = holdable.flatMap((sort) => [[sort], holdable.filter((other) => other !== sort)]);
  const candidates = new Map<string, { sizes: number[]; cost: number }>();
  for (const held of [holdable, ...choices]) {
    const sizes: number[] = even.map((count, sort) => (held.includes(sort) ? count - 1 : count));
    // With no sort at the new size, the previous round has tried it.
    if (sizes.includes(size)) candidates.set(`${sizes}`, { sizes, cost: cost(sizes) });
  }
  let left: number = Math.min(evenCost / 2, budget);
  const chosen: number[][] = [];
  for (const candidate of [...candidates.values()].sort((first, second) => first.cost - second.cost)) {
    left -= candidate.cost;
    if (left >= 0) chosen.push(candidate.sizes);
  }
  return chosen;
}
