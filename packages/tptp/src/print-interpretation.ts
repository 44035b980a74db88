/**
 * Model format 2: a TPTP interpretation. Its formulas are true in the model, and leave no value open.
 * A small finite model is listed value by value. In any other, a formula defines each symbol by cases.
 */
import {
  EQUALITY,
  type Formula,
  placeholdersOf,
  printTerm,
  type SymbolId,
  substitute,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import type { NamedFiniteModel, NamedHerbrandModel } from "./named-models.js";
import { printFacts, printFormula } from "./print.js";

/** A finite model with at most this many elements and values is listed value by value. */
const LISTING_LIMIT = 10_000;

const MAPPINGS = "interpretation-mappings";
const HERBRAND = "interpretation-herbrand";

/** The instances of an atom, apart from the instances of its exceptions. */
type Case = readonly [atom: Term, exceptions: readonly Term[]];

function casesBySymbol({ bank, atoms }: NamedFiniteModel | NamedHerbrandModel): Map<SymbolId, Case[]> {
  const cases = new Map<SymbolId, Case[]>();
  for (const entry of atoms.exceptions) append(cases, bank.symbol(entry[0]), entry);
  return cases;
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** What says that `places`, which are variables, are the arguments of an instance of `atom`. */
function instanceConditions(bank: TermBank, places: readonly Term[], atom: Term): Formula[] {
  const args = bank.args(atom);
  const names = new Map<Term, Term>();
  for (const [i, arg] of args.entries()) if (arg < 0 && !names.has(arg)) names.set(arg, places[i]);
  const inner = [...placeholdersOf(bank, atom)].filter((x) => !names.has(x));
  const firstUnused = places.reduce((most, place) => Math.max(most, bank.span(place)), 0);
  const variables = inner.map((_, i) => variable(firstUnused + i));
  for (const [i, x] of inner.entries()) names.set(x, variables[i]);
  const parts = args.flatMap((arg, i): Formula[] => {
    const term = substitute(bank, arg, (x) => names.get(x) as Term);
    return term === places[i] ? [] : [{ kind: "atom", atom: bank.make(EQUALITY, [places[i], term]) }];
  });
  return variables.length === 0 ? parts : [{ kind: "exists", variables, body: { kind: "and", parts } }];
}

function printCases(bank: TermBank, places: readonly Term[], cases: readonly Case[] = []): string {
  const printed = cases.map(([atom, exceptions]) => {
    const excluded = exceptions.map((exception): Formula => {
      const parts = instanceConditions(bank, places, exception);
      return { kind: "not", body: parts.length === 1 ? parts[0] : { kind: "and", parts } };
    });
    return printFormula(bank, {
      kind: "and",
      parts: instanceConditions(bank, places, atom).concat(excluded),
    });
  });
  return printed.length > 1 ? `(\n      ${printed.join("\n    | ")})` : (printed[0] ?? "$false");
}

function printForall(bank: TermBank, variables: readonly Term[], body: string): string {
  return variables.length === 0 ? body : `! [${variables.map((x) => printTerm(bank, x))}] : ${body}`;
}

/** Whether the true equations are just those between a term and itself. */
function isIdentity(bank: TermBank, equations: readonly Case[]): boolean {
  return (
    equations.every(([atom]) => bank.arg(atom, 0) === bank.arg(atom, 1)) &&
    equations.some(([atom, exceptions]) => bank.arg(atom, 0) < 0 && exceptions.length === 0)
  );
}

/** `=` in these formulas holds between a term and itself alone, so a coarser equality needs a name of its own. */
export function herbrandInterpretation(model: NamedHerbrandModel): string[] {
  const { bank } = model;
  const cases = casesBySymbol(model);
  const define = (symbol: SymbolId, ownCases?: readonly Case[]): string => {
    const head = model.overVariables(symbol);
    const places = bank.args(head);
    return printForall(bank, places, `(${printTerm(bank, head)} <=> ${printCases(bank, places, ownCases)})`);
  };
  const lines = model.predicates.map(
    (p, i) => `fof(predicate_${i + 1}, ${HERBRAND}, ${define(p, cases.get(p))}).`,
  );
  const equations = cases.get(EQUALITY) ?? [];
  if (!model.symbols.has(EQUALITY) || isIdentity(bank, equations)) {
    // TPTP's readers want at least one formula.
    return lines.length > 0 ? lines : [`fof(terms, ${HERBRAND}, $true).`];
  }
  const equal = bank.signature.fresh("equal", 2, "predicate");
  const name = bank.signature.names[equal];
  const source = `introduced(theory, [theory(equality), new_symbols(definition, [${name}])], [])`;
  lines.push(`% ${name} is the problem's equality: the elements are its classes of terms.`);
  lines.push(`fof(equality, ${HERBRAND}, ${define(equal, equations)}, ${source}).`);
  for (const [i, symbol] of model.projections.entries()) {
    const head = model.overVariables(symbol);
    const projection = printForall(bank, bank.args(head), `${printTerm(bank, head)} = X0`);
    lines.push(`fof(projection_${i + 1}, ${MAPPINGS}, ${projection}).`);
  }
  return lines;
}

class FiniteDefinitions {
  /** For each range in use, the function that takes every later element to the last one of that range. */
  private readonly limiters = new Map<number, SymbolId>();
  private readonly cases: Map<SymbolId, Case[]>;

  constructor(private readonly model: NamedFiniteModel) {
    this.cases = casesBySymbol(model);
  }

  /** `![X0,X1,X2]: (X2 = first3(X0) => …)` if the first argument tells only three elements apart. */
  of(symbol: SymbolId): string {
    const { bank, elements } = this.model;
    const head = this.model.overVariables(symbol);
    const variables = bank.args(head);
    const guards: Formula[] = [];
    const places = this.model.rangesOf(symbol).map((range, i) => {
      if (range === elements.length) return variables[i];
      const place = variable(variables.length);
      const limited = bank.make(this.limiter(range), [variables[i]]);
      variables.push(place);
      guards.push({ kind: "atom", atom: bank.make(EQUALITY, [place, limited]) });
      return place;
    });
    const body =
      bank.signature.kinds[symbol] === "predicate"
        ? `(${printTerm(bank, head)} <=> ${printCases(bank, places, this.cases.get(symbol))})`
        : this.values(head, places);
    const guard = printFormula(bank, { kind: "and", parts: guards });
    return printForall(bank, variables, guards.length > 0 ? `(${guard} => ${body})` : body);
  }

  /** The tables of the functions that the definitions so far limit their arguments with. */
  limiterLines(): string[] {
    const { model } = this;
    return [...this.limiters].flatMap(([range, symbol]) => {
      const table = model.elements.map((_, e) => model.equation(symbol, [e], Math.min(e, range - 1)));
      return printFacts(`range_${range}`, MAPPINGS, table);
    });
  }

  /** The values that a function takes, and where it takes each but the first element. */
  private values(head: Term, places: readonly Term[]): string {
    const { model } = this;
    const symbol = model.bank.symbol(head);
    const cells = new Map<number, Case[]>();
    for (const [tuple, value] of model.laterValues(symbol))
      append(cells, value, [model.apply(symbol, tuple), []]);
    const has = (value: number): string =>
      `${printTerm(model.bank, head)} = ${printTerm(model.bank, model.elements[value])}`;
    if (cells.size === 0) return has(0);
    const where = [...cells].map(
      ([value, cases]) => `(${has(value)} <=> ${printCases(model.bank, places, cases)})`,
    );
    return `((${[0, ...cells.keys()].map(has).join(" | ")})\n  & ${where.join("\n  & ")})`;
  }

  private limiter(range: number): SymbolId {
    const symbol =
      this.limiters.get(range) ?? this.model.bank.signature.fresh(`first${range}_`, 1, "function");
    this.limiters.set(range, symbol);
    return symbol;
  }
}

export function finiteInterpretation(model: NamedFiniteModel): string[] {
  const listed = model.listingSize <= LISTING_LIMIT;
  const definitions = new FiniteDefinitions(model);
  const mapping = (symbol: SymbolId, name: string): string[] =>
    listed || model.bank.signature.arities[symbol] === 0
      ? printFacts(name, MAPPINGS, model.table(symbol))
      : [`fof(${name}, ${MAPPINGS}, ${definitions.of(symbol)}).`];
  const functions = model.functions.flatMap((symbol, i) => mapping(symbol, `function_${i + 1}`));
  const predicates = model.predicates.flatMap((symbol, i) => mapping(symbol, `predicate_${i + 1}`));
  const domain = `fof(domain, interpretation-domains, ${model.domain}).`;
  return [domain].concat(definitions.limiterLines(), functions, predicates);
}
