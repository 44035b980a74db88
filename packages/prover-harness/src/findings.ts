/** What a proof shows besides the status: the answer to a question, and whether the conjecture was needed. */
import { answersOf } from "@splitlab/clausify/internal";
import {
  atomOf,
  formulasBesideFlat,
  type Problem,
  type Proof,
  type Step,
  symbolsOfProblem,
} from "@splitlab/logic/internal";
import { printWitness } from "./answers/print-witness.js";
import type { ProveOptions, Result } from "./api.js";

const MOST_SYMBOLS = 1_000_000;

export interface FindingOptions {
  /** Told of a theorem before its proof is read, for a caller that may stop the run from outside meanwhile. */
  readonly onTheorem?: () => void;
}

type Findings = Pick<Result, "answers" | "conjectureUnused" | "message">;

const hasQuestion = (problem: Problem): boolean =>
  formulasBesideFlat(problem).some(({ question }) => question);

function usesConjecture(problem: Problem, { bank, root }: Proof): boolean {
  const objects = new Set<string>();
  const steps = new Set<Step>([root]);
  for (const step of steps) {
    if (step.rule === "negate_conjecture") return true;
    if (step.rule === "distinct_objects")
      for (const side of bank.args(atomOf(step.literals[0])))
        objects.add(bank.signature.names[bank.symbol(side)]);
    for (const parent of step.parents) steps.add(parent);
  }
  if (objects.size === 0) return false;
  // An object that only the conjecture has may be what leaves the premises no model.
  const { names, kinds } = problem.bank.signature;
  const premises = problem.formulas.filter(({ role }) => role !== "conjecture");
  for (const symbol of symbolsOfProblem({ ...problem, formulas: premises }))
    if (kinds[symbol] === "object") objects.delete(names[symbol]);
  return objects.size > 0;
}

const leftOut = (why: string): Findings => ({ message: `the witnesses are left out: ${why}` });

function witnessesOf(problem: Problem, proof: Proof): Findings {
  if (problem.formulas.filter(({ role }) => role === "conjecture").length > 1)
    return { message: "witnesses are given only for a question that is the problem's one conjecture" };
  const { bank } = proof;
  const tuples = answersOf(proof);
  if (tuples === undefined) return leftOut("the proof has too many instances");
  if (tuples.length === 0) return {};
  if (tuples.flat().reduce((sum, term) => sum + bank.weight(term), 0) > MOST_SYMBOLS)
    return leftOut(`they have over ${MOST_SYMBOLS.toLocaleString("en")} symbols`);
  return { answers: tuples.map((tuple) => tuple.map((term) => printWitness(problem, bank, term))) };
}

function findingsOf(problem: Problem, proof: Proof): Findings {
  if (!usesConjecture(problem, proof)) return { conjectureUnused: true };
  try {
    return hasQuestion(problem) ? witnessesOf(problem, proof) : {};
  } catch (thrown) {
    if (thrown instanceof RangeError) return leftOut(thrown.message);
    throw thrown;
  }
}

/** The result of `run`, with what its proof shows. For a question a proof is kept, but given only if it was asked for. */
export async function withFindings(
  problem: Problem,
  { onTheorem, ...options }: ProveOptions & FindingOptions,
  run: (options: ProveOptions) => Promise<Result>,
): Promise<Result> {
  const { proof, ...result } = await run(hasQuestion(problem) ? { ...options, proof: true } : options);
  if (proof === undefined) return result;
  const given: Result = options.proof ? { ...result, proof } : result;
  if (result.status !== "Theorem") return given;
  onTheorem?.();
  return { ...given, ...findingsOf(problem, proof) };
}
