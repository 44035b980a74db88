/** Holds one strategy to the rules on one problem. */
import type { Strategy } from "@splitlab/core";
import type { Problem, Status } from "@splitlab/logic";
import { type ProveOptions, prove, type Result, type TraceEvent } from "@splitlab/prover-harness";
import { readProblem } from "@splitlab/tptp";
import { type TestProblem, toTptp } from "./clauses.js";
import { statusByGrounding } from "./oracle.js";

/** Far above what the worst order needs for these problems. Counted in work, so the verdict is the same everywhere. */
export const WORK_LIMIT: number = 20_000_000;
/** A search that does not end must not fill the memory with its trace. */
const LONGEST_TRACE: number = 100_000;

type Lemmas = NonNullable<ProveOptions["lemmas"]>;

/** What a strategy did wrong, and the lemma setting under which it did. */
export interface Fault {
  readonly what: string;
  readonly lemmas: Lemmas;
}

/** What was found, and the work that finding it took. */
export interface Examination {
  readonly fault?: Fault;
  readonly work: number;
}

interface Search {
  readonly result: Result;
  readonly trace: readonly string[];
}

async function search(problem: Problem, options: ProveOptions): Promise<Search> {
  const trace: string[] = [];
  const onTrace = (event: TraceEvent): void => {
    if (trace.length < LONGEST_TRACE) trace.push(JSON.stringify(event));
  };
  const result: Result = await prove(problem, { ...options, workLimit: WORK_LIMIT, onTrace });
  return { result, trace };
}

function faultOfResult({ status, message }: Result, expected: Status): string | undefined {
  if (status === expected) return undefined;
  if (status === "Error") return message ?? "the search ended in an error";
  if (status === "Satisfiable" || status === "Unsatisfiable") {
    return `the answer was ${status}, but grounding gives ${expected}`;
  }
  return `the search ended in ${status} where every order gives ${expected}${message ? `: ${message}` : ""}`;
}

function faultOfRepeat(first: Search, second: Search): string | undefined {
  const length: number = Math.max(first.trace.length, second.trace.length);
  for (let index: number = 0; index < length; index++) {
    if (first.trace[index] === second.trace[index]) continue;
    return [
      `it is not repeatable: two searches with the same seed differ at event ${index + 1}.`,
      `  first:  ${first.trace[index] ?? "(ended)"}`,
      `  second: ${second.trace[index] ?? "(ended)"}`,
      "Take random numbers from the `random` that `create` is given, and keep all state inside `create`.",
    ].join("\n");
  }
  return undefined;
}

/** Searches twice under each lemma setting, and stops at the first fault. */
export async function examine(strategy: Strategy, clauses: TestProblem, seed: number): Promise<Examination> {
  const problem: Problem = readProblem(toTptp(clauses), { name: "conformance" });
  const expected: Status = statusByGrounding(clauses);
  let work: number = 0;
  for (const lemmas of ["none", "ground", "lifted"] as const) {
    const first: Search = await search(problem, { strategy, seed, lemmas });
    work += first.result.stats.work;
    let what: string | undefined = faultOfResult(first.result, expected);
    if (what === undefined) {
      const second: Search = await search(problem, { strategy, seed, lemmas });
      work += second.result.stats.work;
      what = faultOfResult(second.result, expected) ?? faultOfRepeat(first, second);
    }
    if (what !== undefined) return { fault: { what, lemmas }, work };
  }
  return { work };
}
