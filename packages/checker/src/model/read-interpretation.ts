/**
 * Reads a model of format 2, a TPTP interpretation. Only such forms are read as leave no value open and cannot
 * contradict each other, so the structure that is checked is the one that the formulas describe.
 */
import { EQUALITY, type InputFormula, type SymbolId } from "@splitlab/logic/internal";
import type { AnnotatedFormula } from "@splitlab/tptp/internal";
import type { Certificate } from "../certificate.js";
import { symbolsOfAll } from "../formulas.js";
import { demand } from "../verdict.js";
import type { Model, Structure } from "./check-model.js";
import { FiniteReader } from "./read-finite.js";
import { HerbrandReader } from "./read-herbrand.js";

export interface InterpretationReader {
  readonly structure: Structure;
  /** Whether the lines give the symbol a value everywhere. */
  interprets(symbol: SymbolId): boolean;
}

export function readInterpretation(inputs: readonly InputFormula[], { bank, lines }: Certificate): Model {
  const withSubrole = (name: string): AnnotatedFormula[] =>
    lines.filter(({ role, subrole }) => role === "interpretation" && subrole?.name === name);
  const domains = withSubrole("domains");
  const mappings = withSubrole("mappings");
  const herbrand = withSubrole("herbrand");
  demand(
    domains.length + mappings.length + herbrand.length === lines.length,
    "each role must be interpretation-domains, interpretation-mappings or interpretation-herbrand",
  );
  const hasDomain = domains.length > 0;
  demand(!hasDomain || domains.length + herbrand.length === 1, "a model has only one domain");

  const reader: InterpretationReader = hasDomain
    ? new FiniteReader(bank, domains[0], mappings)
    : new HerbrandReader(bank, herbrand, mappings);
  for (const symbol of symbolsOfAll(bank, inputs)) {
    const fault = `the model leaves a value of ${bank.signature.names[symbol]} open`;
    demand(symbol === EQUALITY || reader.interprets(symbol), fault);
  }
  return { structure: reader.structure, claims: [] };
}
