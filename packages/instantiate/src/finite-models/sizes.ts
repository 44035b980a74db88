/** The order in which sizes are tried. Each try gives every sort a size. */

import { countGroundLiterals, type Sort } from "@splitlab/clausify/internal";
import { COST, type Meter } from "@splitlab/logic/internal";
import type { FlatProblem } from "./flat-problem.js";

/** Below this many literals, it is quickest to let all sorts grow at once. */
const CHEAP = 500_000;
/** How many sorts are tried at a smaller size than the rest. */
const HELD_SORTS = 8;
/** From this size on, sorts of constants may get all that they can need, at up to so many times the cost. */
const ROOMY_FROM = 5;
const ROOMY_COST = 4;

type Sizes = readonly number[];

function costOf(problem: FlatProblem, sizes: Sizes, meter: Meter): number {
  meter.spend(COST.sizedClause * problem.clauses.length);
  return countGroundLiterals(problem, problem.sorts, sizes);
}

/**
 * The size of each sort in round `size`. If this fails, so does every domain of `size` elements. A sort
 * of constants runs ahead where it can, since showing that many constants do not fit into few elements is hard.
 */
export function sizesOfRound(problem: FlatProblem, size: number, meter: Meter): Sizes {
  const even: Sizes = problem.most.map((most) => Math.min(most, size));
  if (size < ROOMY_FROM || problem.full.size > 0) return even;
  const roomy: Sizes = problem.most.map((most) => (Number.isFinite(most) ? most : size));
  const affordable: number = Math.max(CHEAP, ROOMY_COST * costOf(problem, even, meter));
  return costOf(problem, roomy, meter) <= affordable ? roomy : even;
}

/**
 * Much cheaper sizes to try before those of the `round`, cheapest first, in which some sorts have not grown
 * yet. Together they have at most half as many literals, and at most `budget`.
 */
export function unevenSizes(
  problem: FlatProblem,
  size: number,
  round: Sizes,
  budget: number,
  meter: Meter,
): Sizes[] {
  const cost = (sizes: Sizes): number => costOf(problem, sizes, meter);
  const roundCost: number = cost(round);
  if (roundCost <= CHEAP) return [];
  const uses: number[] = round.map(() => 0);
  for (const sorts of problem.sorts.variables) for (const sort of sorts) uses[sort]++;
  const growing: Sort[] = [...round.keys()].filter(
    (sort) => round[sort] === size && problem.least[sort] < size,
  );
  const holdable: Sort[] = growing
    .filter((sort) => !problem.full.has(sort))
    .sort((left, right) => uses[right] - uses[left])
    .slice(0, HELD_SORTS);

  const choices: Sort[][] = holdable.flatMap((sort) => [[sort], holdable.filter((other) => other !== sort)]);
  const candidates = new Map<string, { sizes: number[]; cost: number }>();
  for (const held of [holdable, ...choices]) {
    const sizes: number[] = round.map((count, sort) => (held.includes(sort) ? count - 1 : count));
    // With no sort at the new size, the previous round has tried it.
    if (sizes.includes(size)) candidates.set(`${sizes}`, { sizes, cost: cost(sizes) });
  }
  let left: number = Math.min(roundCost / 2, budget);
  const chosen: number[][] = [];
  for (const candidate of [...candidates.values()].sort((first, second) => first.cost - second.cost)) {
    left -= candidate.cost;
    if (left >= 0) chosen.push(candidate.sizes);
  }
  return chosen;
}
