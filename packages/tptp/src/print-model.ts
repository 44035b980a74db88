/** A model as a certificate. docs/certificates.md describes the format. */
import {
  addSymbols,
  atomOf,
  EQUALITY,
  type FiniteModel,
  type HerbrandModel,
  type Literal,
  literalOf,
  type Model,
  type Problem,
  printLiteral,
  printTerm,
  quoteName,
  renumber,
  type SymbolId,
  sameSymbol,
  symbolsOfProblem,
  type Term,
  type TermBank,
  TrueAtoms,
  valueIn,
  variable,
  withinRanges,
} from "@splitlab/logic/internal";
import { printClause } from "./print.js";
import { printable } from "./read-error.js";

const FORMAT = 1;

/** A finite model is also listed in full if it has at most this many values. */
const LISTING_LIMIT = 2000;

/**
 * A model between `SZS output start` and `end` lines, with no final line end. A small finite one is
 * followed by its finite interpretation in TPTP's format.
 */
export function printModel(model: Model, problem: Problem): string {
  const symbols = new Set<SymbolId>(
    Array.from(symbolsOfProblem(problem), (symbol) => sameSymbol(problem.bank, symbol, model.bank)),
  );
  const block = (form: string, lines: readonly string[]): string => {
    const what = `${form} for ${printable(problem.name)}`;
    return [`% SZS output start ${what}`].concat(lines, `% SZS output end ${what}`).join("\n");
  };
  const header: string[] = [`% Splitlab model format ${FORMAT}`];
  if (model.kind === "herbrand") return block("Model", header.concat(herbrandLines(model, problem, symbols)));
  const printer = new FinitePrinter(model, symbols);
  const text: string = block("Model", header.concat(printer.lines()));
  return printer.isListable() ? `${text}\n${block("FiniteModel", printer.listing())}` : text;
}

function atomLines(bank: TermBank, atoms: TrueAtoms): string[] {
  const alone = (atom: Term, positive: boolean): string =>
    printLiteral(bank, renumber(bank, [literalOf(atom, positive)])[0]);
  return Array.from(atoms.exceptions, ([atom, exceptions], i) => {
    const parts: string[] = [alone(atom, true)].concat(exceptions.map((other) => alone(other, false)));
    return `fof(atoms_${i + 1}, atoms, ${parts.join(" & ")}).`;
  });
}

function herbrandLines(model: HerbrandModel, problem: Problem, symbols: ReadonlySet<SymbolId>): string[] {
  const bank: TermBank = model.bank.copy();
  const { kinds, arities } = bank.signature;
  const occurrences: SymbolId[] = [];
  for (const clause of model.clauses)
    for (const literal of clause.literals) addSymbols(bank, atomOf(literal), occurrences);
  const searched = new Set<SymbolId>(occurrences);
  // Symbols that went with a tautology met no axiom of equality, so they get a meaning that needs none.
  const identity: Literal[] = [];
  const lines: string[] = [];
  if (symbols.has(EQUALITY) && !searched.has(EQUALITY)) {
    identity.push(literalOf(bank.make(EQUALITY, [variable(0), variable(0)]), true));
  } else if (symbols.has(EQUALITY)) {
    for (const symbol of symbols) {
      if (searched.has(symbol) || kinds[symbol] !== "function" || arities[symbol] === 0) continue;
      const term: Term = bank.make(
        symbol,
        Array.from({ length: arities[symbol] }, (_, i) => variable(i)),
      );
      lines.push(`fof(projection_${lines.length + 1}, projection, ${printTerm(bank, term)} = X0).`);
    }
  }
  const clauses: string[] = problem.formulas.some(
    ({ language, role }) => language === "fof" || role === "conjecture",
  )
    ? model.clauses.map((clause, i) => `cnf(clause_${i + 1}, clause, ${printClause(bank, clause)}).`)
    : [];
  return lines.concat(atomLines(bank, new TrueAtoms(bank, identity.concat(model.literals))), clauses);
}

/** Every tuple below `ranges`, the last place running fastest. The one array is reused. */
function* tuples(ranges: readonly number[]): Generator<readonly number[]> {
  const tuple: number[] = ranges.map(() => 0);
  for (let at = 0; at >= 0; ) {
    yield tuple;
    for (at = ranges.length - 1; at >= 0 && ++tuple[at] === ranges[at]; at--) tuple[at] = 0;
  }
}

const conjunction = (name: string, role: string, parts: readonly string[]): string[] =>
  parts.length === 0 ? [] : [`fof(${name}, ${role},\n    ( ${parts.join("\n    & ")} )).`];

class FinitePrinter {
  private readonly bank: TermBank;
  /** The distinct object that names each element. One of the problem's own names the element that it denotes. */
  private readonly elements: Term[] = [];
  private readonly functions: SymbolId[];
  private readonly predicates: SymbolId[];
  private readonly atoms: TrueAtoms;

  constructor(
    private readonly model: FiniteModel,
    symbols: ReadonlySet<SymbolId>,
  ) {
    const bank: TermBank = model.bank.copy();
    const { kinds, names } = bank.signature;
    const ofKind = (kind: string): SymbolId[] =>
      [...symbols].filter((s) => kinds[s] === kind && s !== EQUALITY);
    this.bank = bank;
    this.functions = ofKind("function");
    this.predicates = ofKind("predicate");
    const taken = new Set<string>(ofKind("object").map((object) => names[object]));
    for (const object of ofKind("object")) this.elements[valueIn(this.model, object, [])] = bank.make(object);
    for (let i = 0; i < model.size; i++) {
      let name = String(i);
      while (taken.has(name)) name = `e${name}`;
      this.elements[i] ??= bank.make(bank.signature.intern(name, 0, "object"));
    }
    const literals: Literal[] = [];
    for (const literal of model.literals) {
      const symbol: SymbolId = bank.symbol(atomOf(literal));
      if (!symbols.has(symbol) || symbol === EQUALITY) continue;
      const args: Term[] = bank
        .args(atomOf(literal))
        .map((arg) => (arg < 0 ? arg : this.elements[Number(names[bank.symbol(arg)])]));
      if (args.every((arg) => arg !== undefined))
        literals.push(literalOf(bank.make(symbol, args), literal % 2 === 0));
    }
    this.atoms = new TrueAtoms(bank, literals);
  }

  /** The model in short: a value that is left out is the first element, or false. */
  lines(): string[] {
    const { names, kinds } = this.bank.signature;
    const lines: string[] = [`fof(domain, domain, ${this.domain()}).`];
    for (const symbol of [...this.functions, ...this.predicates]) {
      const ranges: readonly number[] = this.rangesOf(symbol);
      if (ranges.every((range) => range === this.model.size)) continue;
      lines.push(
        `fof(ranges_${lines.length}, ranges, $true, ${kinds[symbol]}(${quoteName(names[symbol])}, [${ranges}])).`,
      );
    }
    for (const [i, symbol] of this.functions.entries()) {
      const values: string[] = [];
      for (const tuple of this.model.functions.has(symbol) ? tuples(this.rangesOf(symbol)) : []) {
        if (valueIn(this.model, symbol, tuple) !== 0) values.push(this.equation(symbol, tuple));
      }
      lines.push(...conjunction(`values_${i + 1}`, "values", values));
    }
    return lines.concat(atomLines(this.bank, this.atoms));
  }

  isListable(): boolean {
    const { arities } = this.bank.signature;
    const { size } = this.model;
    return (
      [...this.functions, ...this.predicates].reduce((sum, s) => sum + size ** arities[s], size) <=
      LISTING_LIMIT
    );
  }

  listing(): string[] {
    const { bank, elements } = this;
    const table = (
      symbols: SymbolId[],
      entry: (symbol: SymbolId, tuple: readonly number[]) => string,
    ): string[] =>
      symbols.flatMap((symbol) => Array.from(tuples(this.whole(symbol)), (tuple) => entry(symbol, tuple)));
    const literal = (symbol: SymbolId, tuple: readonly number[]): string => {
      const read: Term[] = withinRanges(this.model, symbol, tuple).map((element) => elements[element]);
      return printLiteral(
        bank,
        literalOf(this.apply(symbol, tuple), this.atoms.has(bank.make(symbol, read))),
      );
    };
    return [
      `fof(finite_domain, fi_domain, ${this.domain()}).`,
      ...conjunction("finite_functors", "fi_functors", table(this.functions, this.equation.bind(this))),
      ...conjunction("finite_predicates", "fi_predicates", table(this.predicates, literal)),
    ];
  }

  private domain(): string {
    return `! [X] : (${this.elements.map((element) => `X = ${printTerm(this.bank, element)}`).join(" | ")})`;
  }

  private whole(symbol: SymbolId): number[] {
    return Array(this.bank.signature.arities[symbol]).fill(this.model.size);
  }

  private rangesOf(symbol: SymbolId): readonly number[] {
    return this.model.ranges.get(symbol) ?? this.whole(symbol);
  }

  private apply(symbol: SymbolId, tuple: readonly number[]): Term {
    return this.bank.make(
      symbol,
      tuple.map((element) => this.elements[element]),
    );
  }

  private equation(symbol: SymbolId, tuple: readonly number[]): string {
    const value: Term = this.elements[valueIn(this.model, symbol, tuple)];
    return `${printTerm(this.bank, this.apply(symbol, tuple))} = ${printTerm(this.bank, value)}`;
  }
}
