/**
 * From formulas to clauses: negate the conjecture, name nested equivalences, Skolemise, name large
 * conjunctions, multiply out. Each stage that changes a formula is one proof step.
 */
import {
  atomOf,
  type Clause,
  COST,
  derive,
  type Formula,
  type FormulaRule,
  type FormulaStep,
  type InputFormula,
  isPositive,
  type Literal,
  Meter,
  type Problem,
  type SymbolId,
  type TermBank,
  TypeInference,
  universalClosure,
} from "@splitlab/logic/internal";
import type { ClauseSet } from "./clause-set.js";
import { LONG_LIST, listedIn, resolveListed } from "./enumerations.js";
import { literalsOf, multiplyOut, tidy } from "./multiply.js";
import { type Name, nameConjunctions } from "./name-conjunctions.js";
import { nameEquivalences } from "./name-equivalences.js";
import { type Normal, normalise, toFormula } from "./normal-form.js";
import { nameQuestion } from "./questions/name-question.js";
import { skolemStep } from "./skolem-steps.js";
import { hasExistential, miniscope, skolemise } from "./skolemise.js";

/** Whether a clause that an input formula multiplies out to is wanted. */
export type Needs = (input: InputFormula, literals: readonly Literal[]) => boolean;

/**
 * Clauses that are unsatisfiable exactly if the problem is a theorem, or unsatisfiable. Adds to its bank.
 * With `withHypotheses`, the clauses of hypotheses are marked as coming from the conjecture.
 */
export function clausify(
  problem: Problem,
  meter: Meter = new Meter(),
  needs: Needs = () => true,
  withHypotheses: boolean = false,
): ClauseSet {
  const clausifier = new Clausifier(problem.bank, meter, needs);
  const conjectures: FormulaStep[] = [];
  for (const input of problem.formulas) {
    const step: FormulaStep = { formula: input.formula, rule: "input", parents: [], input };
    if (input.role === "conjecture") conjectures.push(step);
    else
      clausifier.add(
        step,
        input.role === "negated_conjecture" ||
          input.guessed === true ||
          (withHypotheses && input.role === "hypothesis"),
      );
  }
  if (conjectures.length > 0) {
    const negated = negateConjectures(problem.bank, conjectures);
    if (conjectures.length === 1 && conjectures[0].input?.question)
      clausifier.addQuestion(conjectures[0], negated);
    else clausifier.add(negated, true);
  }
  clausifier.types?.declare();
  return { bank: problem.bank, clauses: clausifier.clauses };
}

function negateConjectures(bank: TermBank, conjectures: readonly FormulaStep[]): FormulaStep {
  const parts: Formula[] = conjectures.map((step) => universalClosure(bank, step.formula));
  const body: Formula = parts.length === 1 ? parts[0] : { kind: "and", parts };
  const goal: FormulaStep =
    parts.length === 1
      ? conjectures[0]
      : { formula: body, rule: "conjoin_conjectures", parents: conjectures };
  return { formula: { kind: "not", body }, rule: "negate_conjecture", parents: [goal] };
}

/** The name of the first input formula that `step` comes from. */
const inputName = (step: FormulaStep): string =>
  step.input?.name ?? inputName(step.parents[0] as FormulaStep);

/** A step whose formula is written out only if a proof needs it. */
function lazyStep(rule: FormulaRule, node: Normal, parents: readonly FormulaStep[]): FormulaStep {
  return {
    rule,
    parents,
    get formula(): Formula {
      return toFormula(node);
    },
  };
}

class Clausifier {
  readonly clauses: Clause[] = [];
  /** Of a typed problem. It sees tautologies too, as one may be all that says what sort a new symbol has. */
  readonly types: TypeInference | undefined;
  private fromConjecture = false;
  private input: InputFormula | undefined;

  constructor(
    private readonly bank: TermBank,
    private readonly meter: Meter,
    private readonly needs: Needs,
  ) {
    const { sorting } = bank.signature;
    this.types = sorting && new TypeInference(bank, sorting);
  }

  add(step: FormulaStep, fromConjecture: boolean): void {
    this.fromConjecture = fromConjecture;
    this.input = step.input;
    const literals: Literal[] | undefined = literalsOf(step.formula);
    if (literals) this.emit([literals], step);
    else {
      const firstNew = this.bank.signature.size;
      this.addFormula(step);
      this.credit(firstNew, inputName(step));
    }
  }

  addQuestion(question: FormulaStep, negated: FormulaStep): void {
    const { bank, clauses } = this;
    const firstNew = bank.signature.size;
    const named = nameQuestion(bank, question.formula, negated);
    this.add(named?.denial ?? negated, true);
    if (named === undefined) return;
    const first = clauses.length;
    this.addFormula(named.definition);
    this.credit(firstNew, inputName(question));
    // The denial subsumes the other half of the definition.
    const denies = (literal: Literal): boolean =>
      !isPositive(literal) && bank.symbol(atomOf(literal)) === named.predicate;
    for (const clause of clauses.splice(first)) if (!clause.literals.some(denies)) clauses.push(clause);
  }

  /** Notes which formula the symbols from `first` on were made for. */
  private credit(first: SymbolId, formula: string | undefined): void {
    const { origins, size } = this.bank.signature;
    for (let symbol = first; symbol < size; symbol++) {
      const origin = origins.get(symbol);
      if (origin) origins.set(symbol, { ...origin, formula, fromConjecture: this.fromConjecture });
    }
  }

  private addFormula(step: FormulaStep): void {
    const definitions: FormulaStep[] = [];
    const formula: Formula = nameEquivalences(this.bank, step.formula, definitions);
    if (definitions.length === 0) this.addShallow(step);
    else this.addShallow({ formula, rule: "apply_definitions", parents: [step, ...definitions] });
    this.input = undefined;
    for (const definition of definitions) this.addShallow(definition);
  }

  /** Adds a formula in which equivalences do not nest deeply. */
  private addShallow(start: FormulaStep): void {
    let step: FormulaStep = start;
    let node: Normal = normalise(this.bank, universalClosure(this.bank, step.formula));
    if (hasExistential(node)) {
      const scoped = miniscope(node);
      const symbols: SymbolId[] = [];
      node = skolemise(this.bank, scoped, symbols);
      step = skolemStep(this.bank, step, scoped, symbols);
    }
    const names: Name[] = [];
    const named: Normal = nameConjunctions(this.bank, node, names);
    if (names.length > 0) {
      if (step === start) step = lazyStep("normalise", node, [step]);
      const parents: FormulaStep[] = [step, ...names.map((name) => name.step)];
      step = lazyStep("apply_definitions", named, parents);
    }
    const first = this.clauses.length;
    this.emit(multiplyOut(named), step);
    this.input = undefined;
    for (const name of names) this.emit(multiplyOut(name.direction), name.step);
    this.resolveLists(first);
  }

  private resolveLists(first: number): void {
    const { bank, clauses } = this;
    if (clauses.length - first < LONG_LIST) return;
    if (clauses.slice(first).filter(({ literals }) => listedIn(bank, literals)).length < LONG_LIST) return;
    for (let i = first; i < clauses.length; i++) clauses[i] = resolveListed(bank, clauses[i]);
  }

  private emit(clauses: readonly Literal[][], step: FormulaStep): void {
    const parents: FormulaStep[] = [step];
    for (const clause of clauses) {
      this.types?.addClause(clause);
      const literals: Literal[] | undefined = tidy(this.bank, clause);
      this.meter.spend(COST.clausifiedLiteral * clause.length);
      if (literals && (this.input === undefined || this.needs(this.input, literals)))
        this.clauses.push(derive("clausify", literals, parents, this.fromConjecture));
    }
  }
}
