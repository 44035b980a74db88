/** What a script has declared, defined and asserted so far, and the commands that change that. */
import type { Expression, Expressions } from "@splitlab/expressions/internal";
import {
  BOOLEAN,
  type DeclaredSort,
  Sorting,
  type SymbolId,
  type SymbolType,
  TermBank,
} from "@splitlab/logic/internal";
import { printName, tptpName } from "./names.js";
import type { Declaration } from "./script.js";
import { Sorts } from "./sorts.js";
import type { Source, Syntax } from "./source.js";
import { Terms } from "./terms.js";

export interface Assertion {
  readonly expression: Expression;
  readonly line: number;
  /** What `:named` calls it. */
  readonly label?: string;
}

/** One `push`: how many levels of it are left, and how long each list was. */
interface Mark {
  levels: number;
  readonly assertions: number;
  readonly equations: number;
  readonly declarations: number;
  readonly functions: number;
  readonly sortSymbols: number;
  readonly sorts: number;
}

/** The name, the parameters and the result sort of a function that is defined. */
type Heading = readonly Syntax[];

export class AssertionStack {
  readonly bank: TermBank = new TermBank();
  readonly sorting: Sorting = new Sorting();
  readonly sorts: Sorts;
  readonly terms: Terms;
  readonly assertions: Assertion[] = [];
  /** Those of the recursive definitions, which last as long as their functions. */
  readonly equations: Assertion[] = [];
  readonly declarations: Declaration[] = [];
  /** The option `:global-declarations`: only assertions are ever taken back. */
  private keepsDeclarations: boolean = false;
  private readonly marks: Mark[] = [];
  private readonly start: Mark;

  constructor(private readonly source: Source) {
    this.bank.signature.sorting = this.sorting;
    this.sorts = new Sorts(source);
    this.terms = new Terms(source, this.sorts, this.bank.signature);
    this.start = this.mark(0);
  }

  declare(name: Syntax, args: readonly Syntax[], result: Syntax): Declaration {
    const { signature } = this.bank;
    const type: SymbolType = {
      args: args.map((arg: Syntax): DeclaredSort => this.sorts.read(arg)),
      result: this.sorts.read(result),
    };
    const own: string = this.source.symbol(name);
    const plain: string = tptpName(own);
    // After a `pop`, the name may be declared again, with another type.
    const unique: string = signature.named(plain).length > 0 ? `${plain}|${signature.size}` : plain;
    const kind = type.result === BOOLEAN ? "predicate" : "function";
    const symbol: SymbolId = signature.intern(unique, args.length, kind);
    this.sorting.declare(signature, symbol, type);
    this.terms.scope.add(name, {
      arity: args.length,
      sortAt: (place: number): DeclaredSort => type.args[place],
      apply: (make: Expressions, values: readonly Expression[]): Expression => make.apply(symbol, values),
    });
    const declaration: Declaration = { ...type, name: printName(own), symbol };
    this.declarations.push(declaration);
    return declaration;
  }

  define(heading: Heading, body: Syntax): void {
    const [parameters, value] = this.readBody(heading, body);
    const macro = this.terms.make.macro(parameters, value);
    this.terms.scope.add(heading[0], {
      arity: parameters.length,
      sortAt: (place: number): DeclaredSort => parameters[place].sort,
      apply: (make: Expressions, values: readonly Expression[]): Expression => make.call(macro, values),
    });
  }

  /** By the standard, this declares the functions and asserts their equations, whether or not they terminate. */
  defineRecursively(headings: readonly Heading[], bodies: readonly Syntax[]): void {
    const { terms } = this;
    const declared = headings.map(([name, parameters, result]: Heading): Declaration => {
      const pairs = terms.pairs(parameters, "(VARIABLE SORT)");
      return this.declare(
        name,
        pairs.map(([, sort]: readonly Syntax[]): Syntax => sort),
        result,
      );
    });
    for (const [i, body] of bodies.entries()) {
      const [parameters, value] = this.readBody(headings[i], body);
      const equation: Expression = terms.make.equal(terms.make.apply(declared[i].symbol, parameters), value);
      const expression: Expression = terms.make.quantified("forall", parameters, equation);
      this.equations.push({ expression, line: this.source.lineOf(body) });
    }
  }

  assert(formula: Syntax): void {
    const expression: Expression = this.terms.readAs(BOOLEAN, formula, "an assertion");
    this.assertions.push({
      expression,
      line: this.source.lineOf(formula),
      label: this.terms.labelOf(formula),
    });
  }

  keepDeclarations(keeps: boolean, command: Syntax): void {
    if (keeps !== this.keepsDeclarations && this.terms.scope.size + this.sorts.scope.size > 0)
      throw this.source.error("InputError", "this option must be set before anything is declared", command);
    this.keepsDeclarations = keeps;
  }

  push(levels: number): void {
    if (levels > 0) this.marks.push(this.mark(levels));
  }

  pop(levels: number, command: Syntax): void {
    for (let left: number = levels; left > 0; ) {
      const mark: Mark | undefined = this.marks.at(-1);
      if (mark === undefined)
        throw this.source.error("InputError", "this pops more levels than were pushed", command);
      const taken: number = Math.min(left, mark.levels);
      left -= taken;
      mark.levels -= taken;
      if (mark.levels === 0) this.marks.pop();
      this.returnTo(mark);
    }
  }

  empty(): void {
    this.marks.length = 0;
    this.returnTo(this.start);
  }

  private readBody([name, parameters, result]: Heading, body: Syntax): [Expression[], Expression] {
    const role = `the body of ${this.source.excerpt(name)}`;
    return this.terms.under(
      parameters,
      (): Expression => this.terms.readAs(this.sorts.read(result), body, role),
    );
  }

  private mark(levels: number): Mark {
    return {
      levels,
      assertions: this.assertions.length,
      equations: this.equations.length,
      declarations: this.declarations.length,
      functions: this.terms.scope.size,
      sortSymbols: this.sorts.scope.size,
      sorts: this.sorts.standing.size,
    };
  }

  private returnTo(mark: Mark): void {
    this.assertions.length = mark.assertions;
    if (this.keepsDeclarations) return;
    this.equations.length = mark.equations;
    this.declarations.length = mark.declarations;
    this.terms.scope.truncate(mark.functions);
    this.sorts.truncate(mark.sortSymbols, mark.sorts);
  }
}
