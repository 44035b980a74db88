/** The response to a check. */
import type { Status } from "@splitlab/logic/internal";

const VERDICTS: Partial<Record<Status, string>> = {
  Theorem: "unsat",
  Unsatisfiable: "unsat",
  CounterSatisfiable: "sat",
  Satisfiable: "sat",
  GaveUp: "unknown",
  Timeout: "unknown",
  MemoryOut: "unknown",
  User: "unknown",
};

/** With the first line of `message`. */
export const printError = (message: string): string =>
  `(error "${message.split("\n", 1)[0].replaceAll('"', '""')}")`;

/** `sat`, `unsat`, `unknown`, or an error. */
export function printVerdict({
  status,
  message,
}: {
  readonly status: Status;
  readonly message?: string;
}): string {
  return VERDICTS[status] ?? printError(message ?? status);
}
