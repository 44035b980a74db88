/** Compares the status line of a prover's output with what its certificate shows. */
import type { InputFormula, Problem } from "@splitlab/logic/internal";
import { ReadError } from "@splitlab/tptp";
import { type Certificate, readCertificate, splitOutput } from "./certificate.js";
import { isConjecture } from "./formulas.js";
import { checkModel } from "./model/check-model.js";
import { readContext } from "./model/read-context.js";
import { readInterpretation } from "./model/read-interpretation.js";
import { checkProof } from "./proof/check-proof.js";
import { FORMAT_1, FORMAT_2 } from "./proof/formats.js";
import { checkSaturation } from "./saturation/check-saturation.js";
import { type CheckResult, demand, Rejected, Unchecked } from "./verdict.js";

/** Says what it found, or throws `Rejected` or `Unchecked`. */
type Checker = (inputs: readonly InputFormula[], certificate: Certificate) => string;

interface Kind {
  /** Whether it shows that the premises and the negated conjecture have no model, or that they have one. */
  readonly shows: "no model" | "a model";
  /** The checker for each format, from format 1 on. */
  readonly formats: readonly Checker[];
}

const PROOF: Kind = {
  shows: "no model",
  formats: [
    (inputs, certificate) => checkProof(inputs, certificate, FORMAT_1),
    (inputs, certificate) => checkProof(inputs, certificate, FORMAT_2),
  ],
};

const MODEL: Kind = {
  shows: "a model",
  formats: [
    (inputs, certificate) => checkModel(inputs, readContext(inputs, certificate)),
    (inputs, certificate) => checkModel(inputs, readInterpretation(inputs, certificate)),
  ],
};

const SATURATION: Kind = { shows: "a model", formats: [checkSaturation] };

/** The kinds of certificate, by the word in their first line. */
const KINDS: ReadonlyMap<string, Kind> = new Map([
  ["proof", PROOF],
  ["model", MODEL],
  ["saturation", SATURATION],
]);

/** Checks `output`, a status line with a proof, a model or a saturated set, against `problem`, which is left as it is. */
export function check(problem: Problem, output: string): CheckResult {
  try {
    return { outcome: "verified", message: verify(problem, output) };
  } catch (error) {
    const { message } = error as Error;
    if (error instanceof Rejected || error instanceof ReadError) return { outcome: "rejected", message };
    if (error instanceof Unchecked) return { outcome: "unchecked", message };
    if (error instanceof RangeError) return { outcome: "unchecked", message: `too large: ${message}` };
    throw error;
  }
}

function verify(problem: Problem, output: string): string {
  const { statuses, kindName, format, text } = splitOutput(output);
  const kind = KINDS.get(kindName);
  const checker = kind?.formats[format - 1];
  if (!kind || !checker) {
    throw new Unchecked(`this Splitlab does not know ${kindName} format ${format}; update Splitlab`);
  }
  demand(statuses.length === 1, `the output has ${statuses.length} SZS status lines instead of one`);
  const [status] = statuses;
  const certificate = readCertificate(text, problem.bank.copy());
  const shown = statusShown(kind, problem.formulas.some(isConjecture));

  if (status === "ContradictoryAxioms" && shown === "Theorem" && !certificate.lines.some(isConjecture)) {
    // This claim is about the premises alone, so even the conjecture's distinct objects are left out.
    const premises = problem.formulas.filter((input) => !isConjecture(input));
    return checker(premises, certificate);
  }
  demand(status === shown, `the status is ${status}, but a ${kindName} shows ${shown}`);
  return checker(problem.formulas, certificate);
}

function statusShown({ shows }: Kind, hasConjecture: boolean): string {
  if (shows === "no model") return hasConjecture ? "Theorem" : "Unsatisfiable";
  return hasConjecture ? "CounterSatisfiable" : "Satisfiable";
}
