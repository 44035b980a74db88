/**
 * The domain of a finite interpretation, or in a typed one the domain of each sort. The sorts are laid over one another:
 * the nth element of each is element n of the structure. No well-sorted formula can tell, as none compares two sorts.
 */
import {
  type Formula,
  INDIVIDUAL,
  type SymbolId,
  sortOfEquality,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { AnnotatedFormula } from "@splitlab/tptp/internal";
import { asEquation, disjuncts, withAtoms } from "../formulas.js";
import { isObject, isVariable } from "../terms.js";
import { demand } from "../verdict.js";
import { FiniteStructure } from "./finite.js";

export interface Domains {
  readonly structure: FiniteStructure;
  /** The line with the structure's names for the elements. */
  renamed(line: AnnotatedFormula): AnnotatedFormula;
}

/** `![X]: (X = "a" | X = "b" | …)`. A declared sort has constants for objects, and `& $distinct(…)` may follow. */
function readDomain(bank: TermBank, written: Formula): { sort: number; names: Term[] } {
  const fault = 'the domain must have the form ! [X] : (X = "a" | X = "b" | …)';
  const formula = written.kind === "and" && bank.signature.sorting ? written.parts[0] : written;
  demand(formula.kind === "forall" && formula.variables.length === 1, fault);
  const equations = disjuncts(formula.body);
  demand(equations[0]?.kind === "atom", fault);
  const sort = sortOfEquality(bank.signature, bank.symbol(equations[0].atom)) ?? INDIVIDUAL;
  const names = equations.map((equation) => {
    const [x, name] = asEquation(bank, equation);
    demand(x === formula.variables[0] && !isVariable(name) && bank.arity(name) === 0, fault);
    demand(sort !== INDIVIDUAL || isObject(bank, bank.symbol(name)), fault);
    return name;
  });
  return { sort, names };
}

export function readDomains(
  bank: TermBank,
  lines: readonly AnnotatedFormula[],
  problemSymbols: ReadonlySet<SymbolId>,
): Domains {
  const { signature } = bank;
  const domains = lines.map(({ formula }) => readDomain(bank, formula)).sort((a, b) => a.sort - b.sort);
  demand(
    domains.length === (signature.sorting?.names.length ?? 1) && domains.every(({ sort }, i) => sort === i),
    signature.sorting ? "a model has one domain for each sort" : "a model has only one domain",
  );
  const [{ names: objects }, ...others] = domains;
  const all = [...objects];
  const elements = new Map<Term, Term>();
  for (const { names } of others) {
    for (const [element, name] of names.entries()) {
      demand(!problemSymbols.has(bank.symbol(name)), "a constant of the problem cannot name an element");
      demand(!elements.has(name), "the domain must list each element once");
      // No certificate can write this name, so it is no element of `$i`.
      all[element] ??= bank.make(signature.element(element));
      elements.set(name, all[element]);
    }
  }
  const rename = (term: Term): Term =>
    isVariable(term)
      ? term
      : (elements.get(term) ?? bank.make(bank.symbol(term), bank.args(term).map(rename)));
  return {
    structure: new FiniteStructure(
      bank,
      all,
      domains.map(({ names }) => names.length),
    ),
    renamed: (line) => (elements.size === 0 ? line : { ...line, formula: withAtoms(line.formula, rename) }),
  };
}
