/** What `prove` prints: the answer on standard output, everything else on standard error. */
import { UNWRITTEN_EXIT } from "@splitlab/experiments/internal";
import type { Status } from "@splitlab/logic";
import type { Stats } from "@splitlab/prover-harness";
import { shownStats } from "@splitlab/prover-harness/internal";
import { statusLine } from "@splitlab/tptp/internal";
import { EXIT_CODES, Failure, isRefutation } from "../failure.js";
import { PROOF, writeOut } from "../files/out-file.js";
import { errorText, STDOUT, warn, write, writeError } from "../output.js";
import { ANSWER_FORMATS, type AnswerFormat } from "./answer-formats.js";
import type { Answer, Counters } from "./job.js";

const JSON_VERSION = 1;

export interface Format {
  readonly name: string;
  readonly strategy: string;
  readonly seed: number;
  readonly json: boolean;
  readonly stats: boolean;
  readonly answers: AnswerFormat;
  /** A proof is DRAT or LRAT. */
  readonly clausal: boolean;
  readonly proofFile?: string;
}

/** `text` as comments that start with `mark`. Those of TPTP, which start with `%`, are not marked twice. */
const commented = (text: string, mark: string): string => text.replace(/^(% |(?=.))/gm, `${mark} `);

function answerText(format: Format, answer: Answer, { stats: all, calls }: Counters): string {
  const stats = shownStats(all);
  const { name, strategy, seed, answers } = format;
  const { status, ...details } = answer;
  if (format.json) {
    return `${JSON.stringify({ version: JSON_VERSION, problem: name, status, strategy, seed, stats, calls, ...details })}\n`;
  }
  const { reply = "", certificate = "" } = answer;
  const called = Object.entries(calls).map(([part, n]) => [`calls.${part}`, n]);
  const counted = format.stats ? [...Object.entries(stats), ...called] : [];
  const counters: string = counted.map(([key, n]) => `% ${key}: ${n}\n`).join("");
  const verdict = `${answers.verdict(answer, name)}\n${reply}`;
  const isSzs: boolean = answers === ANSWER_FORMATS.szs;
  // So that a checker of clausal proofs can read the output as it is.
  if (format.clausal && certificate !== "" && isRefutation(status))
    return `${isSzs ? commented(verdict, "c") : verdict}${certificate}${commented(counters, "c")}`;
  return verdict + (isSzs ? certificate + counters : commented(certificate + counters, answers.comment));
}

/** Gives the answer without its proof, if that went to a file. Throws a `Failure`. */
function afterSaving({ proofFile, clausal, name }: Format, answer: Answer): Answer {
  const { status, certificate } = answer;
  if (proofFile === undefined || certificate === undefined || !isRefutation(status)) return answer;
  // `check` needs the status.
  writeOut(PROOF, proofFile, clausal ? certificate : `${statusLine(status, name)}\n${certificate}`);
  return { ...answer, certificate: undefined };
}

/** Gives the exit code. */
export function printAnswer(format: Format, answer: Answer, counters: Counters): number {
  let code: number = format.answers.exitCode(answer.status);
  let shown: Answer = answer;
  try {
    shown = afterSaving(format, answer);
  } catch (error) {
    warn(`${errorText(error)}. It goes to standard output`);
    code = UNWRITTEN_EXIT;
  }
  write(STDOUT, answerText(format, shown, counters));
  // These words are what Why3's driver for E looks for.
  if (answer.message) warn(`${answer.status === "MemoryOut" ? "Out of Memory: " : ""}${answer.message}`);
  if (answer.conjectureUnused)
    warn("the proof does not use the conjecture: the premises contradict each other");
  if (answer.check) warn(`${answer.check.outcome}: ${answer.check.message}`);
  if (answer.winner && !format.json) warn(`found by ${answer.winner}`);
  return code;
}

/** Keeps a line of counters up to date on a terminal. The function returned clears it. */
export function showProgress(current: () => Stats): () => void {
  const clearLine = "\r\x1b[K";
  let shown = false;
  const timer: NodeJS.Timeout = setInterval(() => {
    const { splits, conflicts, restarts, bound } = current();
    const counters = `${splits} splits, ${conflicts} conflicts, ${restarts} restarts, bound ${bound}`;
    const line = `${process.uptime().toFixed(1)} s: ${counters}`;
    writeError(clearLine + line.slice(0, (process.stderr.columns || 80) - 1));
    shown = true;
  }, 250);
  return () => {
    clearInterval(timer);
    if (shown) writeError(clearLine);
  };
}

/** The status line and the certificate that an object printed by `--json` holds. */
export function certifiedText(json: string, file: string): string {
  let stored: { version?: unknown; problem?: string; status: Status; certificate?: string };
  try {
    stored = JSON.parse(json);
  } catch (error) {
    throw new Failure("InputError", `${file}: it is damaged JSON: ${errorText(error)}`);
  }
  if (typeof stored.version === "number" && stored.version > JSON_VERSION) {
    const versions = `format version ${stored.version}, and this Splitlab reads version ${JSON_VERSION}`;
    throw new Failure("InputError", `${file}: it has ${versions}`);
  }
  if (stored.version !== JSON_VERSION || !Object.hasOwn(EXIT_CODES, String(stored.status))) {
    throw new Failure("InputError", `${file}: it is JSON, but not what prove --json prints`);
  }
  return `${statusLine(stored.status, String(stored.problem))}\n${stored.certificate ?? ""}`;
}
