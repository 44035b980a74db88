/** Formulas as they are written: their variables, symbols and parts. */
import {
  type Formula,
  type Literal,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { isEquation, symbolsOfTerm, variablesOf } from "./terms.js";
import { demand } from "./verdict.js";

interface HasFormula {
  readonly formula: Formula;
}

/** Every other role is that of a premise. */
export const isConjecture = ({ role }: { readonly role: string }): boolean => role === "conjecture";

export const atomic = (atom: Term): Formula => ({ kind: "atom", atom });

export const negation = (body: Formula): Formula => ({ kind: "not", body });

export const implication = (left: Formula, right: Formula): Formula => ({
  kind: "binary",
  connective: "=>",
  left,
  right,
});

function partsOf(formula: Formula): readonly Formula[] {
  if ("body" in formula) return [formula.body];
  if ("parts" in formula) return formula.parts;
  return formula.kind === "binary" ? [formula.left, formula.right] : [];
}

/** `formula` with `image` applied to each atom. */
export function withAtoms(formula: Formula, image: (atom: Term) => Term): Formula {
  if (formula.kind === "truth") return formula;
  if (formula.kind === "atom") return atomic(image(formula.atom));
  if ("body" in formula) return { ...formula, body: withAtoms(formula.body, image) };
  if ("parts" in formula) return { ...formula, parts: formula.parts.map((part) => withAtoms(part, image)) };
  return { ...formula, left: withAtoms(formula.left, image), right: withAtoms(formula.right, image) };
}

export function freeVariables(bank: TermBank, formula: Formula, found: Set<Term> = new Set()): Set<Term> {
  if (formula.kind === "atom") return variablesOf(bank, formula.atom, found);
  const boundHere = "variables" in formula ? formula.variables.filter((x) => !found.has(x)) : [];
  for (const part of partsOf(formula)) freeVariables(bank, part, found);
  for (const x of boundHere) found.delete(x);
  return found;
}

export function closure(bank: TermBank, body: Formula): Formula {
  return { kind: "forall", variables: [...freeVariables(bank, body)], body };
}

/** The conjunction of some formulas, each closed first. */
export function conjunctionOf(bank: TermBank, all: readonly HasFormula[]): Formula {
  return { kind: "and", parts: all.map(({ formula }) => closure(bank, formula)) };
}

export function symbolsOf(bank: TermBank, formula: Formula, found: Set<SymbolId> = new Set()): Set<SymbolId> {
  if (formula.kind === "atom") return symbolsOfTerm(bank, formula.atom, found);
  for (const part of partsOf(formula)) symbolsOf(bank, part, found);
  return found;
}

export function symbolsOfAll(bank: TermBank, all: readonly HasFormula[]): Set<SymbolId> {
  const found = new Set<SymbolId>();
  for (const { formula } of all) symbolsOf(bank, formula, found);
  return found;
}

/** What stands under the outermost universal quantifier, if there is one. */
export const underForall = (formula: Formula): Formula =>
  formula.kind === "forall" ? formula.body : formula;

/** The parts that `&` joins, however they are bracketed. `$true` has none. */
export function conjuncts(formula: Formula): Formula[] {
  if (formula.kind === "truth" && formula.value) return [];
  return formula.kind === "and" ? formula.parts.flatMap(conjuncts) : [formula];
}

/** The parts that `|` joins, however they are bracketed. `$false` has none. */
export function disjuncts(formula: Formula): Formula[] {
  if (formula.kind === "truth" && !formula.value) return [];
  return formula.kind === "or" ? formula.parts.flatMap(disjuncts) : [formula];
}

export function asLiteral(formula: Formula): Literal {
  const positive = formula.kind !== "not";
  const atom = formula.kind === "not" ? formula.body : formula;
  demand(atom.kind === "atom", "an atom or a negated atom is needed here");
  return literalOf(atom.atom, positive);
}

/** The literals of a formula that is written as a clause. */
export const asClause = (formula: Formula): Literal[] => disjuncts(formula).map(asLiteral);

/** The two sides of a formula that is written as an equation. */
export function asEquation(bank: TermBank, formula: Formula): Term[] {
  demand(formula.kind === "atom" && isEquation(bank, formula.atom), "an equation is needed here");
  return bank.args(formula.atom);
}

/** The two sides of a formula that is written with `<=>`. */
export function asEquivalence(formula: Formula): [Formula, Formula] {
  demand(formula.kind === "binary" && formula.connective === "<=>", "an equivalence is needed here");
  return [formula.left, formula.right];
}
