import { RULES, type RuleCounts } from "@splitlab/saturation/internal";
import type { Stats } from "./api.js";

export const REMOVALS = ["fixedAtoms", "mergedAtoms", "eliminatedAtoms"] as const;

export function emptyStats(): Stats {
  return {
    candidates: 0,
    splits: 0,
    unitSplits: 0,
    asserts: 0,
    conflicts: 0,
    rightSplitsReused: 0,
    jumps: 0,
    restarts: 0,
    lemmas: 0,
    generated: 0,
    picked: 0,
    bound: 0,
    work: 0,
    fixedAtoms: 0,
    mergedAtoms: 0,
    eliminatedAtoms: 0,
    ...(Object.fromEntries(Object.keys(RULES).map((rule) => [rule, 0])) as RuleCounts),
  };
}

/** The counters that are worth printing: all but those of the rules that did nothing. */
export function shownStats(stats: Readonly<Stats>): Record<string, number> {
  const ofRules = new Set<string>([...Object.keys(RULES), ...REMOVALS]);
  return Object.fromEntries(Object.entries(stats).filter(([name, n]) => n > 0 || !ofRules.has(name)));
}

/** The counters of several searches together, with the greatest of their bounds. */
export function totalStats(searches: Iterable<Readonly<Stats>>): Stats {
  const total: Stats = emptyStats();
  for (const stats of searches) {
    for (const key of Object.keys(total) as (keyof Stats)[]) {
      total[key] = key === "bound" ? Math.max(total[key], stats[key]) : total[key] + stats[key];
    }
  }
  return total;
}
