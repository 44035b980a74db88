/** The conventions in which `prove` gives its verdict. What follows the verdict is in `replies.ts`. */
import type { Status } from "@splitlab/logic";
import { printVerdict } from "@splitlab/smt-lib/internal";
import { answersLine, statusLine } from "@splitlab/tptp/internal";
import { EXIT_CODES } from "../failure.js";
import type { Answer } from "./job.js";

export interface AnswerFormat {
  /** What starts a line that its readers pass over. */
  readonly comment: string;
  /** With no final line end. */
  verdict(answer: Answer, name: string): string;
  exitCode(status: Status): number;
}

const szs: AnswerFormat = {
  comment: "%",
  verdict: ({ status, answers, allAnswers }: Answer, name: string): string =>
    `${statusLine(status, name)}${answers ? `\n${answersLine(answers, name, allAnswers?.slice(1))}` : ""}`,
  exitCode: (status: Status): number => EXIT_CODES[status],
};

const SAT_CODES: Partial<Record<Status, number>> = { Satisfiable: 10, Unsatisfiable: 20 };

/** That of the SAT competitions. */
const dimacs: AnswerFormat = {
  comment: "c",
  verdict: ({ status }: Answer): string => `s ${status in SAT_CODES ? status.toUpperCase() : "UNKNOWN"}`,
  exitCode: (status: Status): number =>
    SAT_CODES[status] ?? (EXIT_CODES[status] === EXIT_CODES.GaveUp ? 0 : EXIT_CODES[status]),
};

const smtLib: AnswerFormat = { comment: ";", verdict: printVerdict, exitCode: szs.exitCode };

export const ANSWER_FORMATS = { szs, dimacs, "smt-lib": smtLib } as const;

export type AnswerFormatName = keyof typeof ANSWER_FORMATS;
