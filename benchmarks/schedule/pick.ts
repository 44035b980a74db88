/**
 * Picks the slices for one kind of problem, each time the one that adds most for its work. A problem that earlier
 * slices solve still counts a little, since it stands for unseen ones that they may miss.
 */
import type { Kind } from "@splitlab/portfolio/internal";
import type { Probe } from "./log.js";

export type Pick = readonly [work: number, configuration: string];

/** The sizes that a slice can have, in millions of units. */
const SIZES: readonly number[] = [0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24, 32];
/** What a slice costs beside its search, in the same unit. */
const SET_UP = 0.25;
/** A problem counts this much less for each slice that solves it. */
const DECAY = 0.2;
/** What a problem of a related kind counts. */
const RELATED = 0.2;
/** A configuration that was run less often says more about luck than about itself. */
const LEAST_RUNS = 10;
const RELATIVES: readonly Kind[] = ["no-equality", "equality", "theory"];

function worthFor(kind: Kind, other: Kind): number {
  if (kind === other) return 1;
  return RELATIVES.includes(kind) && RELATIVES.includes(other) ? RELATED : 0;
}

/** `budget` is in millions of units. */
export function pickSlices(log: readonly Probe[], kind: Kind, budget: number): Pick[] {
  const worths = new Map<string, number>();
  /** By configuration: the problems that it solves, and no slice of it has yet, with the work that each needs. */
  const open = new Map<string, Map<string, number>>();
  const runs = new Map<string, number>();
  for (const { configuration } of log) runs.set(configuration, (runs.get(configuration) ?? 0) + 1);
  for (const probe of log) {
    if (probe.outcome !== "solved" || worthFor(kind, probe.kind) === 0) continue;
    if ((runs.get(probe.configuration) ?? 0) < LEAST_RUNS) continue;
    worths.set(probe.problem, worthFor(kind, probe.kind));
    open.set(
      probe.configuration,
      (open.get(probe.configuration) ?? new Map()).set(probe.problem, probe.work),
    );
  }
  const within = ([size, configuration]: Pick): string[] =>
    [...(open.get(configuration) ?? [])].filter(([, work]) => work <= size).map(([problem]) => problem);
  const yieldOf = (pick: Pick): number =>
    within(pick).reduce((sum, problem) => sum + (worths.get(problem) ?? 0), 0) / (pick[0] + SET_UP);

  const picks: Pick[] = [];
  for (let left = budget; ; ) {
    const [best] = [...open.keys()]
      .flatMap((configuration) =>
        SIZES.filter((size) => size <= left).map((size): Pick => [size, configuration]),
      )
      .map((pick) => ({ pick, gain: yieldOf(pick) }))
      .sort((a, b) => b.gain - a.gain);
    if (best === undefined || best.gain === 0) return picks;
    const [size, configuration] = best.pick;
    for (const problem of within(best.pick)) {
      worths.set(problem, (worths.get(problem) ?? 0) * DECAY);
      open.get(configuration)?.delete(problem);
    }
    // A slice that would at most double is lengthened where it stands, rather than run again.
    const earlier = picks.findLastIndex((pick) => pick[1] === configuration && 2 * pick[0] >= size);
    left -= earlier < 0 ? size + SET_UP : size - picks[earlier][0];
    if (earlier < 0) picks.push(best.pick);
    else picks[earlier] = best.pick;
  }
}
