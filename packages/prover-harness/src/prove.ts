import { StrategyError } from "@splitlab/core";
import { RunningStrategy, resolveOptions } from "@splitlab/core/internal";
import { Meter, type Model, type Problem, type Proof, Stopped } from "@splitlab/logic/internal";
import { prepare } from "@splitlab/preprocess/internal";
import { implied } from "@splitlab/right-split-memory";
import type { ProveOptions, Result, Stats } from "./api.js";
import { type Outcome, type Participants, Search } from "./search.js";
import { SETTINGS, type Settings } from "./settings.js";
import { State } from "./state.js";
import { emptyStats } from "./stats.js";

/** Work between chances for the event loop to deliver a cancellation. */
const TURN = 1_000_000;
const PROGRESS_EVERY_MS = 100;

const STOPS = {
  work: { status: "GaveUp", message: "the work limit was reached" },
  time: { status: "Timeout", message: "the time limit was reached" },
  cancelled: { status: "User", message: "the search was cancelled" },
} as const;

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
  onProgress,
  ...given
}: ProveOptions): Settings {
  return resolveOptions("prove", SETTINGS, given);
}

function meterFor(options: ProveOptions, stats: Stats): Meter {
  const deadline: number = performance.now() + (options.timeLimit ?? Number.POSITIVE_INFINITY) * 1000;
  let reportAt = 0;
  const meter: Meter = new Meter(options.workLimit, () => {
    const now: number = performance.now();
    if (options.signal?.aborted) throw new Stopped("cancelled");
    if (now >= deadline) throw new Stopped("time");
    if (now < reportAt) return;
    reportAt = now + PROGRESS_EVERY_MS;
    options.onProgress?.({ ...stats, work: meter.spent });
  });
  return meter;
}

async function letCancellationIn({ signal }: ProveOptions): Promise<void> {
  if (signal) await new Promise((resolve) => setTimeout(resolve, 0));
}

function participantsOf(options: ProveOptions): Participants {
  const strategy = new RunningStrategy(options.strategy, options.seed);
  const ownMemory: boolean = options.rightSplits === undefined && strategy.parts.memory !== undefined;
  const memory: RunningStrategy = ownMemory
    ? strategy
    : new RunningStrategy(options.rightSplits ?? implied, options.seed);
  if (memory.parts.memory === undefined)
    throw memory.broke("a right-split memory has a memory part", "it has none");
  return { strategy, memory, proof: options.proof === true, trace: options.onTrace };
}

async function decide(
  problem: Problem,
  options: ProveOptions,
  settings: Settings,
  meter: Meter,
  stats: Stats,
): Promise<Omit<Result, "stats">> {
  const conjectured: boolean = problem.formulas.some((formula) => formula.role === "conjecture");
  await letCancellationIn(options);
  meter.spend(0);
  for (const translation of prepare({ ...problem, bank: problem.bank.copy() }, settings, meter)) {
    const search = new Search(
      new State(translation.bank, settings, meter, stats),
      translation,
      participantsOf(options),
    );
    let outcome: Outcome | undefined;
    while (outcome === undefined) {
      await letCancellationIn(options);
      outcome = search.run(meter.spent + TURN);
    }
    if (outcome === "refuted" && translation.refutes) {
      const proof: Proof | undefined = search.proof();
      return {
        status: conjectured ? "Theorem" : "Unsatisfiable",
        ...(proof && { proof }),
      };
    }
    const model: Model | undefined = outcome === "exhausted" ? translation.model(search.model()) : undefined;
    if (model)
      return { status: conjectured ? "CounterSatisfiable" : "Satisfiable", ...(options.model && { model }) };
  }
  return { status: "GaveUp", message: "these settings cannot decide the problem" };
}

/**
 * Searches for a refutation or a model of `problem`, which is left as it was. A limit, a cancellation
 * or a broken strategy ends in a status; an unknown or invalid setting throws `OptionError`.
 */
export async function prove(problem: Problem, options: ProveOptions): Promise<Result> {
  const settings: Settings = settingsOf(options);
  const stats: Stats = emptyStats();
  const meter: Meter = meterFor(options, stats);
  let result: Omit<Result, "stats">;
  try {
    result = await decide(problem, options, settings, meter, stats);
  } catch (thrown) {
    if (thrown instanceof Stopped) result = STOPS[thrown.why];
    else if (thrown instanceof StrategyError) result = { status: "Error", message: thrown.message };
    else if (
      thrown instanceof RangeError &&
      /allocation failed|array length|call stack|maximum size/i.test(thrown.message)
    ) {
      result = { status: "MemoryOut", message: thrown.message };
    } else throw thrown;
  }
  return { ...result, stats: { ...stats, work: meter.spent } };
}
