// Reads what a run prints, in bounded memory.
import * as z from "zod/mini";
import { claimOf } from "../answers.js";
import { type Contestant, type SurveyedSlice, surveyedFormat } from "../store/formats.js";

export interface Printed {
  readonly status: string;
  readonly opposite?: string;
  readonly stats?: Record<string, number>;
  readonly calls?: Record<string, number>;
  readonly winner?: string;
  readonly slices?: SurveyedSlice[];
  readonly message?: string;
  readonly certificate?: string;
}

export interface OutputReader {
  readonly take: (text: string) => void;
  /** Undefined if no status was printed. */
  readonly finish: () => Printed | undefined;
}

const LONGEST_JSON = 2 ** 28;

const printedFormat = z.object({
  status: z.string(),
  stats: z.catch(z.optional(z.record(z.string(), z.number())), undefined),
  calls: z.catch(z.optional(z.record(z.string(), z.number())), undefined),
  winner: z.catch(z.optional(z.string()), undefined),
  slices: z.catch(z.optional(z.array(surveyedFormat)), undefined),
  message: z.catch(z.optional(z.string()), undefined),
  certificate: z.catch(z.optional(z.string()), undefined),
});

/** The word must be seen to end, since a chunk can stop in the middle of it. */
const STATUS = /SZS status[ \t]+(\w{1,64})(?=\W)/g;
/** Enough of a chunk's end to hold the start of a status. */
const TAIL = 200;
/** These say how far a prover has got, and not how it ended. */
const PROGRESS: readonly string[] = ["Started", "Ended", "InProgress"];

/** The lines of SAT and SMT solvers, and the statuses that they stand for. */
const SOLVER_LINES: Readonly<Record<string, string>> = {
  "s SATISFIABLE": "Satisfiable",
  "s UNSATISFIABLE": "Unsatisfiable",
  "s UNKNOWN": "GaveUp",
  sat: "Satisfiable",
  unsat: "Unsatisfiable",
  unknown: "GaveUp",
  timeout: "Timeout",
};
const SOLVER_LINE = new RegExp(
  `\\n(${Object.keys(SOLVER_LINES).join("|")}|\\(error)(?:(?<=error)|(?=[ \\t\\r]*\\n))`,
  "g",
);

/** The first answer counts, and failing that the last reason for having none. */
class Statuses {
  private answer: string | undefined;
  private opposite: string | undefined;
  private excuse: string | undefined;
  private tail: string = "\n";

  constructor(
    private readonly pattern: RegExp,
    private readonly meaning: (word: string) => string | undefined,
  ) {}

  get printed(): Printed | undefined {
    const status: string | undefined = this.answer ?? this.excuse;
    return status === undefined ? undefined : { status, opposite: this.opposite };
  }

  take(text: string): void {
    const seen: string = this.tail + text;
    let end: number = 0;
    for (const { 0: line, 1: word, index } of seen.matchAll(this.pattern)) {
      end = index + line.length;
      const status: string | undefined = this.meaning(word);
      if (status !== undefined && claimOf(status)) {
        this.answer ??= status;
        if (claimOf(status) !== claimOf(this.answer)) this.opposite ??= status;
      } else this.excuse = status ?? this.excuse;
    }
    this.tail = seen.slice(Math.max(end, seen.length - TAIL));
  }
}

/** An SZS status comes before the lines of solvers. */
function outsideReader(): OutputReader {
  let hasErred: boolean = false;
  const szs = new Statuses(STATUS, (word: string): string | undefined =>
    PROGRESS.includes(word) ? undefined : word,
  );
  const solver = new Statuses(SOLVER_LINE, (line: string): string => {
    // z3 skips an assertion that it cannot read, and then answers for the rest.
    hasErred ||= line === "(error";
    return hasErred ? "Error" : SOLVER_LINES[line];
  });
  const take = (text: string): void => {
    szs.take(text);
    solver.take(text);
  };
  const finish = (): Printed | undefined => {
    take("\n");
    return szs.printed ?? solver.printed;
  };
  return { take, finish };
}

/** What the exit code of a SAT solver says. To other provers the same codes mean other things. */
export const SAT_EXITS: ReadonlyMap<number | null, string> = new Map([
  [0, "GaveUp"],
  [10, "Satisfiable"],
  [20, "Unsatisfiable"],
]);

/** The object of `prove --json` comes last, after whatever a strategy has printed. */
function jsonReader(): OutputReader {
  let output: string = "";
  const take = (text: string): void => {
    output = output.length > LONGEST_JSON ? text : output + text;
  };
  const finish = (): Printed | undefined => {
    try {
      return printedFormat.safeParse(JSON.parse(output.slice(output.lastIndexOf("\n{") + 1))).data;
    } catch {
      return undefined;
    }
  };
  return { take, finish };
}

export function readerFor(contestant: Contestant): OutputReader {
  return contestant.kind === "outside" ? outsideReader() : jsonReader();
}
