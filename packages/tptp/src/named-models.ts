/** A model in the problem's own symbols, which is what both formats of model print. */
import {
  addSymbols,
  atomOf,
  EQUALITY,
  type FiniteModel,
  type HerbrandModel,
  isPositive,
  type Literal,
  literalOf,
  type Model,
  type Problem,
  printLiteral,
  printTerm,
  type SymbolId,
  type SymbolKind,
  sameSymbol,
  symbolsOfProblem,
  type Term,
  type TermBank,
  TrueAtoms,
  valueIn,
  variable,
  withinRanges,
} from "@splitlab/logic/internal";

export type Tuple = readonly number[];

/** Every tuple below `ranges`, the last place running fastest. The one array is reused. */
export function* tuples(ranges: readonly number[]): Generator<Tuple> {
  const tuple = ranges.map(() => 0);
  for (let at = 0; at >= 0; ) {
    yield tuple;
    for (at = ranges.length - 1; at >= 0 && ++tuple[at] === ranges[at]; at--) tuple[at] = 0;
  }
}

class NamedModel {
  /** A copy of the model's, for the terms that printing makes. */
  readonly bank: TermBank;
  readonly symbols: ReadonlySet<SymbolId>;
  readonly functions: readonly SymbolId[];
  /** Without equality. */
  readonly predicates: readonly SymbolId[];

  constructor(model: Model, problem: Problem) {
    this.bank = model.bank.copy();
    this.symbols = new Set(
      Array.from(symbolsOfProblem(problem), (s) => sameSymbol(problem.bank, s, this.bank)),
    );
    this.functions = this.ofKind("function");
    this.predicates = this.ofKind("predicate");
  }

  /** `symbol(X0, X1, …)`. */
  overVariables(symbol: SymbolId): Term {
    const length = this.bank.signature.arities[symbol];
    return this.bank.make(
      symbol,
      Array.from({ length }, (_, i) => variable(i)),
    );
  }

  protected ofKind(kind: SymbolKind): SymbolId[] {
    return [...this.symbols].filter((s) => this.bank.signature.kinds[s] === kind && s !== EQUALITY);
  }
}

export class NamedHerbrandModel extends NamedModel {
  readonly atoms: TrueAtoms;
  /** Functions that give their first argument. */
  readonly projections: readonly SymbolId[] = [];

  constructor(model: HerbrandModel, problem: Problem) {
    super(model, problem);
    const { bank } = this;
    const occurrences: SymbolId[] = [];
    for (const { literals } of model.clauses) {
      for (const literal of literals) addSymbols(bank, atomOf(literal), occurrences);
    }
    const searched = new Set(occurrences);
    // Symbols that went with a tautology met no axiom of equality, so they get a meaning that needs none.
    const identity: Literal[] = [];
    if (this.symbols.has(EQUALITY) && !searched.has(EQUALITY)) {
      identity.push(literalOf(bank.make(EQUALITY, [variable(0), variable(0)]), true));
    } else if (this.symbols.has(EQUALITY)) {
      this.projections = this.functions.filter((s) => !searched.has(s) && bank.signature.arities[s] > 0);
    }
    this.atoms = new TrueAtoms(bank, identity.concat(model.literals));
  }
}

export class NamedFiniteModel extends NamedModel {
  /** The distinct object that names each element. One of the problem's own names the element that it denotes. */
  readonly elements: Term[] = [];
  readonly atoms: TrueAtoms;

  constructor(
    private readonly model: FiniteModel,
    problem: Problem,
  ) {
    super(model, problem);
    const { bank, elements } = this;
    const { names } = bank.signature;
    const objects = this.ofKind("object");
    const taken = new Set(objects.map((object) => names[object]));
    for (const object of objects) elements[valueIn(model, object, [])] = bank.make(object);
    for (let i = 0; i < model.size; i++) {
      let name = String(i);
      while (taken.has(name)) name = `e${name}`;
      elements[i] ??= bank.make(bank.signature.intern(name, 0, "object"));
    }
    const literals: Literal[] = [];
    for (const literal of model.literals) {
      const symbol = bank.symbol(atomOf(literal));
      if (!this.symbols.has(symbol) || symbol === EQUALITY) continue;
      const args = bank
        .args(atomOf(literal))
        .map((arg) => (arg < 0 ? arg : elements[Number(names[bank.symbol(arg)])]));
      if (args.every((arg) => arg !== undefined)) {
        literals.push(literalOf(bank.make(symbol, args), isPositive(literal)));
      }
    }
    this.atoms = new TrueAtoms(bank, literals);
  }

  /** How many elements and values a listing in full has. */
  get listingSize(): number {
    const { arities } = this.bank.signature;
    const { size } = this.model;
    return [...this.functions, ...this.predicates].reduce((sum, s) => sum + size ** arities[s], size);
  }

  /** The formula that says what the elements are. */
  get domain(): string {
    return `! [X] : (${this.elements.map((element) => `X = ${printTerm(this.bank, element)}`).join(" | ")})`;
  }

  rangesOf(symbol: SymbolId): readonly number[] {
    return this.model.ranges.get(symbol) ?? this.whole(symbol);
  }

  /** The tuples within its ranges at which a function is not the first element, each with its value. */
  *laterValues(symbol: SymbolId): Generator<[Tuple, number]> {
    for (const tuple of this.model.functions.has(symbol) ? tuples(this.rangesOf(symbol)) : []) {
      const value = valueIn(this.model, symbol, tuple);
      if (value !== 0) yield [tuple, value];
    }
  }

  /** An equation or a literal for each tuple of elements. */
  table(symbol: SymbolId): string[] {
    const isPredicate = this.bank.signature.kinds[symbol] === "predicate";
    return Array.from(tuples(this.whole(symbol)), (tuple) => {
      if (!isPredicate) return this.equation(symbol, tuple, valueIn(this.model, symbol, tuple));
      const holds = this.atoms.has(this.apply(symbol, withinRanges(this.model, symbol, tuple)));
      return printLiteral(this.bank, literalOf(this.apply(symbol, tuple), holds));
    });
  }

  equation(symbol: SymbolId, tuple: Tuple, value: number): string {
    return `${printTerm(this.bank, this.apply(symbol, tuple))} = ${printTerm(this.bank, this.elements[value])}`;
  }

  apply(symbol: SymbolId, tuple: Tuple): Term {
    return this.bank.make(
      symbol,
      tuple.map((element) => this.elements[element]),
    );
  }

  private whole(symbol: SymbolId): number[] {
    return Array(this.bank.signature.arities[symbol]).fill(this.model.size);
  }
}
