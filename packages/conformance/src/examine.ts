/** Holds one strategy to the rules on one problem. */
import type { Calls, Strategy } from "@splitlab/core";
import { totalCalls } from "@splitlab/core/internal";
import type { Problem, Status } from "@splitlab/logic";
import { type ProveOptions, prove, type Result, type TraceEvent } from "@splitlab/prover-harness";
import type { InternalOptions } from "@splitlab/prover-harness/internal";
import { readProblem } from "@splitlab/tptp";
import { type TestProblem, toTptp } from "./clauses.js";
import { statusByGrounding } from "./oracle.js";

/** Far above what the worst order needs for these problems. Counted in work, so the verdict is the same everywhere. */
export const WORK_LIMIT: number = 20_000_000;
/** Saturation need not end, even without functions, so there the limit is short and reaching it is no fault. */
const SATURATION_WORK_LIMIT: number = 30_000;
/** A search that does not end must not fill the memory with its trace. */
const LONGEST_TRACE: number = 100_000;

/** These problems teach few lemmas, so a strategy with `keepLemmas` is asked early. */
const SMALL_LEMMA_CAPACITY: number = 2;

type Tried = Pick<ProveOptions, "lemmas" | "lemmaCapacity" | "saturation">;

/** What a strategy did wrong, and the settings under which it did. */
export interface Fault extends Tried {
  readonly what: string;
}

/** What was found, and the work that finding it took. */
export interface Examination {
  readonly fault?: Fault;
  readonly work: number;
  readonly calls: Calls;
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
  const watched: InternalOptions = {
    ...options,
    onTrace,
    traceAsserts: true,
    invariants: true,
  };
  const result: Result = await prove(problem, watched);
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

/** Each lemma setting; then saturation, if the strategy picks clauses. `calls` tells which parts it has, after a first search. */
function* settingsToTry(calls: () => Calls): Generator<Tried> {
  yield { lemmas: "none" };
  const { keepLemmas, clausePriority, clauseQueue } = calls();
  const lemmaCapacity = keepLemmas === undefined ? undefined : SMALL_LEMMA_CAPACITY;
  yield { lemmas: "ground", lemmaCapacity };
  yield { lemmas: "lifted", lemmaCapacity };
  if ((clausePriority ?? clauseQueue) !== undefined)
    yield { lemmas: "ground", lemmaCapacity, saturation: true };
}

/** Searches twice under each setting, and stops at the first fault. */
export async function examine(
  strategy: Strategy,
  clauses: TestProblem,
  seed: number,
  onWarning: (message: string) => void,
): Promise<Examination> {
  const problem: Problem = readProblem(toTptp(clauses), { name: "conformance" });
  const expected: Status = statusByGrounding(clauses);
  let work: number = 0;
  let calls: Calls = {};
  for (const settings of settingsToTry(() => calls)) {
    const workLimit = settings.saturation ? SATURATION_WORK_LIMIT : WORK_LIMIT;
    const options: ProveOptions = { ...settings, strategy, seed, workLimit, onWarning };
    const faultOf = ({ result }: Search): string | undefined =>
      settings.saturation && result.status === "GaveUp" ? undefined : faultOfResult(result, expected);
    const first: Search = await search(problem, options);
    calls = totalCalls([calls, first.result.calls]);
    work += first.result.stats.work;
    let what: string | undefined = faultOf(first);
    if (what === undefined) {
      const second: Search = await search(problem, options);
      work += second.result.stats.work;
      what = faultOf(second) ?? faultOfRepeat(first, second);
    }
    if (what !== undefined) return { fault: { what, ...settings }, work, calls };
  }
  return { work, calls };
}
