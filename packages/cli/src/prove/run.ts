/** The main thread's part of `prove`: start the workers, wait for the first outcome, print it. */

import { isatty } from "node:tty";
import { totalCalls } from "@splitlab/core/internal";
import { UNWRITTEN_EXIT } from "@splitlab/experiments/internal";
import { totalStats } from "@splitlab/prover-harness/internal";
import { type Ending, EXIT_CODES, endingOf } from "../failure.js";
import { type Input, openInput } from "../files/input.js";
import { STDERR, warn } from "../output.js";
import { foundBeforeAbort, sayFound } from "../workers/address-space.js";
import { type Limits, Supervisor } from "../workers/supervisor.js";
import { Switchboard } from "../workers/switchboard.js";
import { PROVE_WORKER } from "../workers/threads.js";
import { idleWarnings } from "./idle-parts.js";
import type { Answer, Counters, Progress, ProveJob, ProveMessage, Request, TraceTarget } from "./job.js";
import { keptAnswer } from "./kept-answer.js";
import { type Format, printAnswer, showProgress } from "./print.js";
import { openRecordFolder } from "./record.js";
import { closeTrace, openTrace } from "./trace.js";
import { isUnwritten, markFinished, newStopSwitch, windUp } from "./wind-up.js";

export interface Plan {
  readonly file: string;
  readonly request: Request;
  readonly limits: Limits;
  readonly format: Format;
  readonly jobs: number;
  readonly trace?: string;
}

/** Gives the exit code. */
export async function runProve(plan: Plan): Promise<number> {
  const { file, request, format, jobs } = plan;
  const supervisor = new Supervisor<Answer>(plan.limits);
  const latest = new Map<number, Progress>();
  const stops = Array.from({ length: jobs }, newStopSwitch);
  const counters = (): Counters => ({
    stats: totalStats([...latest.values()].map(({ stats }) => stats)),
    calls: totalCalls([...latest.values()].map(({ calls }) => calls)),
  });
  const memory: string = request.rightSplits === undefined ? "" : ` or "${request.rightSplits}"`;
  const suspect = `strategy "${request.strategy}"${memory}`;
  let trace: TraceTarget | undefined;
  let found: Answer | undefined = foundBeforeAbort();

  const switchboard: Switchboard | undefined = jobs > 1 ? new Switchboard(jobs) : undefined;
  const ended = new Set<number>();
  /** Gives whether any thread is left. */
  const retire = (index: number): boolean => {
    switchboard?.lose(index);
    markFinished(stops[index]);
    return ended.add(index).size < jobs;
  };
  const survives = (index: number, { message }: Answer): boolean => {
    if (!switchboard?.isInUse || !retire(index)) return false;
    warn(`one of ${jobs} threads is lost, and the others take over its path: ${message}`);
    return true;
  };
  const onMessage = (index: number, message: ProveMessage): void => {
    if (message.type === "found") {
      found = message.answer;
      sayFound(found.status);
    } else latest.set(index, message);
    if (message.type !== "done") return;
    const { answer } = message;
    const goesOn: boolean =
      answer.status === "GaveUp" ? retire(index) : answer.status === "MemoryOut" && survives(index, answer);
    if (!goesOn) supervisor.end(answer);
  };
  const showsProgress: boolean = isatty(STDERR) && plan.trace !== "-";
  let clearProgress: (() => void) | undefined;

  const outcome: Answer = await supervisor.run(async () => {
    if (plan.trace !== undefined) trace = openTrace(plan.trace, file, format.name, request);
    if (request.record !== undefined) openRecordFolder(request.record);
    const input: Input = await openInput(file);
    if (showsProgress) clearProgress = showProgress(() => counters().stats);
    for (let index = 0; index < jobs; index++) {
      const port = switchboard?.portOf(index);
      const job: ProveJob = {
        ...request,
        input,
        name: format.name,
        share: { index, of: jobs },
        port,
        trace,
        stop: stops[index],
        timeLimit: plan.limits.time,
      };
      const team = port && { port, survives: (ending: Ending): boolean => survives(index, ending) };
      supervisor.start(
        PROVE_WORKER,
        job,
        suspect,
        (message: ProveMessage) => onMessage(index, message),
        team,
      );
    }
  });
  clearProgress?.();
  const answer: Answer = keptAnswer(request, found, outcome);
  const { stats, calls } = counters();
  const code: number = printAnswer(format, answer, { stats, calls });
  if (EXIT_CODES[answer.status] <= EXIT_CODES.GaveUp) {
    const [steering = { custom: false }] = latest.values();
    for (const warning of idleWarnings({ ...request, ...steering }, calls, stats)) warn(warning);
  }
  const isRecording: boolean = request.record !== undefined && latest.size > 0;
  const waitingForEnd = stops.filter(
    (_, index) => isRecording || latest.get(index)?.calls.onEnd !== undefined,
  );
  if (!(await windUp(waitingForEnd, outcome.status)))
    warn(`the search did not stop in time for ${isRecording ? "the recording" : "onEnd"} to finish`);
  // A worse code is not hidden.
  const ifUnwritten: number = EXIT_CODES[answer.status] <= EXIT_CODES.GaveUp ? UNWRITTEN_EXIT : code;
  const codeSoFar: number = stops.some(isUnwritten) ? ifUnwritten : code;
  await supervisor.joined(codeSoFar);
  try {
    if (trace !== undefined) closeTrace(trace, answer.status);
  } catch (error) {
    if (endingOf(error).message !== answer.message) warn(endingOf(error).message);
    // A closed pipe has lost nothing that anyone wanted.
    if (endingOf(error).status !== "User") return ifUnwritten;
  }
  return codeSoFar;
}
