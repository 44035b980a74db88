/** The main thread's part of `explain`: give each run a thread, write the page, and print the finding. */
import {
  type Explanation,
  explanationJson,
  explanationPage,
  findingLines,
} from "@splitlab/experiments/internal";
import { EXIT_CODES, Failure } from "../failure.js";
import { isStandardInput, problemName } from "../files/input.js";
import { checkOut, PAGE, writeOut } from "../files/out-file.js";
import { STDOUT, warn, write } from "../output.js";
import { addressLimit } from "../workers/address-space.js";
import { type Limits, Supervisor } from "../workers/supervisor.js";
import { explain } from "./explain.js";
import type { Contender, ExplainJob, ExplainMessage } from "./job.js";
import { onThread, openInTime } from "./timed.js";

export interface Plan {
  readonly file: string;
  readonly out: string;
  readonly proofFrom?: string;
  readonly json: boolean;
  readonly contenders: readonly Contender[];
  /** Its time is that of each search. */
  readonly limits: Limits;
}

/** Each run gets a thread of its own, so that a strategy's module starts afresh, as it does in `prove`. */
function threadsOf(supervisor: Supervisor<Explanation>): (job: ExplainJob) => Promise<ExplainMessage> {
  let turn: Promise<unknown> = Promise.resolve();
  return (job: ExplainJob): Promise<ExplainMessage> => {
    const message = turn.then(() => onThread<ExplainMessage>(supervisor, job));
    // Side by side, unless address space is short.
    if (addressLimit() !== undefined) turn = message;
    return message;
  };
}

/** Gives the exit code. */
export async function runExplain({ file, out, proofFrom, json, contenders, limits }: Plan): Promise<number> {
  checkOut(PAGE, out, file);
  if (proofFrom !== undefined && isStandardInput(proofFrom) && isStandardInput(file))
    throw new Failure("UsageError", "the problem and --proof-from cannot both be standard input");
  const supervisor = new Supervisor<Explanation>({ memory: limits.memory });
  const outcome = await supervisor.run(async () => {
    const input = await openInTime(supervisor, file, limits.time);
    const stored =
      proofFrom === undefined ? undefined : await openInTime(supervisor, proofFrom, limits.time, "proof");
    const [name, run] = [problemName(file), threadsOf(supervisor)];
    supervisor.end(
      await explain({ file, name, input, proofFrom: stored, contenders, timeLimit: limits.time, run, warn }),
    );
  });
  if ("status" in outcome) {
    const advice = outcome.status === "MemoryOut" ? ": lower --work-limit, or raise that limit" : "";
    warn(`${outcome.message}${advice}`);
  } else {
    writeOut(PAGE, out, await explanationPage(outcome));
    write(
      STDOUT,
      `${json ? explanationJson(outcome) : [...findingLines(outcome), `Page: ${out}`].join("\n")}\n`,
    );
  }
  const code = "status" in outcome ? EXIT_CODES[outcome.status] : 0;
  await supervisor.joined(code);
  return code;
}
