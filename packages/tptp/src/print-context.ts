/** Model format 1: the literals of the context, in roles of Splitlab's own. */
import {
  type Clause,
  literalOf,
  printLiteral,
  printTerm,
  quoteName,
  renumber,
  type Term,
} from "@splitlab/logic/internal";
import type { NamedFiniteModel, NamedHerbrandModel } from "./named-models.js";
import { printClause, printFacts } from "./print.js";

function atomLines({ bank, atoms }: NamedFiniteModel | NamedHerbrandModel): string[] {
  const alone = (atom: Term, positive: boolean): string =>
    printLiteral(bank, renumber(bank, [literalOf(atom, positive)])[0]);
  return Array.from(atoms.exceptions, ([atom, exceptions], i) => {
    const parts = [alone(atom, true)].concat(exceptions.map((other) => alone(other, false)));
    return `fof(atoms_${i + 1}, atoms, ${parts.join(" & ")}).`;
  });
}

export function herbrandContext(model: NamedHerbrandModel, clauses: readonly Clause[]): string[] {
  const { bank } = model;
  const projections = model.projections.map(
    (symbol, i) =>
      `fof(projection_${i + 1}, projection, ${printTerm(bank, model.overVariables(symbol))} = X0).`,
  );
  const claims = clauses.map((clause, i) => `cnf(clause_${i + 1}, clause, ${printClause(bank, clause)}).`);
  return projections.concat(atomLines(model), claims);
}

/** The model in short: a value that is left out is the first element, or false. */
export function finiteContext(model: NamedFiniteModel): string[] {
  const { names, kinds } = model.bank.signature;
  const lines = [`fof(domain, domain, ${model.domain()}).`];
  for (const symbol of [...model.functions, ...model.predicates]) {
    const ranges = model.rangesOf(symbol);
    if (ranges.every((range) => range === model.elements.length)) continue;
    const record = `${kinds[symbol]}(${quoteName(names[symbol])}, [${ranges}])`;
    lines.push(`fof(ranges_${lines.length}, ranges, $true, ${record}).`);
  }
  for (const [i, symbol] of model.functions.entries()) {
    const values = Array.from(model.laterValues(symbol), ([tuple, value]) =>
      model.equation(symbol, tuple, value),
    );
    lines.push(...printFacts(`values_${i + 1}`, "values", values));
  }
  return lines.concat(atomLines(model));
}

/** Every value, in the roles that TPTP had for finite interpretations before `interpretation`. */
export function finiteListing(model: NamedFiniteModel): string[] {
  const functors = model.functions.flatMap((symbol) => model.table(symbol));
  const predicates = model.predicates.flatMap((symbol) => model.table(symbol));
  return [
    `fof(finite_domain, fi_domain, ${model.domain()}).`,
    ...printFacts("finite_functors", "fi_functors", functors),
    ...printFacts("finite_predicates", "fi_predicates", predicates),
  ];
}
