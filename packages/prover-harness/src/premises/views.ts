/** A problem's formulas as `selectPremises` sees them. */
import type { FormulaView, Goal, Premise, SymbolView } from "@splitlab/core";
import {
  atomsOf,
  COST,
  type Formula,
  type InputFormula,
  type Meter,
  type Problem,
  type SymbolId,
  symbolsOf,
} from "@splitlab/logic/internal";
import { printFormula } from "@splitlab/tptp/internal";
import { isConjectured, TermViews } from "../views/terms.js";

function viewOf(formula: Formula, terms: TermViews): FormulaView {
  const part = (inner: Formula): FormulaView => viewOf(inner, terms);
  switch (formula.kind) {
    case "truth":
      return { ...formula };
    case "atom":
      return { kind: "atom", atom: terms.term(formula.atom) };
    case "not":
      return { kind: "not", body: part(formula.body) };
    case "and":
    case "or":
      return { kind: formula.kind, parts: formula.parts.map(part) };
    case "binary":
      return { ...formula, left: part(formula.left), right: part(formula.right) };
    default:
      return {
        kind: formula.kind,
        variables: formula.variables.map((variable) => terms.term(variable)),
        body: part(formula.body),
      };
  }
}

class ViewedPremise implements Premise {
  readonly #input: InputFormula;
  readonly #symbols: readonly SymbolView[];
  readonly #index: number;
  readonly #terms: TermViews;

  constructor(input: InputFormula, index: number, symbols: readonly SymbolView[], terms: TermViews) {
    this.#input = input;
    this.#index = index;
    this.#symbols = symbols;
    this.#terms = terms;
  }

  get name(): string {
    return this.#input.name;
  }

  get role(): string {
    return this.#input.role;
  }

  get symbols(): readonly SymbolView[] {
    return this.#symbols;
  }

  get formula(): FormulaView {
    return viewOf(this.#input.formula, this.#terms);
  }

  toString(): string {
    return printFormula(this.#terms.bank, this.#input.formula);
  }

  static indexOf(value: unknown, terms: TermViews): number | undefined {
    const genuine = typeof value === "object" && value !== null && #terms in value && value.#terms === terms;
    return genuine ? (value as ViewedPremise).#index : undefined;
  }
}

/** Made once for a run, however many slices select from it. */
export class PremiseViews {
  readonly premises: readonly Premise[];
  readonly goal: Goal;
  private readonly terms: TermViews;

  constructor({ bank, formulas }: Problem, meter: Meter) {
    const terms = new TermViews(bank, formulas, (visit) => {
      for (const { formula } of formulas) for (const atom of atomsOf(formula)) visit(atom, 1);
    });
    const lastSeenIn = new Int32Array(bank.signature.size).fill(-1);
    const all = formulas.map((input, index) => {
      const occurring: SymbolId[] = symbolsOf(bank, input.formula);
      const symbols: SymbolView[] = [];
      meter.spend(COST.selectedFormula + occurring.length);
      for (const symbol of occurring) {
        if (lastSeenIn[symbol] !== index && !terms.symbol(symbol).equality)
          symbols.push(terms.symbol(symbol));
        lastSeenIn[symbol] = index;
      }
      return new ViewedPremise(input, index, Object.freeze(symbols), terms);
    });
    const goal = all.filter((_: Premise, i: number): boolean => isConjectured(formulas[i]));
    const symbols = Object.freeze([...new Set(goal.flatMap((formula) => formula.symbols))]);
    this.terms = terms;
    this.premises = Object.freeze(
      all.filter((_: Premise, i: number): boolean => !isConjectured(formulas[i])),
    );
    this.goal = Object.freeze(Object.assign(goal, { symbols }));
  }

  /** The place among the problem's formulas of the one behind `value`, if that is one of these views. */
  indexOf(value: unknown): number | undefined {
    return ViewedPremise.indexOf(value, this.terms);
  }
}
