/** A model as a certificate. docs/certificates.md describes the formats. */
import type { FiniteModel, HerbrandModel, Model, Problem } from "@splitlab/logic/internal";
import { NamedFiniteModel, NamedHerbrandModel } from "./named-models.js";
import { finiteContext, finiteListing, herbrandContext } from "./print-context.js";
import { finiteInterpretation, herbrandInterpretation } from "./print-interpretation.js";
import { printSaturation } from "./print-saturation.js";
import { abridged } from "./read-error.js";
import { outputBlock } from "./szs.js";

/** How `printModel` writes a model. */
export interface PrintModelOptions {
  /** `tptp` is a TPTP interpretation, which other tools read. `splitlab`, the default, is model format 1. A saturated set has one form only, and a typed model only `tptp`. */
  readonly format?: "splitlab" | "tptp";
}

/** In format 1, a finite model is also listed in full if it has at most this many elements and values. */
const LISTING_LIMIT = 2000;

const header = (version: number): string[] => [`% Splitlab model format ${version}`];

function printFormat1(model: FiniteModel | HerbrandModel, problem: Problem): string {
  if (model.kind === "herbrand") {
    const allClauses = problem.formulas.every(
      ({ language, role }) => language === "cnf" && role !== "conjecture",
    );
    const lines = herbrandContext(new NamedHerbrandModel(model, problem), allClauses ? [] : model.clauses);
    return outputBlock("Model", problem.name, header(1).concat(lines));
  }
  const named = new NamedFiniteModel(model, problem);
  const text = outputBlock("Model", problem.name, header(1).concat(finiteContext(named)));
  if (named.listingSize > LISTING_LIMIT) return text;
  return `${text}\n${outputBlock("FiniteModel", problem.name, finiteListing(named))}`;
}

function printFormat2(model: FiniteModel | HerbrandModel, problem: Problem): string {
  const lines =
    model.kind === "finite"
      ? finiteInterpretation(new NamedFiniteModel(model, problem))
      : herbrandInterpretation(new NamedHerbrandModel(model, problem));
  return outputBlock(
    model.kind === "finite" ? "FiniteModel" : "Model",
    problem.name,
    header(2).concat(lines),
  );
}

/** A model between `SZS output start` and `end` lines, with no final line end. */
export function printModel(model: Model, problem: Problem, options: PrintModelOptions = {}): string {
  const { format = "splitlab" } = options;
  if (format !== "splitlab" && format !== "tptp")
    throw new TypeError(`printModel: format must be "splitlab" or "tptp", not "${abridged(String(format))}"`);
  if (model.kind === "saturated") return printSaturation(model, problem.name);
  const isTyped = problem.bank.signature.sorting !== undefined;
  return format === "splitlab" && !isTyped ? printFormat1(model, problem) : printFormat2(model, problem);
}
