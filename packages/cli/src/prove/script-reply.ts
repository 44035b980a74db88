/** The responses to what an SMT-LIB script asks after its check. */
import type { Model, Problem } from "@splitlab/logic";
import { formulaCount } from "@splitlab/logic/internal";
import { prove, type Result } from "@splitlab/prover-harness";
import { type Script, wantedBy } from "@splitlab/smt-lib";
import { isScript, printRequested, type Structure, structureOf } from "@splitlab/smt-lib/internal";
import activity from "@splitlab/strategy-activity";
import { Failure } from "../failure.js";
import type { Answer } from "./job.js";
import type { Reply } from "./replies.js";

/** The problem may have no finite model at all. */
const WORK_FOR_FINITE_MODEL = 30_000_000;

/** SMT-LIB can write only a finite model, so one is sought if `model` is of another kind. */
async function finiteStructure(script: Script, model: Model): Promise<Structure | undefined> {
  const listed: Structure | undefined = structureOf(script, model);
  if (listed !== undefined) return listed;
  const found: Result = await prove(script, {
    strategy: activity,
    finiteModels: true,
    lemmas: "ground",
    simplify: true,
    model: true,
    workLimit: WORK_FOR_FINITE_MODEL,
  });
  return found.model && structureOf(script, found.model);
}

/** A problem in another language asks nothing. */
export function scriptReply(problem: Problem): Reply {
  if (!isScript(problem)) {
    // A caller whose export failed would take `sat` for a counterexample.
    if (formulaCount(problem) === 0)
      throw new Failure("InputError", `the problem ${problem.name} is empty, so it asks nothing`);
    return { to: (): Pick<Answer, "reply"> => ({ reply: "" }) };
  }
  const wanted = wantedBy(problem);
  const to = async (result: Result): Promise<Pick<Answer, "reply">> => {
    const structure = wanted.model && result.model ? await finiteStructure(problem, result.model) : undefined;
    return { reply: printRequested(problem, result, structure) };
  };
  return { ...wanted, to };
}
