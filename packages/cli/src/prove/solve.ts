/** One thread's part of `prove`: from the file to the text of the answer. */
import type { Problem } from "@splitlab/logic";
import { proveAuto } from "@splitlab/portfolio";
import type { InternalAutoOptions } from "@splitlab/portfolio/internal";
import {
  type ProveOptions,
  prove,
  type Result,
  type Settings,
  type TraceEvent,
} from "@splitlab/prover-harness";
import { type FindingOptions, type InternalOptions, Teammate } from "@splitlab/prover-harness/internal";
import { dismissAgents } from "../agents/agent.js";
import { endingOf } from "../failure.js";
import { readInput } from "../files/read-problem-file.js";
import { warn } from "../output.js";
import { type Choice, loadChoice, scheduleOptions } from "../strategies/choice.js";
import { isBuiltIn, loadMemory, loadStrategy } from "../strategies/load.js";
import type { FailedMessage } from "../workers/supervisor.js";
import { linkOver } from "../workers/switchboard.js";
import { Certifier } from "./certify.js";
import { printFlags } from "./flags.js";
import type { Answer, ProveJob, ProveMessage, Steering, TraceTarget } from "./job.js";
import { withMoreAnswers } from "./more-answers.js";
import { RunRecords } from "./record.js";
import { writeEvent } from "./trace.js";
import { markFinished, obey } from "./wind-up.js";

type Post = (message: ProveMessage | FailedMessage) => void;

/** A theorem that took no more work than this is proved again with a proof, to see whether it needs its conjecture. */
const MOST_WORK_TO_REPEAT = 5_000_000;

interface Found extends Result {
  readonly winner?: string;
  /** The winning slice, if it has its own strategy. */
  readonly slice?: { readonly strategy: string; readonly settings: Partial<Settings> };
}

async function search(
  problem: Problem,
  job: ProveJob,
  choice: Choice,
  options: Omit<ProveOptions, "strategy">,
  anyModel: boolean,
): Promise<Found> {
  if (!choice.auto) return prove(problem, { ...options, strategy: choice.strategy });
  const all: InternalAutoOptions = {
    ...options,
    ...scheduleOptions(choice),
    share: job.share,
    anyModel,
  };
  const { winner, ...result } = await proveAuto(problem, all);
  if (winner === undefined) return result;
  const own: string | undefined =
    winner.strategy && ((await choice.file?.respelt(winner.strategy)) ?? winner.strategy);
  const strategy: string = own ?? choice.spec ?? job.strategy;
  return {
    ...result,
    winner: printFlags({ ...job, strategy, settings: { ...winner.settings, ...job.settings } }),
    slice: own === undefined ? undefined : { ...winner, strategy: own },
  };
}

/** Whether a theorem needs no conjecture, if a proof is quick to find again. Keeping one always would slow long searches. */
async function conjectureUnusedIn(problem: Problem, job: ProveJob, found: Found): Promise<true | undefined> {
  const { status, proof, answers, conjectureUnused, slice, stats } = found;
  if (status !== "Theorem" || proof || answers || conjectureUnused) return conjectureUnused;
  if (slice === undefined || stats.work > MOST_WORK_TO_REPEAT) return undefined;
  const elapsed = process.uptime();
  // Or the answer would come late.
  if (3 * elapsed > (job.timeLimit ?? Infinity)) return undefined;
  const strategy = await loadStrategy(slice.strategy);
  // A user's code or agent would see a search that nobody asked for.
  if (!isBuiltIn(strategy) || /(^|=)process:/.test(slice.strategy)) return undefined;
  const limits = { workLimit: 2 * stats.work + 1000, timeLimit: job.timeLimit && elapsed };
  return (await prove(problem, { ...slice.settings, ...limits, strategy, seed: job.seed, proof: true }))
    .conjectureUnused;
}

function tracer(target: TraceTarget, post: Post): (event: TraceEvent) => void {
  return (event) => {
    try {
      writeEvent(target, event);
    } catch (error) {
      // Posted first, so that the search cannot report it as a fault of its own.
      post({ type: "failed", ...endingOf(error) });
      throw error;
    }
  };
}

export async function solve(job: ProveJob, post: Post): Promise<ProveMessage> {
  const choice: Choice = await loadChoice(job.strategy);
  const steering: Steering = {
    custom: choice.strategy !== undefined && !isBuiltIn(choice.strategy),
    schedule: choice.auto ? (choice.strategy ? "steered" : "own") : undefined,
  };
  const rightSplits = job.rightSplits === undefined ? undefined : await loadMemory(job.rightSplits);
  const onWarning = job.share.index === 0 ? warn : undefined;
  const records: RunRecords | undefined = job.record === undefined ? undefined : new RunRecords(job);
  const problem: Problem = readInput(job.input, job.name, { onWarning });
  const certifier = new Certifier(problem, job);
  const options: Omit<InternalOptions, "strategy"> & FindingOptions = {
    ...job.settings,
    rightSplits,
    seed: job.seed,
    workLimit: job.workLimit,
    proof: certifier.needsProof || job.answers !== undefined || records?.needsProof,
    model: certifier.needsModel,
    onTrace: job.trace && tracer(job.trace, post),
    traceAsserts: job.traceAsserts,
    observers: records?.observers,
    endsAt: job.timeLimit && performance.now() + (job.timeLimit - process.uptime()) * 1000,
    team: job.port && new Teammate(linkOver(job.port, job.share.index, job.share.of)),
    onWarning,
    onTheorem: (): void => post({ type: "found", answer: { status: "Theorem" } }),
    onProgress(stats, calls): void {
      post({ type: "progress", stats, calls, ...steering });
      obey(job.stop);
    },
  };
  const result: Found = await search(problem, job, choice, options, !certifier.listsModel)
    .then((found: Found): Found => {
      records?.savePremises(problem, found.proof);
      return found;
    })
    .finally(async () => {
      records?.saveSearch();
      await dismissAgents();
      markFinished(job.stop);
    });
  const counters = { stats: result.stats, calls: result.calls, ...steering };
  post({ type: "progress", ...counters });
  const { winner, answers } = result;
  const keep = (answer: Answer): void => post({ type: "found", answer: { ...answer, answers, winner } });
  const answer = await certifier.answer(result, keep);
  if (answer.status !== result.status) return { type: "done", ...counters, answer: { ...answer, winner } };
  if (answer.check) keep(answer);
  const conjectureUnused = await conjectureUnusedIn(problem, job, result);
  const first = { choice, rightSplits, result, answer: { ...answer, answers, conjectureUnused, winner } };
  const keepBetter = (better: Answer): void => post({ type: "found", answer: better });
  return { type: "done", ...counters, answer: await withMoreAnswers(problem, job, first, keepBetter) };
}
