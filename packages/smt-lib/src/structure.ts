/** A finite model as tables for the script's own functions. Elements are numbers, and so are `false` (0) and `true` (1). */
import {
  atomOf,
  BOOLEAN,
  type Clause,
  type DeclaredSort,
  declaredType,
  type FiniteModel,
  type HerbrandModel,
  isAnyEquality,
  isPositive,
  type Literal,
  type Model,
  type SymbolId,
  sameSymbol,
  type Term,
  type TermBank,
  TrueAtoms,
  valueIn,
} from "@splitlab/logic/internal";
import type { Declaration, Script } from "./script.js";

/** For each argument an element, or a negative number for any. Two places with the same number hold the same. */
export type Pattern = readonly number[];

export interface Case {
  readonly pattern: Pattern;
  readonly exceptions: readonly Pattern[];
  readonly value: number;
}

/** A function is 0 where no case fits. Cases that overlap have the same value. */
export interface Table {
  /** For each argument, what the patterns call each element of its sort. */
  readonly readings: readonly (readonly number[])[];
  readonly cases: readonly Case[];
}

export interface Structure {
  size(sort: DeclaredSort): number;
  readonly tables: ReadonlyMap<SymbolId, Table>;
}

/** What both kinds of model give, in the symbols of the model's bank. */
interface Listing {
  readonly sizes: readonly number[];
  /** How many elements each argument of a symbol tells apart, if not all. */
  readonly ranges: ReadonlyMap<SymbolId, readonly number[]>;
  readonly cases: ReadonlyMap<SymbolId, readonly Case[]>;
}

function addCase(cases: Map<SymbolId, Case[]>, symbol: SymbolId, added: Case): void {
  if (!cases.get(symbol)?.push(added)) cases.set(symbol, [added]);
}

function finiteListing(model: FiniteModel): Listing {
  const { bank, ranges } = model;
  const cases: Map<SymbolId, Case[]> = new Map();
  for (const [symbol, values] of model.functions) {
    for (let cell = 0; cell < values.length; cell++) {
      if (values[cell] === 0) continue;
      const pattern: number[] = [];
      for (let place: number = bank.signature.arities[symbol] - 1, rest: number = cell; place >= 0; place--) {
        const range: number = ranges.get(symbol)?.[place] ?? model.size;
        pattern.unshift(rest % range);
        rest = Math.floor(rest / range);
      }
      addCase(cases, symbol, { pattern, exceptions: [], value: valueIn(model, symbol, pattern) });
    }
  }
  const element = (arg: Term): number => (arg < 0 ? arg : Number(bank.signature.names[bank.symbol(arg)]));
  const patternOf = (atom: Term): Pattern => bank.args(atom).map(element);
  for (const [atom, exceptions] of new TrueAtoms(bank, model.literals).exceptions)
    addCase(cases, bank.symbol(atom), {
      pattern: patternOf(atom),
      exceptions: exceptions.map(patternOf),
      value: 1,
    });
  return { sizes: model.sizes ?? [], ranges, cases };
}

/** Ground clauses need no elements but their own terms. Undefined for others, or if two terms must be equal. */
function groundListing({ bank, clauses, literals }: HerbrandModel): Listing | undefined {
  const atoms: TrueAtoms = new TrueAtoms(bank, literals);
  const isEquation = (atom: Term): boolean => isAnyEquality(bank.signature, bank.symbol(atom));
  const holds = (atom: Term): boolean =>
    isEquation(atom) ? bank.arg(atom, 0) === bank.arg(atom, 1) : atoms.has(atom);
  const isTrue = (literal: Literal): boolean => holds(atomOf(literal)) === isPositive(literal);
  const all: Set<Term> = new Set(clauses.flatMap((clause: Clause): Term[] => clause.literals.map(atomOf)));
  for (const term of all) {
    if (!bank.isGround(term)) return undefined;
    for (const arg of bank.args(term)) all.add(arg);
  }
  if (!clauses.every((clause: Clause): boolean => clause.literals.some(isTrue))) return undefined;
  const sizes: number[] = [];
  const values: Map<Term, number> = new Map();
  const cases: Map<SymbolId, Case[]> = new Map();
  // A term is made after its arguments.
  for (const term of [...all].sort((a: Term, b: Term): number => a - b)) {
    const { result } = declaredType(bank.signature, bank.symbol(term));
    const value: number = result === BOOLEAN ? Number(holds(term)) : (sizes[result] ?? 0);
    if (result !== BOOLEAN) sizes[result] = value + 1;
    values.set(term, value);
    const pattern: Pattern = bank.args(term).map((arg: Term): number => values.get(arg) as number);
    if (value !== 0) addCase(cases, bank.symbol(term), { pattern, exceptions: [], value });
  }
  return { sizes, ranges: new Map(), cases };
}

/** Undefined if the model is not finite, as far as can be seen. */
export function structureOf(script: Script, model: Model): Structure | undefined {
  if (model.kind === "saturated") return undefined;
  const listing: Listing | undefined = model.kind === "finite" ? finiteListing(model) : groundListing(model);
  if (listing === undefined) return undefined;
  const bank: TermBank = model.bank.copy();
  const own = (symbol: SymbolId): SymbolId => sameSymbol(script.bank, symbol, bank);
  const { declarations, truthValues } = script.dialogue;
  const size = (sort: DeclaredSort): number => (sort === BOOLEAN ? 2 : (listing.sizes[sort] ?? 1));
  const truths = (truthValues ? [truthValues.no, truthValues.yes] : []).map(
    (constant: Term): number => listing.cases.get(own(script.bank.symbol(constant)))?.[0].value ?? 0,
  );
  const tableOf = ({ symbol, args }: Declaration): [SymbolId, Table] => {
    const readings = args.map((sort: DeclaredSort, place: number): number[] => {
      const range: number = listing.ranges.get(own(symbol))?.[place] ?? Infinity;
      const elements: number[] = sort === BOOLEAN ? truths : [...Array(size(sort)).keys()];
      return elements.map((element: number): number => Math.min(element, range - 1));
    });
    return [symbol, { readings, cases: listing.cases.get(own(symbol)) ?? [] }];
  };
  return { size, tables: new Map(declarations.map(tableOf)) };
}
