import type { CheckResult } from "@splitlab/checker";
import type { Command } from "commander";
import { type Ending, EXIT_CODES, Failure } from "../failure.js";
import { isStandardInput, openInput } from "../files/input.js";
import { STDOUT, warn, write } from "../output.js";
import type { CheckJob } from "../workers/check-worker.js";
import { Supervisor } from "../workers/supervisor.js";
import { addLimitFlags, type LimitFlags, limitsOf } from "./limits.js";

/** Gives the exit code. */
function report(result: CheckResult | Ending): number {
  if ("outcome" in result) {
    write(STDOUT, `${result.outcome}: ${result.message}\n`);
    return result.outcome === "verified" ? 0 : 1;
  }
  // A limit says nothing about the certificate.
  if (EXIT_CODES[result.status] === 1) return report({ outcome: "unchecked", message: result.message });
  warn(result.message);
  return EXIT_CODES[result.status];
}

export function registerCheck(program: Command): void {
  const command: Command = program
    .command("check")
    .description("check a proof or a model against its problem")
    .argument("<problem>", "the problem; - reads standard input")
    .argument("<output>", "what prove --proof --model printed; - reads standard input");
  addLimitFlags(command).action(async (problem: string, output: string, flags: LimitFlags) => {
    if (isStandardInput(problem) && isStandardInput(output)) {
      throw new Failure("UsageError", "only one of the two files can come from standard input");
    }
    const supervisor = new Supervisor<CheckResult>(limitsOf(flags));
    const result: CheckResult | Ending = await supervisor.run(async () => {
      const job: CheckJob = { problem: await openInput(problem), output: await openInput(output) };
      supervisor.start("./check-worker.cjs", job, "the checker", (verdict: CheckResult) =>
        supervisor.end(verdict),
      );
    });
    const code: number = report(result);
    await supervisor.joined(code);
    process.exit(code);
  });
}
