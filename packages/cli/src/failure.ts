/** How a command can end without an answer, and the exit code of each status. */
import type { Status } from "@splitlab/logic";
import { errorText } from "./output.js";

/** A status, and why. */
export interface Ending {
  readonly status: Status;
  readonly message: string;
}

/** Ends a command with a status. */
export class Failure extends Error {
  constructor(
    readonly status: Status,
    message: string,
  ) {
    super(message);
  }
}

export const EXIT_CODES: Readonly<Record<Status, number>> = {
  Theorem: 0,
  Unsatisfiable: 0,
  CounterSatisfiable: 0,
  Satisfiable: 0,
  GaveUp: 1,
  Timeout: 1,
  MemoryOut: 1,
  User: 1,
  Inappropriate: 2,
  SyntaxError: 2,
  InputError: 2,
  UsageError: 2,
  Error: 3,
};

export const isAnswer = (status: Status): boolean => EXIT_CODES[status] === 0;
export const isRefutation = (status: Status): boolean => status === "Theorem" || status === "Unsatisfiable";

const OUT_OF_ROOM =
  /allocation failed|Invalid (typed array|array buffer|string) length|maximum size exceeded/i;

/** What a thrown value means. Errors are told by name, because a strategy may bring its own copy of a class. */
export function endingOf(error: unknown): Ending {
  const message: string = errorText(error);
  if (error instanceof Failure) return { status: error.status, message };
  const name: string = error instanceof Error ? error.name : "";
  if (name === "ReadError") return { status: (error as Failure).status, message };
  if (name === "OptionError" || name === "ScheduleError") return { status: "UsageError", message };
  if (name === "RangeError" && OUT_OF_ROOM.test(message)) return { status: "MemoryOut", message };
  return { status: "Error", message: name === "StrategyError" ? message : `internal error: ${message}` };
}
