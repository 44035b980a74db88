import { type CheckResult, check } from "@splitlab/checker";
import type { Target } from "./problems.js";

/** Hands forgeries to the checker, and counts them and how far they get. */
export class Attempts {
  tried = 0;
  readonly counts: Record<string, number> = {};

  count(what: string): void {
    this.counts[what] = (this.counts[what] ?? 0) + 1;
  }

  /** Throws if the certificate is verified. */
  submit({ problem, text, wrongStatus }: Target, header: string, lines: readonly string[]): CheckResult {
    const block = ["% SZS output start", `% Splitlab ${header}`, ...lines, "% SZS output end"];
    const output = [`% SZS status ${wrongStatus} for x`, ...block].join("\n");
    const result = check(problem, output);
    this.tried++;
    if (result.outcome === "verified") throw new Error(`a forgery is verified:\n${text}\n\n${output}`);
    return result;
  }
}
