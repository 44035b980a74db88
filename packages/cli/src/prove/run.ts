/** The main thread's part of `prove`: start the workers, wait for the first outcome, print it. */

import { isatty } from "node:tty";
import { totalCalls } from "@splitlab/core/internal";
import { totalStats } from "@splitlab/prover-harness/internal";
import { EXIT_CODES, endingOf } from "../failure.js";
import { type Input, openInput } from "../files/input.js";
import { STDERR, warn } from "../output.js";
import { type Limits, Supervisor } from "../workers/supervisor.js";
import { PROVE_WORKER } from "../workers/threads.js";
import { idleWarnings } from "./idle-parts.js";
import type { Answer, Counters, ProveJob, ProveMessage, Request, TraceTarget } from "./job.js";
import { type Format, printAnswer, showProgress } from "./print.js";
import { openRecordFolder } from "./record.js";
import { closeTrace, openTrace } from "./trace.js";
import { newStopSwitch, windUp } from "./wind-up.js";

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
  const latest = new Map<number, ProveMessage>();
  const stops = Array.from({ length: jobs }, newStopSwitch);
  const counters = (): Counters => ({
    stats: totalStats([...latest.values()].map(({ stats }) => stats)),
    calls: totalCalls([...latest.values()].map(({ calls }) => calls)),
  });
  const memory: string = request.rightSplits === undefined ? "" : ` or "${request.rightSplits}"`;
  const suspect = `strategy "${request.strategy}"${memory}`;
  let trace: TraceTarget | undefined;
  let searching: number = jobs;

  const onMessage = (index: number, message: ProveMessage): void => {
    latest.set(index, message);
    if (message.type !== "done") return;
    searching--;
    if (message.answer.status !== "GaveUp" || searching === 0) supervisor.end(message.answer);
  };
  const showsProgress: boolean = isatty(STDERR) && plan.trace !== "-";
  let clearProgress: (() => void) | undefined;

  const answer: Answer = await supervisor.run(async () => {
    if (plan.trace !== undefined) trace = openTrace(plan.trace, file, format.name, request);
    if (request.record !== undefined) openRecordFolder(request.record);
    const input: Input = await openInput(file);
    if (showsProgress) clearProgress = showProgress(() => counters().stats);
    for (let index = 0; index < jobs; index++) {
      const job: ProveJob = {
        ...request,
        input,
        name: format.name,
        share: { index, of: jobs },
        trace,
        stop: stops[index],
        timeLimit: plan.limits.time,
      };
      supervisor.start(PROVE_WORKER, job, suspect, (message: ProveMessage) => onMessage(index, message));
    }
  });
  clearProgress?.();
  const { stats, calls } = counters();
  printAnswer(format, answer, { stats, calls });
  if (EXIT_CODES[answer.status] <= EXIT_CODES.GaveUp) {
    const custom = [...latest.values()].some((message) => message.custom);
    for (const warning of idleWarnings(request, calls, custom, stats.splits)) warn(warning);
  }
  const isRecording: boolean = request.record !== undefined && latest.size > 0;
  const waitingForEnd = stops.filter(
    (_, index) => isRecording || latest.get(index)?.calls.onEnd !== undefined,
  );
  if (!(await windUp(waitingForEnd, answer.status)))
    warn(`the search did not stop in time for ${isRecording ? "the recording" : "onEnd"} to finish`);
  await supervisor.joined(EXIT_CODES[answer.status]);
  try {
    if (trace !== undefined) closeTrace(trace, answer.status);
  } catch (error) {
    if (endingOf(error).message !== answer.message) warn(endingOf(error).message);
  }
  return EXIT_CODES[answer.status];
}
