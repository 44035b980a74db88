/** The three rules of `removal.ts`, applied to each expression after its parts. */
import {
  BOOLEAN,
  type DeclaredSort,
  equalityOf,
  type Formula,
  forall,
  freeVariables,
  partsOf,
  placeholdersOf,
  substitute,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import type { Expression } from "./expression.js";
import { NewSymbols } from "./new-symbols.js";
import { addTruthValues, type TruthValues } from "./truth-values.js";

/** A new premise. */
export interface Definition {
  readonly title: string;
  readonly formula: Formula;
  /** What it names, if anything. */
  readonly of?: Expression;
}

// These decide only what is named, and any choice is right.
/** The most symbols of what is copied where it is shared. A part of a formula counts as `PART` symbols. */
const SMALL = 64;
const PART = 10;
const DEEPEST = 200;
/** The most conditions on one case of nested `ite` terms. */
const MOST_CONDITIONS = 4;

const not = (body: Formula): Formula => ({ kind: "not", body });
const implies = (left: Formula, right: Formula): Formula => ({
  kind: "binary",
  connective: "=>",
  left,
  right,
});
const cases = (condition: Formula, then: Formula, otherwise: Formula): Formula => ({
  kind: "and",
  parts: [implies(condition, then), implies(not(condition), otherwise)],
});

/** How often each expression would be written, if its parents were written once. */
function countUses(roots: readonly Expression[], parts: readonly Expression[]): Int32Array {
  const uses: Int32Array = new Int32Array((parts.at(-1)?.id ?? 0) + 1);
  for (const { id } of roots) uses[id]++;
  for (const { operator, args } of parts) {
    for (const { id } of args) uses[id]++;
    if (operator.kind === "ite") uses[args[0].id]++;
  }
  return uses;
}

export class Translation {
  readonly symbols: NewSymbols;
  readonly truthValues: TruthValues | undefined;
  readonly definitions: Definition[] = [];
  private readonly formulas: Map<Expression, Formula> = new Map();
  /** An `ite` that has no term yet may still be taken apart by an equation. */
  private readonly terms: Map<Expression, Term> = new Map();
  private readonly names: Map<Expression, Term> = new Map();
  private readonly sorts: Map<Term, DeclaredSort> = new Map();
  private hasOnlyTruthValues: boolean = false;

  constructor(
    private readonly bank: TermBank,
    roots: readonly Expression[],
    parts: readonly Expression[],
  ) {
    this.symbols = new NewSymbols(bank.signature);
    this.truthValues = addTruthValues(bank, parts, this.symbols);
    if (this.truthValues !== undefined) {
      const { sort, yes, no } = this.truthValues;
      this.definitions.push({ title: "truth_values_differ", formula: not(this.equation(sort, yes, no)) });
    }
    const uses: Int32Array = countUses(roots, parts);
    const depths: Int32Array = new Int32Array(uses.length);
    const conditions: Int32Array = new Int32Array(uses.length);
    const stated: Set<Expression> = new Set(roots);
    for (const part of parts) {
      const { id, operator, sort, args } = part;
      for (const arg of args) depths[id] = Math.max(depths[id], depths[arg.id] + 1);
      const isShared: boolean = uses[id] > 1;
      let isNamed: boolean = depths[id] > DEEPEST && (isShared || !stated.has(part));
      if (operator.kind === "ite" && sort !== BOOLEAN) {
        conditions[id] = 1 + Math.max(conditions[args[1].id], conditions[args[2].id]);
        isNamed ||= isShared || conditions[id] === MOST_CONDITIONS;
      } else {
        if (sort === BOOLEAN) this.formulas.set(part, this.newFormula(part));
        else this.terms.set(part, this.newTerm(part));
        isNamed ||= isShared && !this.isSmall(part);
      }
      if (!isNamed) continue;
      this.name(part);
      depths[id] = conditions[id] = 0;
    }
  }

  formula(expression: Expression): Formula {
    return this.formulas.get(expression) as Formula;
  }

  private newFormula(expression: Expression): Formula {
    const { operator, args } = expression;
    const part = (index: number): Formula => this.formula(args[index]);
    switch (operator.kind) {
      case "truth":
        return { kind: "truth", value: operator.value };
      case "not":
        return not(part(0));
      case "and":
      case "or":
        return { kind: operator.kind, parts: args.map((arg: Expression): Formula => this.formula(arg)) };
      case "binary":
        return { kind: "binary", connective: operator.connective, left: part(0), right: part(1) };
      case "ite":
        return cases(part(0), part(1), part(2));
      case "forall":
      case "exists": {
        const variables = operator.variables.map(({ id }: Expression): Term => variable(id));
        return { kind: operator.kind, variables, body: part(0) };
      }
      case "equal": {
        const [left, right] = this.terms.has(args[0]) || !this.terms.has(args[1]) ? args : [args[1], args[0]];
        const term: Term = this.term(left);
        if (this.bank.weight(term) > SMALL) this.term(right);
        return this.equated(term, right);
      }
      case "variable": {
        const { sort, yes } = this.truthValues as TruthValues;
        this.terms.set(expression, this.newTerm(expression));
        return this.equation(sort, this.term(expression), yes);
      }
      default:
        return { kind: "atom", atom: this.newTerm(expression) };
    }
  }

  /** Of a variable, an application or a call. That of a predicate is its atom. */
  private newTerm({ id, sort, operator, args }: Expression): Term {
    if (operator.kind === "apply") {
      if (args.some((arg: Expression): boolean => arg.sort === BOOLEAN && arg.operator.kind === "variable"))
        this.allowOnlyTruthValues();
      return this.bank.make(
        operator.symbol,
        args.map((arg: Expression): Term => this.term(arg)),
      );
    }
    if (operator.kind === "call") {
      const given: Map<Term, Expression> = new Map();
      for (const [i, x] of operator.variables.entries()) given.set(variable(x.id), args[i + 1]);
      const image = (x: Term): Term => (given.has(x) ? this.term(given.get(x) as Expression) : x);
      return substitute(this.bank, this.name(args[0]), image);
    }
    this.sorts.set(variable(id), sort === BOOLEAN ? (this.truthValues as TruthValues).sort : sort);
    return variable(id);
  }

  /** The expression as an argument. */
  private term(expression: Expression): Term {
    const known: Term | undefined = this.terms.get(expression);
    if (known !== undefined) return known;
    if (expression.sort !== BOOLEAN) return this.name(expression);
    const { sort, yes, no } = this.truthValues as TruthValues;
    if (expression.operator.kind === "truth") return expression.operator.value ? yes : no;
    if (!this.isSmall(expression)) this.name(expression);
    const condition: Formula = this.formula(expression);
    const value: Term = this.define(
      expression,
      "value",
      sort,
      freeVariables(this.bank, condition),
      (n: Term): Formula => cases(condition, this.equation(sort, n, yes), this.equation(sort, n, no)),
    );
    this.terms.set(expression, value);
    return value;
  }

  /** `left = right`, by the cases of `right` if it is an `ite` without a name. */
  private equated(left: Term, right: Expression): Formula {
    const known: Term | undefined = this.terms.get(right);
    if (known !== undefined) return this.equation(right.sort, left, known);
    const [condition, then, otherwise] = right.args;
    return cases(this.formula(condition), this.equated(left, then), this.equated(left, otherwise));
  }

  /** Gives `n(xs)`, which stands for the expression from now on. */
  private name(expression: Expression): Term {
    const { bank } = this;
    let name: Term | undefined = this.names.get(expression);
    if (name !== undefined) return name;
    if (expression.sort === BOOLEAN) {
      const right: Formula = this.formula(expression);
      name = this.define(
        expression,
        "let",
        BOOLEAN,
        freeVariables(bank, right),
        (atom: Term): Formula => ({
          kind: "binary",
          connective: "<=>",
          left: { kind: "atom", atom },
          right,
        }),
      );
      this.formulas.set(expression, { kind: "atom", atom: name });
    } else {
      const prefix: string = expression.operator.kind === "ite" ? "ite" : "let";
      const free: Term[] = [...this.addFree(expression, new Set())];
      name = this.define(
        expression,
        prefix,
        expression.sort,
        free,
        (n: Term): Formula => this.equated(n, expression),
      );
      this.terms.set(expression, name);
    }
    this.names.set(expression, name);
    return name;
  }

  /** Adds the free variables of a term, or of the cases of an `ite`. */
  private addFree(expression: Expression, found: Set<Term>): Set<Term> {
    const known: Term | undefined = this.terms.get(expression);
    if (known !== undefined) return placeholdersOf(this.bank, known, found);
    const [condition, then, otherwise] = expression.args;
    for (const x of freeVariables(this.bank, this.formula(condition))) found.add(x);
    return this.addFree(otherwise, this.addFree(then, found));
  }

  private define(
    of: Expression,
    prefix: string,
    result: DeclaredSort,
    free: readonly Term[],
    definition: (name: Term) => Formula,
  ): Term {
    const args = free.map((x: Term): DeclaredSort => this.sorts.get(x) as DeclaredSort);
    const symbol = this.symbols.symbol(prefix, { args, result });
    const name: Term = this.bank.make(symbol, free);
    const title: string = `${this.bank.signature.names[symbol]}_definition`;
    this.definitions.push({ title, formula: forall(free, definition(name)), of });
    return name;
  }

  private allowOnlyTruthValues(): void {
    if (this.hasOnlyTruthValues) return;
    this.hasOnlyTruthValues = true;
    const { sort, yes, no } = this.truthValues as TruthValues;
    const x: Term = variable(0);
    const either: Formula = { kind: "or", parts: [this.equation(sort, x, yes), this.equation(sort, x, no)] };
    this.definitions.push({ title: "only_two_truth_values", formula: forall([x], either) });
  }

  private equation(sort: DeclaredSort, left: Term, right: Term): Formula {
    return { kind: "atom", atom: this.bank.make(equalityOf(this.bank.signature, sort), [left, right]) };
  }

  private isSmall(expression: Expression): boolean {
    if (expression.sort !== BOOLEAN) return this.bank.weight(this.term(expression)) <= SMALL;
    const pending: Formula[] = [this.formula(expression)];
    let size = 0;
    for (const formula of pending) {
      const parts: readonly Formula[] = partsOf(formula);
      size += formula.kind === "atom" ? this.bank.weight(formula.atom) : PART * parts.length;
      if (size > SMALL) return false;
      pending.push(...parts);
    }
    return true;
  }
}
