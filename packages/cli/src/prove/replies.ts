/** What an answer format prints after its verdict, in the words of the problem's own language. */
import type { Problem } from "@splitlab/logic";
import type { Result } from "@splitlab/prover-harness";
import { declaredVariables, printAssignment } from "@splitlab/tptp/internal";
import { Failure } from "../failure.js";
import type { AnswerFormatName } from "./answer-formats.js";
import type { Answer } from "./job.js";
import { scriptReply } from "./script-reply.js";

type Replied = Pick<Answer, "reply" | "message">;

export interface Reply {
  /** What the search must keep for it. */
  readonly proof?: boolean;
  readonly model?: boolean;
  /** For a result that is an answer. A `message` says why something is left out. */
  to(result: Result): Replied | Promise<Replied>;
}

/** Or the `v` lines would not fit in a string. */
const MOST_VARIABLES = 40_000_000;

/** How many variables the problem declares, for a `flag` that takes only DIMACS. */
export function dimacsVariables(problem: Problem, flag: string): number {
  const count: number | undefined = declaredVariables(problem);
  if (count === undefined)
    throw new Failure("UsageError", `${flag} is for DIMACS problems, and ${problem.name} is none`);
  return count;
}

function assignment(problem: Problem): Reply {
  const count: number = dimacsVariables(problem, "--answer-format dimacs");
  if (count > MOST_VARIABLES)
    throw new Failure(
      "UsageError",
      `--answer-format dimacs lists at most ${MOST_VARIABLES} variables, and ${problem.name} has ${count}`,
    );
  const to = ({ model }: Result): Replied =>
    model?.kind === "saturated"
      ? { message: "the v lines are left out: a saturated set lists no model" }
      : { reply: model && `${printAssignment(model, count)}\n` };
  return { model: true, to };
}

/** Each throws a `Failure` if the format does not suit the problem. */
export const REPLIES: Readonly<Record<AnswerFormatName, ((problem: Problem) => Reply) | undefined>> = {
  szs: undefined,
  dimacs: assignment,
  "smt-lib": scriptReply,
};
