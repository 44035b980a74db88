import type { ConformanceResult } from "@splitlab/conformance";
import type { Command } from "commander";
import { type Ending, EXIT_CODES } from "../failure.js";
import { STDOUT, warn, write } from "../output.js";
import { numberFlag, seedFlag } from "../prove/flags.js";
import type { ConformanceJob, ConformanceMessage } from "../workers/conformance-worker.js";
import { LONGEST_TIMER_MS, Supervisor } from "../workers/supervisor.js";
import { DEFAULT_MEMORY_LIMIT } from "../workers/threads.js";

const DEFAULT_PATIENCE = 10;

interface Flags {
  readonly seed?: string;
  readonly problems?: string;
  readonly timeLimit?: string;
}

/** Gives the exit code. `patience` is the seconds that loading, or any one problem, may take. */
async function run(job: ConformanceJob, patience: number): Promise<number> {
  const supervisor = new Supervisor<ConformanceResult>({ memory: DEFAULT_MEMORY_LIMIT });
  const looped: Ending = {
    status: "Timeout",
    message: `it did not finish within ${patience} s, and may loop`,
  };
  const watchdog = setTimeout(() => supervisor.end(looped), Math.min(patience * 1000, LONGEST_TIMER_MS));
  let problem: string | undefined;
  const outcome: ConformanceResult | Ending = await supervisor.run(async () => {
    supervisor.start("./conformance-worker.cjs", job, "it", (message: ConformanceMessage) => {
      if (message.type === "done") return supervisor.end(message.result);
      problem = message.text;
      watchdog.refresh();
    });
  });
  let code = 1;
  if ("ok" in outcome) {
    write(STDOUT, `${outcome.message}\n`);
    if (outcome.ok) code = 0;
  } else if (outcome.status === "UsageError" || outcome.status === "User") {
    warn(outcome.message);
    code = EXIT_CODES[outcome.status];
  } else {
    const where: string =
      problem === undefined ? "" : `\n% The problem that it was on:\n${problem.trimEnd()}\n`;
    write(STDOUT, `${job.spec} fails conformance with seed ${job.seed}: ${outcome.message}\n${where}`);
  }
  await supervisor.joined(code);
  return code;
}

export function registerCheckStrategy(program: Command): void {
  program
    .command("check-strategy")
    .description("test that a strategy keeps the contract, repeats itself and gets right answers")
    .argument("<spec>", "a built-in, a file or a package, with options")
    .option("--seed <number>", "seeds the problems and the strategy (default: 0)")
    .option("--problems <number>", "how many random problems to try (default: 100)")
    .option("--time-limit <seconds>", `for loading, and for each problem (default: ${DEFAULT_PATIENCE})`)
    .action(async (spec: string, flags: Flags) => {
      const problems: number | undefined = numberFlag("problems", flags.problems, { min: 1, integer: true });
      const patience: number = numberFlag("time-limit", flags.timeLimit, { min: 0.001 }) ?? DEFAULT_PATIENCE;
      process.exit(await run({ spec, seed: seedFlag(flags.seed), problems }, patience));
    });
}
