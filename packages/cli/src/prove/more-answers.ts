/** `--answers`: the searches after the first. They are neither traced nor recorded. */
import type { Problem } from "@splitlab/logic";
import { proveAuto } from "@splitlab/portfolio";
import {
  type AnswersOptions,
  findAnswers,
  type ProveOptions,
  prove,
  type Result,
} from "@splitlab/prover-harness";
import { dismissAgents } from "../agents/agent.js";
import { warn } from "../output.js";
import { type Choice, scheduleOptions } from "../strategies/choice.js";
import type { Answer, ProveJob } from "./job.js";

/** Seconds before the time limit at which the last search ends, so that its strategy hears of the end. */
const MARGIN = 0.1;

export interface FirstSearch {
  readonly choice: Choice;
  readonly rightSplits: ProveOptions["rightSplits"];
  readonly result: Result;
  readonly answer: Answer;
}

/** `keep` hears of each better answer, which stands if a limit is met. */
export async function withMoreAnswers(
  problem: Problem,
  job: ProveJob,
  { choice, rightSplits, result, answer }: FirstSearch,
  keep: (answer: Answer) => void,
): Promise<Answer> {
  if (job.answers === undefined) return answer;
  if (!problem.formulas.some(({ question }: Problem["formulas"][number]): boolean => question === true))
    warn("--answers has no effect, as no formula has the role question");
  if (answer.answers === undefined) return answer;
  const own = { ...job.settings, rightSplits, seed: job.seed };
  const search: AnswersOptions["search"] = (
    asked: Problem,
    limits: Partial<ProveOptions>,
  ): Promise<Result> =>
    choice.auto
      ? proveAuto(asked, { ...own, ...limits, ...scheduleOptions(choice) })
      : prove(asked, { ...own, ...limits, strategy: choice.strategy });
  const listing = (allAnswers: NonNullable<Answer["allAnswers"]>): Answer => ({
    ...answer,
    answers: allAnswers[0],
    allAnswers,
  });
  const keepSoFar = (found: NonNullable<Answer["allAnswers"]>): void =>
    keep({ ...listing(found), message: answer.message ?? "the search for more answers was cut short" });
  keepSoFar([answer.answers]);
  const { allAnswers, message } = await findAnswers(problem, {
    most: job.answers,
    search,
    first: result,
    workLimit: job.workLimit,
    timeLimit: job.timeLimit && Math.max(0, job.timeLimit - process.uptime() - MARGIN),
    onAnswers: keepSoFar,
  }).finally(dismissAgents);
  return { ...listing(allAnswers), message: answer.message ?? message };
}
