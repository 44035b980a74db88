import type { Translation } from "@splitlab/clausify/internal";
import { configure, type EndEvent, StrategyError } from "@splitlab/core";
import { Pause, RunningStrategy, resolveOptions } from "@splitlab/core/internal";
import {
  formulasBesideFlat,
  type InputFormula,
  Meter,
  type Problem,
  type Proof,
  Stopped,
} from "@splitlab/logic/internal";
import { translations } from "@splitlab/preprocess/internal";
import sine from "@splitlab/sine";
import type { ProveOptions, Result, Stats } from "./api.js";
import { CongruenceEngine } from "./congruence/engine.js";
import type { EngineKind } from "./engine.js";
import { withFindings } from "./findings.js";
import { JoinEngine } from "./join/engine.js";
import type { Observer, SearchObserver } from "./observer.js";
import type { Participants } from "./participants.js";
import { PlugIns, type Scene, type Started } from "./plug-ins.js";
import { Groundwork, type PremiseChoice } from "./premises/groundwork.js";
import { withGuessedGoal } from "./premises/guess.js";
import { SaturationEngine } from "./saturation/engine.js";
import { type Outcome, Search } from "./search.js";
import { idleSettings, losingModels, SETTINGS, type Settings } from "./settings.js";
import { Abandoned } from "./sharing/sharing.js";
import type { Teammate } from "./sharing/teammate.js";
import { State } from "./state.js";
import { emptyStats } from "./stats.js";

/** Work between chances for the event loop to deliver a cancellation. */
const TURN = 1_000_000;
const PROGRESS_EVERY_MS = 100;
/** How often the limits are looked at while a queue holds the search up. */
const PAUSED_POLL_MS = 20;

export const STOPS = {
  work: { status: "GaveUp", message: "the work limit was reached" },
  time: { status: "Timeout", message: "the time limit was reached" },
  memory: { status: "MemoryOut", message: "the memory limit was reached" },
  cancelled: { status: "User", message: "the search was cancelled" },
} as const;

/** What only Splitlab's own packages ask of a run. */
export interface InternalOptions extends ProveOptions {
  /** Check the search's invariants before each choice. */
  readonly invariants?: boolean;
  readonly observers?: readonly Observer[];
  /** The run repeats an earlier one, so the strategy has heard of its end already. */
  readonly repeats?: boolean;
  /** What earlier runs on the same problem have prepared. */
  readonly groundwork?: Groundwork;
  /** For a slice of a schedule: a second limit on work, which counts from the end of clausification. */
  readonly sliceWork?: number;
  /** The `performance.now()` at which the caller will stop the run from outside. */
  readonly endsAt?: number;
  /** Shares each search with other threads, which run the same problem with the same options. */
  readonly team?: Teammate;
}

type Ending = Omit<Result, "stats" | "calls"> & Pick<EndEvent, "status">;

/** Unwinds a search that has only just begun, once the strategy's `create` has turned out to select premises. */
class Reselection {
  constructor(readonly choice: PremiseChoice) {}
}

function settingsOf({
  strategy,
  rightSplits,
  seed,
  timeLimit,
  workLimit,
  signal,
  proof,
  model,
  onTrace,
  traceAsserts,
  onWarning,
  onProgress,
  invariants,
  observers,
  repeats,
  groundwork,
  sliceWork,
  endsAt,
  team,
  ...given
}: InternalOptions): Settings {
  return resolveOptions("prove", SETTINGS, given);
}

/** How a run ends in which something was thrown; undefined if that is a fault of ours, or of the caller. */
function endingOf(thrown: unknown): Ending | undefined {
  if (thrown instanceof Stopped) return STOPS[thrown.why];
  if (thrown instanceof StrategyError) return { status: "Error", message: thrown.message };
  const outOfRoom = /allocation failed|array length|call stack|maximum size/i;
  if (!(thrown instanceof RangeError && outOfRoom.test(thrown.message))) return undefined;
  return { status: "MemoryOut", message: thrown.message };
}

function enginesFor({ saturate, congruence }: Translation): EngineKind[] {
  if (congruence) return [JoinEngine, CongruenceEngine];
  return saturate ? [JoinEngine, SaturationEngine] : [JoinEngine];
}

function observersOf({ onTrace, traceAsserts, observers = [] }: InternalOptions): readonly Observer[] {
  const trace: SearchObserver = { event: onTrace, everyStep: traceAsserts === true };
  return onTrace === undefined ? observers : [{ search: (): SearchObserver => trace }, ...observers];
}

/** One configuration at work on one problem. */
class Run {
  private readonly settings: Settings;
  private readonly stats: Stats = emptyStats();
  private readonly meter: Meter;
  private readonly plugIns: PlugIns;
  private groundwork: Groundwork;
  private readonly deadline: number;
  private reportAt: number = 0;
  /** Whether a `selectPremises` that `create` makes is still to be asked. */
  private mayReselect: boolean = true;
  private proofClauses: EndEvent["proof"];

  constructor(
    private readonly problem: Problem,
    private readonly options: InternalOptions,
  ) {
    this.settings = settingsOf(options);
    this.plugIns = new PlugIns(options);
    this.groundwork = options.groundwork ?? new Groundwork(problem);
    this.deadline = performance.now() + (options.timeLimit ?? Number.POSITIVE_INFINITY) * 1000;
    this.meter = new Meter(options.workLimit, () => this.poll());
    if (options.sliceWork === undefined)
      for (const warning of idleSettings(this.settings, true)) this.plugIns.warn(warning);
  }

  async result(): Promise<Result> {
    let ending: Ending | undefined;
    try {
      ending = await this.decide();
    } catch (thrown) {
      this.options.team?.link.send({ type: "quit" });
      ending = endingOf(thrown);
      if (ending === undefined) {
        this.plugIns.end("Error");
        throw thrown;
      }
    }
    const failure = this.plugIns.end(ending.status, this.proofClauses);
    if (failure && ending.status !== "Error") ending = { status: "Error", message: failure.message };
    return { ...ending, stats: { ...this.stats, work: this.meter.work }, calls: this.plugIns.calls };
  }

  private async decide(): Promise<Ending> {
    await this.letCancellationIn();
    this.meter.spend(0);
    const { groundwork, plugIns, problem, settings, meter } = this;
    this.groundwork = withGuessedGoal(groundwork, plugIns.beforeCreate(problem.name), settings, meter);
    const ending = await this.selectAndDecide();
    if (ending.status !== "GaveUp" || this.groundwork === groundwork) return ending;
    // Premises or inferences may have been left out for the sake of the guess, which must cost no answer.
    this.groundwork = groundwork;
    this.mayReselect = true;
    return this.selectAndDecide();
  }

  private async selectAndDecide(): Promise<Ending> {
    try {
      return await this.decideWith(this.selectPremises());
    } catch (thrown) {
      if (!(thrown instanceof Reselection)) throw thrown;
      this.endSearch();
      this.meter.limit = this.options.workLimit ?? Number.POSITIVE_INFINITY;
      return this.decideWith(thrown.choice);
    }
  }

  /** By the part that stands beside the strategy's name, or else by the settings. */
  private selectPremises(): PremiseChoice {
    const { groundwork, meter, settings } = this;
    const { name } = this.problem;
    const own = groundwork.select(this.plugIns.beforeCreate(name), "own", meter);
    if (own !== undefined || settings.sine === 0) return own ?? { selected: undefined };
    const values = { tolerance: Math.max(settings.sine, 1), depth: settings.sineDepth };
    const selector = new RunningStrategy(configure(sine, values), { problem: { name } });
    return groundwork.select(selector, `${settings.sine} ${settings.sineDepth}`, meter) as PremiseChoice;
  }

  private async decideWith(choice: PremiseChoice): Promise<Ending> {
    const { problem, options, settings, meter } = this;
    const conjectured = formulasBesideFlat(problem).some((formula) => formula.role === "conjecture");
    const { formulas, stage } = this.groundwork.preparation.clauses(settings, meter, choice.selected);
    let why: string | undefined;
    meter.limit = Math.min(meter.limit, meter.spent + (options.sliceWork ?? Number.POSITIVE_INFINITY));
    for (const translation of translations(stage, settings, meter)) {
      const until = meter.spent + (translation.work ?? Number.POSITIVE_INFINITY);
      const state = new State(translation.bank, settings, meter, this.stats);
      const participants = this.participants(formulas, choice, until);
      const search = new Search(state, translation, enginesFor(translation), participants);
      const outcome = await this.outcomeOf(search, until);
      if (outcome === "refuted" && translation.refutes) {
        this.proofClauses = search.reportUse();
        const proof: Proof | undefined = search.proof();
        return { status: conjectured ? "Theorem" : "Unsatisfiable", ...(proof && { proof }) };
      }
      const model = outcome === "exhausted" ? search.model() : undefined;
      if (model !== undefined && model.kind !== "none")
        return {
          status: conjectured ? "CounterSatisfiable" : "Satisfiable",
          ...(options.model && { model }),
        };
      why = outcome instanceof Abandoned ? outcome.why : model && (model.why ?? this.whyNoModel(choice));
      if (outcome !== "refuted") options.team?.link.send({ type: "abandon", why });
      this.endSearch();
    }
    const cause = why === undefined ? "" : `: nothing more follows, but ${why}`;
    return { status: "GaveUp", message: `these settings cannot decide the problem${cause}` };
  }

  /** Undefined if the meter reaches `until` first. */
  private async outcomeOf(search: Search, until: number): Promise<Outcome | Abandoned | undefined> {
    const { meter } = this;
    // Searches that share one thread take turns as often as they exchange lemmas.
    const turn = this.options.team?.pace ?? TURN;
    let outcome: Outcome | undefined;
    try {
      while (outcome === undefined && meter.spent < until) {
        await this.letCancellationIn();
        outcome = await this.takeTurn(search, Math.min(meter.spent + turn, until));
      }
      return outcome;
    } catch (thrown) {
      if (thrown instanceof Abandoned) return thrown;
      throw thrown;
    }
  }

  private whyNoModel({ selected }: PremiseChoice): string | undefined {
    if (selected !== undefined) return "some premises were left out";
    const flags = losingModels({ ...this.settings, sine: 0 });
    return flags.length === 0 ? undefined : `no model is claimed after ${flags.join(" and ")}`;
  }

  /** Another search may follow. */
  private endSearch(): void {
    const failure = this.plugIns.end("GaveUp");
    if (failure) throw failure;
  }

  private participants(
    formulas: readonly InputFormula[],
    choice: PremiseChoice,
    until: number,
  ): Participants {
    const { options, problem } = this;
    const endsAt = Math.min(this.deadline, options.endsAt ?? Number.POSITIVE_INFINITY);
    return {
      problem,
      formulas,
      allowance: { until, secondsLeft: (): number => (endsAt - performance.now()) / 1000 },
      start: (scene: Scene): Started => this.start(scene, choice),
      observers: observersOf(options),
      proof: options.proof === true,
      invariants: options.invariants === true,
      team: options.team,
    };
  }

  private start(scene: Scene, choice: PremiseChoice): Started {
    const started = this.plugIns.start(scene);
    // A caller that stops the run from outside must know at once that a strategy waits for `onEnd`.
    if (this.plugIns.calls.onEnd !== undefined) this.report();
    if (!this.mayReselect || !started.strategy.selectsLate) return started;
    this.mayReselect = false;
    const late = this.groundwork.select(started.strategy, "own", this.meter);
    if (late !== undefined && late.selected?.key !== choice.selected?.key) throw new Reselection(late);
    return started;
  }

  /** A pause does not end the turn, so it moves no look at a limit. */
  private async takeTurn(search: Search, until: number): Promise<Outcome | undefined> {
    let outcome = search.run(until);
    for (; outcome instanceof Pause; outcome = search.run(until)) await this.sitOut(outcome);
    return outcome;
  }

  private async sitOut({ until }: Pause): Promise<void> {
    let timer: ReturnType<typeof setInterval> | undefined;
    try {
      await new Promise((resolve, reject) => {
        until.then(resolve, reject);
        timer = setInterval(() => {
          try {
            this.poll();
          } catch (thrown) {
            reject(thrown);
          }
        }, PAUSED_POLL_MS);
        // A pause that nothing can end, such as stepping that was abandoned, must not keep a program running.
        if (this.deadline === Number.POSITIVE_INFINITY) (timer as { unref?(): void }).unref?.();
      });
    } finally {
      clearInterval(timer);
    }
    // A queue that pauses for ever spends no work, so the meter would never look.
    this.poll();
  }

  private poll(): void {
    const now = performance.now();
    if (this.options.signal?.aborted) throw new Stopped("cancelled");
    if (now >= this.deadline) throw new Stopped("time");
    if (now < this.reportAt) return;
    this.reportAt = now + PROGRESS_EVERY_MS;
    this.report();
  }

  private report(): void {
    this.options.onProgress?.({ ...this.stats, work: this.meter.work }, this.plugIns.calls);
  }

  private async letCancellationIn(): Promise<void> {
    if (this.options.signal) await new Promise((resolve) => setTimeout(resolve, 0));
  }
}

/**
 * Searches for a refutation or a model of `problem`, which is left as it was. A limit, a cancellation
 * or a broken strategy ends in a status; an unknown or invalid setting throws `OptionError`.
 */
export async function prove(problem: Problem, options: ProveOptions): Promise<Result> {
  return withFindings(
    problem,
    options,
    (all: ProveOptions): Promise<Result> => new Run(problem, all).result(),
  );
}
