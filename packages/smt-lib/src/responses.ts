/** The responses to a script's check, and to the commands after it. */
import type { Expression } from "@splitlab/expressions/internal";
import type { Model, Proof, Status, Step } from "@splitlab/logic/internal";
import { Evaluator } from "./evaluate.js";
import { StructurePrinter } from "./print-structure.js";
import type { Request, Script } from "./script.js";
import { type Structure, structureOf } from "./structure.js";
import { printError, printVerdict } from "./verdict.js";

/** What `printResponses` reads of a search's result. */
export interface Outcome {
  readonly status: Status;
  readonly message?: string;
  readonly proof?: Proof;
  readonly model?: Model;
}

/** The options with which a search keeps what the script asks for. */
export function wantedBy({ dialogue }: Script): { readonly proof: boolean; readonly model: boolean } {
  const kinds = dialogue.requests.map(({ kind }: Request): string => kind);
  return { proof: kinds.includes("core"), model: kinds.includes("model") || kinds.includes("values") };
}

function inputsOf({ root }: Proof): Set<string> {
  const names: Set<string> = new Set();
  const steps: Set<Step> = new Set([root]);
  for (const step of steps) {
    if ("input" in step && step.input !== undefined) names.add(step.input.name);
    for (const parent of step.parents) steps.add(parent);
  }
  return names;
}

function printCore(formulas: ReadonlyMap<string, string>, { status, proof }: Outcome): string {
  if (status !== "Unsatisfiable") return printError("there is no core, since the answer is sat");
  if (proof === undefined) return printError("there is no core, since the search kept no proof");
  const used: Set<string> = inputsOf(proof);
  const core: string[] = [];
  for (const [name, written] of formulas) if (used.has(name)) core.push(written);
  return `(${core.join(" ")})`;
}

function whyNoModel({ status, model }: Outcome): string {
  if (status !== "Satisfiable") return "there is no model, since the answer is unsat";
  return model ? "there is a model, but no finite one was found" : "the search kept no model";
}

/** The responses that follow `sat` or `unsat`, each with a line end. `structure` is that of the model, if it has one. */
export function printRequested(script: Script, outcome: Outcome, structure: Structure | undefined): string {
  const { dialogue } = script;
  const respond = (request: Request): string => {
    if (request.kind === "fixed") return request.response;
    if (request.kind === "core") return printCore(request.formulas, outcome);
    if (structure === undefined) return printError(whyNoModel(outcome));
    const printer: StructurePrinter = new StructurePrinter(dialogue, structure);
    if (request.kind === "model") return printer.model();
    const evaluator: Evaluator = new Evaluator(structure);
    const pairs = request.terms.map(
      ([written, term]: readonly [string, Expression]): string =>
        `(${written} ${printer.value(term.sort, evaluator.value(term))})`,
    );
    return `(${pairs.join("\n ")})`;
  };
  return dialogue.requests.map((request: Request): string => `${respond(request)}\n`).join("");
}

/**
 * What a solver prints for the script, from its check on: `sat`, `unsat` or `unknown`, and after the first two a
 * response to each later command that has one. Every line ends in "\n".
 */
export function printResponses(script: Script, outcome: Outcome): string {
  const { status, model } = outcome;
  const verdict = `${printVerdict(outcome)}\n`;
  if (status !== "Satisfiable" && status !== "Unsatisfiable") return verdict;
  return (
    verdict +
    printRequested(script, outcome, model && wantedBy(script).model ? structureOf(script, model) : undefined)
  );
}
