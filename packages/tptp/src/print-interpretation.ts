/**
 * Model format 2: a TPTP interpretation. Its formulas are true in the model, and leave no value open.
 * A small finite model is listed value by value. In any other, a formula defines each symbol by cases.
 */
import {
  BOOLEAN,
  type DeclaredSort,
  EQUALITY,
  equalityOf,
  type Formula,
  INDIVIDUAL,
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
import { printSort, printVariables } from "./print-types.js";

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

function printForall(
  bank: TermBank,
  variables: readonly Term[],
  sorts: readonly DeclaredSort[],
  body: string,
): string {
  return variables.length === 0 ? body : `! ${printVariables(bank, variables, sorts)} : ${body}`;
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
  const { bank, language } = model;
  const { signature } = bank;
  const cases = casesBySymbol(model);
  const define = (symbol: SymbolId, ownCases?: readonly Case[]): string => {
    const head = model.overVariables(symbol);
    const places = bank.args(head);
    const body = `(${printTerm(bank, head)} <=> ${printCases(bank, places, ownCases)})`;
    return printForall(bank, places, model.typeOf(symbol).args, body);
  };
  const lines = model.predicates.map(
    (p, i) => `${language}(predicate_${i + 1}, ${HERBRAND}, ${define(p, cases.get(p))}).`,
  );
  const isCoarse = (equality: SymbolId): boolean =>
    signature.sorting ? cases.has(equality) : model.symbols.has(equality);
  for (const sort of signature.sorting?.names.keys() ?? [INDIVIDUAL]) {
    const equality = equalityOf(signature, sort);
    const equations = cases.get(equality) ?? [];
    if (!isCoarse(equality) || isIdentity(bank, equations)) continue;
    const equal = model.fresh("equal", { args: [sort, sort], result: BOOLEAN });
    const name = signature.names[equal];
    const source = `introduced(theory, [theory(equality), new_symbols(definition, [${name}])], [])`;
    const on = signature.sorting ? ` on ${printSort(signature.sorting, sort)}` : "";
    lines.push(`% ${name} is the problem's equality${on}: the elements are its classes of terms.`);
    lines.push(
      `${language}(equality${sort === INDIVIDUAL ? "" : `_${sort}`}, ${HERBRAND}, ${define(equal, equations)}, ${source}).`,
    );
    for (const [i, symbol] of model.projections.entries()) {
      const head = model.overVariables(symbol);
      const projection = printForall(bank, bank.args(head), [], `${printTerm(bank, head)} = X0`);
      lines.push(`fof(projection_${i + 1}, ${MAPPINGS}, ${projection}).`);
    }
  }
  // TPTP's readers want at least one formula.
  return lines.length > 0 ? model.declarations().concat(lines) : [`fof(terms, ${HERBRAND}, $true).`];
}

interface Limiter {
  readonly symbol: SymbolId;
  readonly sort: DeclaredSort;
  readonly range: number;
}

class FiniteDefinitions {
  /** For each sort and range in use, the function that takes every later element to the last one of that range. */
  private readonly limiters = new Map<string, Limiter>();
  private readonly cases: Map<SymbolId, Case[]>;

  constructor(private readonly model: NamedFiniteModel) {
    this.cases = casesBySymbol(model);
  }

  /** `![X0,X1,X2]: (X2 = first3(X0) => …)` if the first argument tells only three elements apart. */
  of(symbol: SymbolId): string {
    const { bank, domains } = this.model;
    const head = this.model.overVariables(symbol);
    const variables = bank.args(head);
    const sorts = [...this.model.typeOf(symbol).args];
    const guards: Formula[] = [];
    const places = this.model.rangesOf(symbol).map((range, i) => {
      if (range === domains[sorts[i]].length) return variables[i];
      const place = variable(variables.length);
      const limited = bank.make(this.limiter(sorts[i], range), [variables[i]]);
      variables.push(place);
      sorts.push(sorts[i]);
      guards.push({ kind: "atom", atom: bank.make(EQUALITY, [place, limited]) });
      return place;
    });
    const body =
      bank.signature.kinds[symbol] === "predicate"
        ? `(${printTerm(bank, head)} <=> ${printCases(bank, places, this.cases.get(symbol))})`
        : this.values(head, places);
    const guard = printFormula(bank, { kind: "and", parts: guards });
    return printForall(bank, variables, sorts, guards.length > 0 ? `(${guard} => ${body})` : body);
  }

  /** The tables of the functions that the definitions so far limit their arguments with. */
  limiterLines(): string[] {
    const { model } = this;
    return [...this.limiters].flatMap(([name, { symbol, sort, range }]) => {
      const table = model.domains[sort].map((_, e) => model.equation(symbol, [e], Math.min(e, range - 1)));
      return printFacts(name, MAPPINGS, table, model.language);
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
      `${printTerm(model.bank, head)} = ${model.valueName(symbol, value)}`;
    if (cells.size === 0) return has(0);
    const where = [...cells].map(
      ([value, cases]) => `(${has(value)} <=> ${printCases(model.bank, places, cases)})`,
    );
    return `((${[0, ...cells.keys()].map(has).join(" | ")})\n  & ${where.join("\n  & ")})`;
  }

  private limiter(sort: DeclaredSort, range: number): SymbolId {
    const name = sort === INDIVIDUAL ? `range_${range}` : `range_${range}_${sort}`;
    const symbol =
      this.limiters.get(name)?.symbol ?? this.model.fresh(`first${range}_`, { args: [sort], result: sort });
    this.limiters.set(name, { symbol, sort, range });
    return symbol;
  }
}

export function finiteInterpretation(model: NamedFiniteModel): string[] {
  const listed = model.listingSize <= LISTING_LIMIT;
  const definitions = new FiniteDefinitions(model);
  const mapping = (symbol: SymbolId, name: string): string[] =>
    listed || model.bank.signature.arities[symbol] === 0
      ? printFacts(name, MAPPINGS, model.table(symbol), model.language)
      : [`${model.language}(${name}, ${MAPPINGS}, ${definitions.of(symbol)}).`];
  const functions = model.functions.flatMap((symbol, i) => mapping(symbol, `function_${i + 1}`));
  const predicates = model.predicates.flatMap((symbol, i) => mapping(symbol, `predicate_${i + 1}`));
  const domains = model.domains.map((_, sort) => {
    const name = sort === INDIVIDUAL ? "domain" : `domain_${sort}`;
    return `${model.language}(${name}, interpretation-domains, ${model.domain(sort)}).`;
  });
  return model.declarations().concat(domains, definitions.limiterLines(), functions, predicates);
}
