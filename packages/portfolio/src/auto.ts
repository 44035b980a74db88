/** Runs a schedule of configurations, one after the other, each in the same harness. */
import type { Calls, Strategy } from "@splitlab/core";
import { totalCalls } from "@splitlab/core/internal";
import type { Problem } from "@splitlab/logic";
import { type ProveOptions, prove, type Result, type Settings, type Stats } from "@splitlab/prover-harness";
import { emptyStats, SETTINGS, totalStats } from "@splitlab/prover-harness/internal";
import activity from "@splitlab/strategy-activity";
import weight from "@splitlab/strategy-weight";
import { featuresOf } from "./features.js";
import { type Slice, scheduleFor } from "./schedule.js";

/** How to run the schedule. A setting that is given holds in every slice. */
export interface AutoOptions extends Omit<ProveOptions, "strategy"> {
  /** Steers every slice, in place of the built-in strategies. */
  readonly strategy?: Strategy;
  /** Run only every `of`th slice, from `index` on, so that several threads can share the schedule. */
  readonly share?: { readonly index: number; readonly of: number };
}

/** What the schedule found. Its counters are sums over the slices. */
export interface AutoResult extends Result {
  /** The configuration that answered, which repeats the answer alone. `strategy` is undefined if it was the caller's. */
  readonly winner?: { readonly strategy: string | undefined; readonly settings: Partial<Settings> };
}

const STRATEGIES: Readonly<Record<Slice["strategy"], Strategy>> = { weight, activity };
const ANSWERS: readonly string[] = ["Theorem", "Unsatisfiable", "CounterSatisfiable", "Satisfiable"];
/** How much more work each slice gets in the next round. */
const GROWTH = 4;

/** The schedule with the caller's settings put in. Slices that become the same are merged into the first of them. */
function slicesFor(problem: Problem, options: AutoOptions): Slice[] {
  const names = Object.keys(SETTINGS) as (keyof Settings)[];
  const merged = new Map<string, Slice>();
  // A lemma takes the place of a right split, which would leave a memory nothing to remember.
  const given: Partial<Settings> = { ...options, lemmas: options.lemmas ?? (options.rightSplits && "none") };
  for (const slice of scheduleFor(featuresOf(problem))) {
    const entries = names.map(
      (name) => [name, given[name] ?? slice.settings[name] ?? SETTINGS[name].default] as const,
    );
    const settings: Partial<Settings> = Object.fromEntries(
      entries.filter(([name, value]) => value !== SETTINGS[name].default),
    );
    // A short first try is meant to come again later with more work, so the work is part of the key.
    const key: string = JSON.stringify([options.strategy ? "" : slice.strategy, settings, slice.work]);
    if (!merged.has(key)) merged.set(key, { ...slice, settings });
  }
  const { index, of } = options.share ?? { index: 0, of: 1 };
  return [...merged.values()].filter((_, position) => position % of === index);
}

/** Proves `problem` with a schedule chosen by the features of its clauses, and repeats it with more work until it ends. */
export async function proveAuto(problem: Problem, options: AutoOptions = {}): Promise<AutoResult> {
  const {
    strategy,
    share: _,
    timeLimit = Infinity,
    workLimit = Infinity,
    onProgress,
    onWarning,
    ...rest
  } = options;
  const warned = new Set<string>();
  const warnOnce = (message: string): void => {
    if (!warned.has(message)) onWarning?.(message);
    warned.add(message);
  };
  const deadline: number = performance.now() + timeLimit * 1000;
  let stats: Stats = emptyStats();
  let calls: Calls = {};
  let slices: Slice[] = slicesFor(problem, options);
  let last: Result = {
    status: "GaveUp",
    stats,
    calls,
    message: "no slice of the schedule falls to this share",
  };
  for (let scale = 1e6; slices.length > 0; scale *= GROWTH) {
    const unfinished: Slice[] = [];
    for (const slice of slices) {
      const before: Stats = stats;
      const work: number = Math.min(
        slices.length === 1 ? Infinity : slice.work * scale,
        workLimit - before.work,
      );
      const callsBefore = calls;
      const steering = strategy ?? STRATEGIES[slice.strategy];
      rest.onTrace?.({
        type: "slice",
        level: 0,
        strategy: steering.name,
        settings: slice.settings,
        work: Number.isFinite(work) ? work : null,
      });
      last = await prove(problem, {
        ...rest,
        ...slice.settings,
        strategy: steering,
        onWarning: warnOnce,
        workLimit: work,
        timeLimit: (deadline - performance.now()) / 1000,
        onProgress:
          onProgress &&
          ((progress, called) =>
            onProgress(totalStats([before, progress]), totalCalls([callsBefore, called]))),
      });
      stats = totalStats([before, last.stats]);
      calls = totalCalls([calls, last.calls]);
      if (ANSWERS.includes(last.status)) {
        return {
          ...last,
          stats,
          calls,
          winner: { strategy: strategy ? undefined : slice.strategy, settings: slice.settings },
        };
      }
      if (!["GaveUp", "MemoryOut"].includes(last.status) || stats.work > workLimit)
        return { ...last, stats, calls };
      if (last.stats.work > work) unfinished.push(slice);
    }
    slices = unfinished;
  }
  return { ...last, stats, calls };
}
