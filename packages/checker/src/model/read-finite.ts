/** A finite interpretation: a domain, and for each symbol either a table of facts or one definition. */
import {
  atomOf,
  type Formula,
  isPositive,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { AnnotatedFormula } from "@splitlab/tptp/internal";
import { asEquation, asEquivalence, asLiteral, conjuncts, disjuncts } from "../formulas.js";
import { allDifferent, cached, product } from "../lists.js";
import { areDistinctVariables, isEquation, isObject, isVariable } from "../terms.js";
import { atLine, demand } from "../verdict.js";
import { CaseReader } from "./cases.js";
import type { FiniteStructure } from "./finite.js";

export class FiniteReader {
  private readonly cases: CaseReader;
  /** The cells of each symbol that have been given a value. */
  private readonly given = new Map<SymbolId, Set<Term>>();
  private readonly defined = new Set<SymbolId>();
  private readonly limiterRanges = new Map<SymbolId, number>();

  constructor(
    private readonly bank: TermBank,
    readonly structure: FiniteStructure,
    mappings: readonly AnnotatedFormula[],
  ) {
    this.cases = new CaseReader(bank, (term) => isVariable(term) || this.structure.isElement(term));
    for (const line of mappings) {
      atLine("formula", line, () => {
        for (const formula of conjuncts(line.formula)) {
          if (formula.kind === "forall") this.readDefinition(formula.body);
          else this.readFact(formula);
        }
      });
    }
  }

  interprets(symbol: SymbolId): boolean {
    const hasWholeTable = this.given.get(symbol)?.size === product(this.structure.sizesOf(symbol));
    return isObject(this.bank, symbol) || this.defined.has(symbol) || hasWholeTable;
  }

  /** `f("a") = "b"`, `p("a")` or `~p("a")` */
  private readFact(formula: Formula): void {
    const { bank, structure } = this;
    const literal = asLiteral(formula);
    const atom = atomOf(literal);
    const isFunction = isEquation(bank, atom);
    const [cell, value] = isFunction ? asEquation(bank, formula) : [atom];
    demand(structure.isCell(cell), "a fact must be about a symbol at elements");
    demand(!this.defined.has(bank.symbol(cell)), "its symbol has a definition already");
    this.claim(cell);
    if (isFunction) structure.setValue(cell, value);
    else if (isPositive(literal)) structure.addCase({ atom, exceptions: [] });
  }

  private claim(cell: Term): void {
    const cells = cached(this.given, this.bank.symbol(cell), () => new Set());
    demand(!cells.has(cell), "a value is given twice");
    cells.add(cell);
  }

  /** `guards => definition`, or just the definition. */
  private readDefinition(formula: Formula): void {
    const isGuarded = formula.kind === "binary" && formula.connective === "=>";
    const guards = isGuarded ? conjuncts(formula.left) : [];
    const body = isGuarded ? formula.right : formula;
    if (body.kind === "binary") this.readPredicate(guards, body);
    else this.readFunction(guards, body);
  }

  /** `p(X0, X1) <=> cases` */
  private readPredicate(guards: readonly Formula[], formula: Formula): void {
    const [left, right] = asEquivalence(formula);
    demand(left.kind === "atom" && !isEquation(this.bank, left.atom), "it defines no predicate");
    for (const next of this.cases.read(this.readHead(left.atom, guards), right)) this.structure.addCase(next);
  }

  /** `(f(X0) = "a" | f(X0) = "b" | …) & (f(X0) = "b" <=> cases) & …`, where `"a"` is the first element. */
  private readFunction(guards: readonly Formula[], formula: Formula): void {
    const { bank, structure } = this;
    const fault = "it does not list a function's values, and say where it has each but the first element";
    const [choice, ...equivalences] = conjuncts(formula);
    const [fallback, ...equations] = (choice ? disjuncts(choice) : []).map((each) => asEquation(bank, each));
    demand(fallback?.[1] === structure.domain[0] && equations.length === equivalences.length, fault);
    demand(allDifferent([fallback, ...equations].map(([, value]) => value)), fault);
    const [term] = fallback;
    const head = this.readHead(term, guards);
    for (const [i, [listedTerm, value]] of equations.entries()) {
      const [left, right] = asEquivalence(equivalences[i]);
      const sides = asEquation(bank, left);
      demand(
        listedTerm === term && sides[0] === term && sides[1] === value && structure.isElement(value),
        fault,
      );
      for (const { atom: cell, exceptions } of this.cases.read(head, right)) {
        demand(
          exceptions.length === 0 && this.isWithinRanges(cell),
          "a case of a function must be one tuple within its ranges",
        );
        this.claim(cell);
        structure.setValue(cell, value);
      }
    }
  }

  private isWithinRanges(cell: Term): boolean {
    const { bank, structure } = this;
    const ranges = structure.rangesOf(bank.symbol(cell));
    return structure.isCell(cell) && bank.args(cell).every((arg, i) => structure.valueOf(arg) < ranges[i]);
  }

  /**
   * Gives the term that the cases speak of. A guard `Y = limiter(X)` puts `Y` in the place of `X`, so the cases
   * tell apart only the limiter's values, and those are the range of that place.
   */
  private readHead(term: Term, guards: readonly Formula[]): Term {
    const { bank, structure } = this;
    const args = isVariable(term) ? [] : bank.args(term);
    demand(
      args.length > 0 && areDistinctVariables(args),
      "it does not define a symbol at distinct variables",
    );
    const symbol = bank.symbol(term);
    demand(!this.defined.has(symbol) && !this.given.has(symbol), "its symbol has values already");
    const places = [...args];
    const ranges = structure.sizesOf(symbol);
    for (const guard of guards) {
      const fault = "a guard must equate a new variable with a function of one argument";
      const [y, limited] = asEquation(bank, guard);
      demand(isVariable(y) && !args.includes(y) && !places.includes(y), fault);
      demand(!isVariable(limited) && bank.arity(limited) === 1, fault);
      const place = args.indexOf(bank.arg(limited, 0));
      demand(place >= 0 && places[place] === args[place], fault);
      places[place] = y;
      ranges[place] = this.rangeOfLimiter(bank.symbol(limited));
    }
    structure.setRanges(symbol, ranges);
    this.defined.add(symbol);
    return bank.make(symbol, places);
  }

  /** A limiter keeps the first elements as they are, and takes each later one to the last of those. */
  private rangeOfLimiter(symbol: SymbolId): number {
    const { structure } = this;
    return cached(this.limiterRanges, symbol, () => {
      const last = structure.apply(symbol, [structure.domain.length - 1]);
      const limits = structure.domain.every(
        (_, element) => structure.apply(symbol, [element]) === Math.min(element, last),
      );
      demand(
        this.interprets(symbol) && limits,
        "a guard's function must be given above, and keep just the first elements",
      );
      return last + 1;
    });
  }
}
