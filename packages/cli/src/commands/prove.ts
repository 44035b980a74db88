import { emptyStats } from "@splitlab/prover-harness/internal";
import type { Command, CommanderError } from "commander";
import { type Ending, endingOf, Failure } from "../failure.js";
import { problemName } from "../files/input.js";
import { checkOut, PROOF } from "../files/out-file.js";
import { warn } from "../output.js";
import { ANSWER_FORMATS, type AnswerFormatName } from "../prove/answer-formats.js";
import {
  answerFormatFlag,
  isClausal,
  modelFormatFlag,
  numberFlag,
  proofFormatFlag,
  seedFlag,
} from "../prove/flags.js";
import { type Format, printAnswer } from "../prove/print.js";
import { RECORD_ONLY_HELP, recordOnlyFlag } from "../prove/record-kinds.js";
import { type Plan, runProve } from "../prove/run.js";
import { SCHEDULE_HELP, scheduleSpec } from "../strategies/schedule-flag.js";
import { addLimitFlags, type LimitFlags, limitsOf } from "./limits.js";
import { addSettingFlags, type SettingFlags, settingsOf } from "./settings.js";

interface ProveFlags extends LimitFlags, SettingFlags {
  readonly strategy: string;
  readonly schedule?: string;
  readonly rightSplits?: string;
  readonly seed?: string;
  readonly jobs?: string;
  readonly workLimit?: string;
  readonly trace?: string;
  readonly traceAsserts?: true;
  readonly record?: string;
  readonly recordOnly?: string;
  readonly survey?: string;
  readonly proof?: true;
  readonly proofFormat?: string;
  readonly proofFile?: string;
  readonly answerFormat?: string;
  readonly answers?: string;
  readonly model?: true;
  readonly modelFormat?: string;
  readonly check?: true;
  readonly stats?: true;
  readonly json?: true;
}

function formatOf(file: string, flags: ProveFlags): Format {
  const { strategy, json, stats, proofFile, answerFormat = "szs" } = flags;
  return {
    name: problemName(file),
    strategy,
    seed: Number(flags.seed) || 0,
    json: !!json,
    stats: !!stats,
    // A wrong name is refused in the usual format.
    answers:
      ANSWER_FORMATS[
        Object.hasOwn(ANSWER_FORMATS, answerFormat) ? (answerFormat as AnswerFormatName) : "szs"
      ],
    clausal: isClausal(flags.proofFormat),
    proofFile,
  };
}

function planOf(file: string, flags: ProveFlags): Plan {
  const { rightSplits, trace } = flags;
  const strategy: string = scheduleSpec(flags.schedule, flags.strategy);
  const asked: number = numberFlag("jobs", flags.jobs, { min: 1, max: 256, integer: true }) ?? 1;
  const seed: number = seedFlag(flags.seed);
  const workLimit = numberFlag("work-limit", flags.workLimit, { min: 1, integer: true });
  // Which thread answers first depends on the machine, and a work limit promises a run that repeats.
  const jobs = workLimit === undefined ? asked : 1;
  if (jobs < asked) warn("with --work-limit there is one thread, so that the run repeats");
  if (jobs > 1 && trace !== undefined)
    throw new Failure("UsageError", "--trace follows one thread: drop --jobs");
  if (jobs > 1 && flags.record !== undefined)
    throw new Failure("UsageError", "--record follows one thread: drop --jobs");
  if (flags.traceAsserts && trace === undefined)
    throw new Failure("UsageError", "--trace-asserts needs --trace");
  const settings = settingsOf(flags);
  const modelFormat = modelFormatFlag(flags.modelFormat);
  const proofFormat = proofFormatFlag(flags.proofFormat);
  const answerFormat: AnswerFormatName = answerFormatFlag(flags.answerFormat);
  if (flags.json && answerFormat !== "szs")
    throw new Failure("UsageError", "--json is a format of its own: drop it, or --answer-format");
  if (flags.proofFile !== undefined) checkOut(PROOF, flags.proofFile, file);
  const wanted = {
    answerFormat,
    answers: numberFlag("answers", flags.answers, { min: 1, integer: true }),
    proof: !!(flags.proof || proofFormat || flags.proofFile),
    proofFormat,
    model: !!(flags.model || modelFormat),
    modelFormat,
    check: !!flags.check,
  };
  const request = {
    strategy,
    rightSplits,
    settings,
    seed,
    workLimit,
    traceAsserts: flags.traceAsserts,
    record: flags.record,
    recordOnly: recordOnlyFlag(flags.recordOnly, flags.record !== undefined),
    survey: flags.survey,
    ...wanted,
  };
  return {
    file,
    request,
    limits: limitsOf(flags, jobs),
    format: formatOf(file, { ...flags, strategy }),
    jobs,
    trace,
  };
}

/** Even a wrong command line gets its status line. */
function refuse(format: Format, ending: Ending): never {
  process.exit(printAnswer(format, ending, { stats: emptyStats(), calls: {} }));
}

export function registerProve(program: Command): void {
  const command: Command = program
    .command("prove")
    .description("print the SZS status of a problem")
    .argument(
      "<file>",
      "a TPTP, SMT-LIB or DIMACS file, compressed or not; a name under $TPTP; - for standard input",
    )
    .option(
      "--strategy <spec>",
      "a built-in, a file or a package, with options: weight:measure=depth",
      "auto",
    )
    .option("--schedule <file>", `${SCHEDULE_HELP}, to run in place of auto`)
    .option(
      "--right-splits <spec>",
      "implied, forgetful, a file or a package (default: the strategy's, or implied)",
    );
  addLimitFlags(command)
    .option("--work-limit <units>", "give up after this much work, at the same point on every machine")
    .option("--seed <number>", "seeds the strategy's random source (default: 0)")
    .option("--jobs <number>", "threads, for one search or the slices of a schedule (default: 1)")
    .option(
      "--answer-format <format>",
      `answer as in ${Object.keys(ANSWER_FORMATS).join(", ")} (default: szs)`,
    )
    .option("--answers <number>", "look for this many answers to a question, and prefer named terms")
    .option("--proof", "print the proof of a refutation")
    .option(
      "--proof-format <format>",
      "print the proof as readable, for people; as drat or lrat, for DIMACS; or as tptp, which --proof prints",
    )
    .option("--proof-file <file>", "write the proof there, and not to standard output")
    .option("--model", "print the model of a satisfiable problem")
    .option(
      "--model-format <format>",
      "print the model as tptp, which other tools read, or as splitlab, which --model prints",
    )
    .option("--check", "check the proof or model before answering")
    .option("--stats", "print the search's counters")
    .option("--json", "print one JSON object in place of the status line")
    .option("--trace <file>", "write the search as JSON Lines; - prints it for people on standard error")
    .option("--trace-asserts", "put every Assert in the trace too")
    .option("--record <folder>", "write the search's choices there, as data for splitlab train")
    .option("--record-only <kinds>", RECORD_ONLY_HELP);
  command.addOption(
    command.createOption("--survey <file>", "measure the slices of a round of tune").hideHelp(),
  );
  addSettingFlags(command);
  command.configureOutput({ outputError: () => {} }).exitOverride((error: CommanderError) => {
    if (error.exitCode === 0) throw error;
    const file: string = command.args[0]?.startsWith("--") ? "" : (command.args[0] ?? "");
    const message: string = error.message.replace(/^error: /, "");
    refuse(formatOf(file, command.opts<ProveFlags>()), { status: "UsageError", message });
  });
  command.action(async (file: string, flags: ProveFlags) => {
    let plan: Plan;
    try {
      plan = planOf(file, flags);
    } catch (error) {
      refuse(formatOf(file, flags), endingOf(error));
    }
    process.exit(await runProve(plan));
  });
}
