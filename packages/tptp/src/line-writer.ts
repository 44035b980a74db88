/**
 * The annotated formulas of a derivation: in FOF and CNF, or for a typed problem in TF0 and TCF.
 *
 * The search knows no sorts, so it may use one variable for two of them, or ground a variable with a constant of
 * another sort. Here a variable gets a name of its own for each sort, and a term in the wrong place gives way to a
 * new constant of the right sort. That treats all steps alike, so each still follows from its parents.
 */
import {
  type DeclaredSort,
  declaredType,
  type Formula,
  forall,
  formulaOf,
  freeVariables,
  INDIVIDUAL,
  type Literal,
  printTerm,
  type Sorting,
  type Step,
  type SymbolId,
  type Term,
  type TermBank,
  TypeInference,
  universalClosure,
  variable,
} from "@splitlab/logic/internal";
import { printClause, printFormula } from "./print.js";
import { printDeclarations, printVariables, sortsIn } from "./print-types.js";

export interface LineWriter {
  /** Its free variables are closed. */
  formula(name: string, role: string, formula: Formula, source: string): string;
  clause(name: string, role: string, clause: Formula | readonly Literal[], source: string): string;
  /** `term`, which stands where `application` could. */
  term(term: Term, application: Term): string;
  /** What has to come before the lines so far. */
  declarations(): string[];
}

function plainWriter(bank: TermBank): LineWriter {
  return {
    formula: (name, role, formula, source) =>
      `fof(${name}, ${role}, ${printFormula(bank, universalClosure(bank, formula))}, ${source}).`,
    clause: (name, role, clause, source) =>
      `cnf(${name}, ${role}, ${"kind" in clause ? printFormula(bank, clause) : printClause(bank, clause)}, ${source}).`,
    term: (term) => printTerm(bank, term),
    declarations: () => [],
  };
}

class TypedWriter implements LineWriter {
  private readonly symbols = new Set<SymbolId>();
  /** For each variable, what it is called in each sort. */
  private readonly variants = new Map<Term, Term[]>();
  private variableCount = 0;
  private readonly standIns = new Map<DeclaredSort, Term>();
  private readonly done = new Map<Term, Term>();

  /** Every symbol of `bank` that is to be written has a type in `sorting`, which is the bank's own. */
  constructor(
    private readonly bank: TermBank,
    private readonly sorting: Sorting,
  ) {}

  formula(name: string, role: string, formula: Formula, source: string): string {
    const closed = universalClosure(this.bank, this.sortedFormula(formula));
    return `tff(${name}, ${role}, ${printFormula(this.bank, closed)}, ${source}).`;
  }

  clause(name: string, role: string, clause: Formula | readonly Literal[], source: string): string {
    const { bank } = this;
    const body = this.sortedFormula("kind" in clause ? clause : { kind: "or", parts: clause.map(formulaOf) });
    const variables = freeVariables(bank, body);
    const binder =
      variables.length > 0 ? `! ${printVariables(bank, variables, sortsIn(bank, body, variables))} : ` : "";
    return `tcf(${name}, ${role}, ${binder}${printFormula(bank, body)}, ${source}).`;
  }

  term(term: Term, application: Term): string {
    const { bank } = this;
    return printTerm(bank, this.inPlace(term, declaredType(bank.signature, bank.symbol(application)).result));
  }

  declarations(): string[] {
    return printDeclarations(this.bank.signature, this.symbols);
  }

  private sortedFormula(formula: Formula): Formula {
    if (formula.kind === "truth") return formula;
    if (formula.kind === "atom") return { kind: "atom", atom: this.sorted(formula.atom) };
    if ("parts" in formula)
      return { ...formula, parts: formula.parts.map((part) => this.sortedFormula(part)) };
    if (formula.kind === "binary")
      return { ...formula, left: this.sortedFormula(formula.left), right: this.sortedFormula(formula.right) };
    const body = this.sortedFormula(formula.body);
    if (formula.kind === "not") return { kind: "not", body };
    const free = new Set(freeVariables(this.bank, body));
    const variables = formula.variables.flatMap(
      (x) => this.variants.get(x)?.filter((y) => free.has(y)) ?? [],
    );
    return formula.kind === "exists" && variables.length > 0
      ? { kind: "exists", variables, body }
      : forall(variables, body);
  }

  private sorted(application: Term): Term {
    const { bank } = this;
    let result = this.done.get(application);
    if (result === undefined) {
      const symbol = bank.symbol(application);
      const { args } = declaredType(bank.signature, symbol);
      this.symbols.add(symbol);
      result = bank.make(
        symbol,
        bank.args(application).map((arg, i) => this.inPlace(arg, args[i])),
      );
      this.done.set(application, result);
    }
    return result;
  }

  private inPlace(term: Term, sort: DeclaredSort): Term {
    const { bank, variants, standIns } = this;
    if (term < 0) {
      const own = variants.get(term) ?? [];
      variants.set(term, own);
      own[sort] ??= variable(this.variableCount++);
      return own[sort];
    }
    if (declaredType(bank.signature, bank.symbol(term)).result === sort) return this.sorted(term);
    if (!standIns.has(sort)) {
      const symbol = bank.signature.fresh("some", 0, "function");
      this.sorting.declare(bank.signature, symbol, { args: [], result: sort });
      this.symbols.add(symbol);
      standIns.set(sort, bank.make(symbol));
    }
    return standIns.get(sort) as Term;
  }
}

/** A writer for these steps and clauses, whose terms `bank` must have by now. The formulas must come first. */
export function lineWriter(
  bank: TermBank,
  steps: readonly (Step | { readonly literals: readonly Literal[] })[],
): LineWriter {
  const { sorting } = bank.signature;
  if (sorting === undefined) return plainWriter(bank);
  const own = bank.copy();
  const types = new TypeInference(own, sorting);
  for (const step of steps) {
    if ("formula" in step) types.addFormula(step.formula);
    else types.addClause(step.literals);
  }
  return new TypedWriter(own, types.declare(INDIVIDUAL));
}
