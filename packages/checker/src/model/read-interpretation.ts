/**
 * Reads a model of format 2, a TPTP interpretation. Only such forms are read as leave no value open and cannot
 * contradict each other, so the structure that is checked is the one that the formulas describe.
 */

import { type InputFormula, isAnyEquality, type SymbolId } from "@splitlab/logic/internal";
import type { AnnotatedFormula } from "@splitlab/tptp/internal";
import type { Certificate } from "../certificate.js";
import { conjuncts, symbolsOfAll } from "../formulas.js";
import { demand } from "../verdict.js";
import type { Model, Structure } from "./check-model.js";
import { readDomains } from "./read-domains.js";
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
  demand(!hasDomain || herbrand.length === 0, "a model has only one domain");

  const symbols = symbolsOfAll(bank, inputs);
  const finite = hasDomain ? readDomains(bank, domains, symbols) : undefined;
  const reader: InterpretationReader = finite
    ? new FiniteReader(bank, finite.structure, mappings.map(finite.renamed))
    : new HerbrandReader(bank, herbrand, mappings);
  for (const symbol of symbols) {
    const fault = `the model leaves a value of ${bank.signature.names[symbol]} open`;
    demand(isAnyEquality(bank.signature, symbol) || reader.interprets(symbol), fault);
  }
  // What follows the list of a domain's elements must be true too.
  const claims = finite
    ? domains.flatMap((line) =>
        conjuncts(line.formula)
          .slice(1)
          .map((formula) => finite.renamed({ ...line, formula })),
      )
    : [];
  return { structure: reader.structure, claims };
}
