/** Finds the certificate in a prover's output, and compares the status line with what it shows. */
import type { Problem, TermBank } from "@splitlab/logic/internal";
import { ReadError } from "@splitlab/tptp";
import { type AnnotatedFormula, findStatus, readAnnotated } from "@splitlab/tptp/internal";
import { checkModel } from "./model.js";
import { ProofChecker } from "./proof.js";
import { type CheckResult, demand, Rejected, Unchecked } from "./verdict.js";

/** Checks `output`, a status line with a proof or a model, against `problem`, which is left as it is. */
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
  const statuses: string[] = [];
  let inside = false;
  // Lines outside the certificate are left blank, so that messages keep the output's line numbers.
  const kept: string[] = output.split(/\r\n?|\n/).map((line) => {
    const [status, mark] = [findStatus(line), /^\s*%\s*SZS\s+output\s+(start|end)\b/.exec(line)];
    if (status) statuses.push(status);
    if (mark) inside = mark[1] === "start";
    return inside ? line : "";
  });
  const text: string = kept.join("\n");
  const [, kind, version] = /^\s?%\s*Splitlab\s+(proof|model)\s+format\s+(\d+)/m.exec(text) ?? [];
  if (inside) throw new Unchecked("the certificate is cut short: it has no SZS output end line");
  if (!kind) throw new Unchecked("the output holds no Splitlab certificate; use --proof and --model");
  if (version !== "1") throw new Unchecked(`${kind} format ${version} is not format 1; update Splitlab`);
  demand(statuses.length === 1, `the output has ${statuses.length} SZS status lines instead of one`);

  const bank: TermBank = problem.bank.copy();
  const lines: AnnotatedFormula[] = readAnnotated(text, bank, "certificate");
  const conjecture: boolean = problem.formulas.some(({ role }) => role === "conjecture");
  const [refuted, open] = conjecture ? ["Theorem", "CounterSatisfiable"] : ["Unsatisfiable", "Satisfiable"];
  const shown: string[] = [kind === "proof" ? refuted : open];
  if (shown[0] === "Theorem" && lines.every(({ role }) => role !== "conjecture"))
    shown.push("ContradictoryAxioms");
  demand(shown.includes(statuses[0]), `the status is ${statuses[0]}, but a ${kind} shows ${shown[0]}`);
  if (kind === "model") return checkModel(bank, problem.formulas, lines);
  // The axioms must contradict each other without even the distinct objects of the conjecture.
  const axiomsAlone = statuses[0] === "ContradictoryAxioms";
  const inputs = problem.formulas.filter(({ role }) => !axiomsAlone || role !== "conjecture");
  return new ProofChecker(bank, inputs).check(lines);
}
