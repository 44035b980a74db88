/** Runs a schedule of configurations, one after the other, each in the same harness. */
import type { Calls, Strategy } from "@splitlab/core";
import { totalCalls } from "@splitlab/core/internal";
import type { Problem } from "@splitlab/logic";
import { Meter, Stopped } from "@splitlab/logic/internal";
import {
  type ProveOptions,
  prove,
  type Result,
  type Settings,
  type Stats,
  type TraceEvent,
} from "@splitlab/prover-harness";
import {
  emptyStats,
  Groundwork,
  type InternalOptions,
  idleSettings,
  SETTINGS,
  totalStats,
} from "@splitlab/prover-harness/internal";
import { autoSchedule } from "./auto-schedule.js";
import { type Features, featuresOf, formulaFeaturesOf } from "./features.js";
import { DEFAULT_GROWTH, type Schedule } from "./format.js";
import { checkSchedule } from "./read-schedule.js";
import { type Search, searchesFor, searchOf } from "./slices.js";
import { Resolver, type Strategies } from "./strategies.js";

/** How to run the schedule. A setting that is given holds in every slice. */
export interface AutoOptions extends Omit<ProveOptions, "strategy"> {
  /** The default is `autoSchedule`. A malformed one throws a `ScheduleError`. */
  readonly schedule?: Schedule;
  /** What the schedule's SPECs stand for. `weight`, `activity`, `goal`, `learned`, `novelty` and `modes` need no entry. */
  readonly strategies?: Strategies;
  /** Steers every slice, in place of the strategies that the schedule names. */
  readonly strategy?: Strategy;
  /** Run only every `of`th slice, from `index` on, so that several threads can share the schedule. */
  readonly share?: { readonly index: number; readonly of: number };
}

/** What the schedule found. Its counters are sums over the slices. */
export interface AutoResult extends Result {
  /** The configuration that answered, which repeats the answer alone. `strategy` is its SPEC, or undefined if `strategy` was given. */
  readonly winner?: { readonly strategy: string | undefined; readonly settings: Partial<Settings> };
}

const ANSWERS: readonly string[] = ["Theorem", "Unsatisfiable", "CounterSatisfiable", "Satisfiable"];

/** What only Splitlab's own packages ask of the schedule. */
export interface InternalAutoOptions
  extends AutoOptions,
    Pick<InternalOptions, "observers" | "repeats" | "endsAt" | "team"> {
  /** The model is only to be checked, so a saturated set will do. */
  readonly anyModel?: boolean;
}

/** One problem on its way through the schedule. */
class Portfolio {
  private groundwork: Groundwork;
  private readonly schedule: Schedule;
  private readonly resolver: Resolver;
  private readonly deadline: number;
  private readonly workLimit: number;
  private readonly warned = new Set<string>();
  private readonly listed = new Set<string>();
  private stats: Stats = emptyStats();
  private calls: Calls = {};
  /** The schedule's only slice, which all threads run together. */
  private shared: Search | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly options: InternalAutoOptions,
  ) {
    this.schedule =
      options.schedule === undefined ? autoSchedule : checkSchedule(options.schedule, "the schedule");
    this.resolver = new Resolver(this.schedule, options.strategies);
    this.groundwork = new Groundwork(problem);
    this.deadline = performance.now() + (options.timeLimit ?? Infinity) * 1000;
    this.workLimit = options.workLimit ?? Infinity;
  }

  async result(): Promise<AutoResult> {
    if (this.options.schedule && !this.options.strategy) await this.resolver.checkTable();
    for (const warning of idleSettings(this.options, false)) this.options.onWarning?.(warning);
    let last: Result | undefined;
    let round: Iterable<[Search, boolean]> = this.firstRound();
    for (let scale = 1; ; scale *= this.schedule.growth ?? DEFAULT_GROWTH) {
      const unfinished: Search[] = [];
      for (const [slice, isAlone] of round) {
        const work = isAlone ? Infinity : Math.ceil(slice.work * scale);
        last = await this.run(slice, work);
        if (ANSWERS.includes(last.status)) return this.answer(slice, last);
        const { stats, calls } = this;
        if (!["GaveUp", "MemoryOut"].includes(last.status) || stats.work > this.workLimit)
          return { ...last, stats, calls };
        if (last.stats.work > work) unfinished.push(slice);
      }
      if (unfinished.length === 0) break;
      round = unfinished.map((slice) => [slice, unfinished.length === 1]);
    }
    const where = (this.options.share?.of ?? 1) > 1 ? "falls to this share" : "applies to this problem";
    const none = { status: "GaveUp", message: `no slice of the schedule ${where}` } as const;
    return { ...(last ?? none), stats: this.stats, calls: this.calls };
  }

  /** A saturated set lists no model. For a caller who wants one to read, a few short slices look for it. */
  private async answer(slice: Search, result: Result): Promise<AutoResult> {
    const wantsListing = result.model?.kind === "saturated" && !this.options.anyModel;
    // The set's terms lie in the bank that the slices share, and the next slice would rewind it.
    if (wantsListing) this.groundwork = new Groundwork(this.problem);
    for (const each of wantsListing ? (this.schedule.listing ?? []) : []) {
      const next = this.overridden(searchOf(each));
      if (next.settings.saturation) continue;
      const listed = await this.run(next, next.work);
      if (listed.model) return this.answer(next, listed);
    }
    const { stats, calls, options } = this;
    const strategy = options.strategy ? undefined : slice.strategy;
    return { ...result, stats, calls, winner: { strategy, settings: slice.settings } };
  }

  /** Each slice, and whether it is the only one. The whole problem is clausified only once a slice needs its features. */
  private *firstRound(): Generator<[Search, boolean]> {
    const known = formulaFeaturesOf(this.problem);
    const { searches, isWhole } = searchesFor(this.schedule, known);
    const opening = this.adapted(searches, isWhole);
    for (const slice of opening) yield [slice, isWhole && opening.length === 1];
    if (isWhole) return;
    const features = this.features();
    // Past a limit, any slice ends at once with the status that says which.
    const slices = features
      ? this.adapted(
          searchesFor(this.schedule, { ...features, ...known }).searches.slice(searches.length),
          true,
        )
      : [{ work: 0, strategy: "weight", settings: {} } as const];
    for (const slice of slices) yield [slice, opening.length + slices.length === 1];
  }

  /** Undefined if a limit was reached first. */
  private features(): Features | undefined {
    const meter = new Meter(this.workLimit - this.stats.work, () => {
      if (this.options.signal?.aborted || performance.now() >= this.deadline) throw new Stopped("time");
    });
    try {
      const { stage } = this.groundwork.preparation.clauses(
        { dropDefinitions: false, hypotheses: false },
        meter,
      );
      return featuresOf(this.problem, stage.open());
    } catch (thrown) {
      if (thrown instanceof Stopped) return undefined;
      throw thrown;
    } finally {
      this.stats = { ...this.stats, work: this.stats.work + meter.work };
    }
  }

  /** This share's slices, with the caller's settings put in. Slices that become the same are merged into the first. */
  private adapted(slices: readonly Search[], areLast: boolean): Search[] {
    const { options, listed } = this;
    const { index, of } = options.share ?? { index: 0, of: 1 };
    const before: number = listed.size;
    const distinct: Search[] = slices
      .map((slice) => this.overridden(slice))
      .filter(({ strategy, settings, work }) => {
        // A short first try is meant to come again later with more work, so the work is part of the key.
        const key = JSON.stringify([options.strategy ? "" : strategy, settings, work]);
        return listed.size < listed.add(key).size;
      });
    if (options.team && areLast && listed.size === 1) this.shared = distinct[0];
    return distinct.filter(
      (slice: Search, i: number): boolean => slice === this.shared || (before + i) % of === index,
    );
  }

  private overridden(slice: Search): Search {
    const { options } = this;
    // A lemma takes the place of a right split, which would leave a memory nothing to remember.
    const given: Partial<Settings> = {
      ...options,
      lemmas: options.lemmas ?? (options.rightSplits && "none"),
    };
    const entries = (Object.keys(SETTINGS) as (keyof Settings)[]).map(
      (name) => [name, given[name] ?? slice.settings[name] ?? SETTINGS[name].default] as const,
    );
    const settings = Object.fromEntries(entries.filter(([name, value]) => value !== SETTINGS[name].default));
    return { ...slice, settings };
  }

  private async run(slice: Search, sliceWork: number): Promise<Result> {
    const { stats, calls, warned, groundwork } = this;
    const {
      strategy = await this.resolver.strategy(slice.strategy),
      share: _share,
      anyModel: _anyModel,
      schedule: _schedule,
      strategies: _strategies,
      onProgress,
      onWarning,
      ...rest
    } = this.options;
    const workLimit = this.workLimit - stats.work;
    const work = Math.min(sliceWork, workLimit);
    const event: TraceEvent = {
      type: "slice",
      level: 0,
      strategy: strategy.name,
      settings: slice.settings,
      work: Number.isFinite(work) ? work : null,
    };
    rest.onTrace?.(event);
    for (const observer of rest.observers ?? []) observer.slice?.(event, stats.work);
    const options: InternalOptions = {
      ...rest,
      ...slice.settings,
      strategy,
      team: slice === this.shared ? rest.team : undefined,
      groundwork,
      sliceWork,
      workLimit,
      timeLimit: (this.deadline - performance.now()) / 1000,
      onWarning: (message) => {
        if (!warned.has(message)) onWarning?.(message);
        warned.add(message);
      },
      onProgress:
        onProgress &&
        ((progress, called) => onProgress(totalStats([stats, progress]), totalCalls([calls, called]))),
    };
    const result = await prove(this.problem, options);
    this.stats = totalStats([stats, result.stats]);
    this.calls = totalCalls([calls, result.calls]);
    return result;
  }
}

/** Proves `problem` with the slices that a schedule has for it, and repeats them with more work until they end. */
export async function proveAuto(problem: Problem, options: AutoOptions = {}): Promise<AutoResult> {
  return new Portfolio(problem, options).result();
}
