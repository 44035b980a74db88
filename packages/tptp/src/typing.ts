/** The declarations of a read, and the check of each term against them. `sorting.ts` in logic says what they mean. */
import {
  BOOLEAN,
  type DeclaredSort,
  declaredType,
  EQUALITY,
  equalityOf,
  INDIVIDUAL,
  type InputFormula,
  mapAtoms,
  placeholderIndex,
  quoteName,
  quoteObject,
  type Signature,
  Sorting,
  type SymbolId,
  type SymbolType,
  sortedObjectName,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { Lexer } from "./lexer.js";
import { printSort, printType } from "./print-types.js";
import { abridged, type ReadError } from "./read-error.js";

export class Typing {
  /** Until something is declared, everything has the sort `$i`, and no term needs a check. */
  inUse: boolean;
  /** Whether a symbol is declared with an argument of type `$o`. */
  hasBooleanArguments: boolean = false;
  private readonly sorts = new Map<string, DeclaredSort>();
  private readonly declared = new Map<string, SymbolId>();
  private readonly declaredSymbols: Set<SymbolId> = new Set();
  /** Remembers what the signature says. */
  private readonly types: SymbolType[] = [];
  /** The symbols that a typed formula has. */
  private readonly inTypedFormulas: Set<SymbolId> = new Set();

  /** The sorts of a certificate are `closed`: they are its problem's. */
  constructor(
    private readonly signature: Signature,
    readonly closed: boolean,
  ) {
    signature.sorting = signature.sorting?.copy();
    this.inUse = signature.sorting !== undefined;
    for (const [sort, name] of signature.sorting?.names.entries() ?? []) {
      if (sort !== INDIVIDUAL) this.sorts.set(name, sort);
    }
  }

  sortNamed(name: string): DeclaredSort | undefined {
    return this.sorts.get(name);
  }

  /** The symbol that was declared under this name. */
  symbolNamed(name: string): SymbolId | undefined {
    return this.declared.get(name);
  }

  /** The symbol that `"name"` stands for. */
  objectNamed(name: string): SymbolId {
    const { signature } = this;
    const sorted: SymbolId | undefined = signature.sorting && signature.named(sortedObjectName(name)).at(0);
    return sorted ?? signature.intern(name, 0, "object");
  }

  typeOf(symbol: SymbolId): SymbolType {
    this.types[symbol] ??= declaredType(this.signature, symbol);
    return this.types[symbol];
  }

  /** Gives the fault, if there is one. */
  declareSort(name: string): string | undefined {
    if (this.sorts.has(name)) return undefined;
    if (this.closed) return `the problem has no sort ${abridged(quoteName(name))}`;
    this.signature.sorting ??= new Sorting();
    this.sorts.set(name, this.signature.sorting.names.push(name) - 1);
    this.inUse = true;
    return undefined;
  }

  /** Gives the symbol, or else the fault. */
  declareSymbol(name: string, type: SymbolType): SymbolId | string {
    const { signature } = this;
    const namesakes: SymbolId[] = signature
      .named(name)
      .filter((symbol: SymbolId): boolean => /^(function|predicate)$/.test(signature.kinds[symbol]));
    const fault: string | undefined = this.clash(quoteName(name), type, namesakes);
    if (fault !== undefined) return fault;
    if (type.args.includes(BOOLEAN)) {
      if (this.closed) return "a certificate has no formulas as terms";
      this.hasBooleanArguments = true;
      signature.sorting ??= new Sorting();
    }
    const kind = type.result === BOOLEAN ? "predicate" : "function";
    const symbol: SymbolId = this.declare(signature.intern(name, type.args.length, kind), type);
    this.declared.set(name, symbol);
    return symbol;
  }

  /** Gives the symbol, or else the fault. */
  declareObject(name: string, sort: DeclaredSort): SymbolId | string {
    const { signature } = this;
    const type: SymbolType = { args: [], result: sort };
    const namesakes: SymbolId[] = signature
      .named(name)
      .filter((symbol: SymbolId): boolean => signature.kinds[symbol] === "object")
      .concat(signature.named(sortedObjectName(name)));
    const fault: string | undefined = this.clash(quoteObject(name), type, namesakes);
    if (fault !== undefined) return fault;
    if (sort === INDIVIDUAL) return this.declare(this.objectNamed(name), type);
    if (this.closed && namesakes.length === 0)
      return `the problem has no object ${abridged(quoteObject(name))}`;
    return this.declare(signature.sortedObject(name), type);
  }

  private declare(symbol: SymbolId, type: SymbolType): SymbolId {
    this.types[symbol] = type;
    this.declaredSymbols.add(symbol);
    this.signature.sorting?.declare(this.signature, symbol, type);
    this.inUse = true;
    return symbol;
  }

  /** A declared name is one symbol, so every earlier use of it must agree. */
  private clash(written: string, type: SymbolType, namesakes: readonly SymbolId[]): string | undefined {
    for (const symbol of namesakes) {
      const before: SymbolType = this.typeOf(symbol);
      if (before.result === type.result && before.args.join() === type.args.join()) continue;
      const how = this.declaredSymbols.has(symbol) || this.closed ? "it has" : "its use before this gave it";
      const { sorting } = this.signature;
      return `${abridged(written)} is declared as ${printType(sorting, type)}, but ${how} the type ${printType(sorting, before)}`;
    }
    return undefined;
  }

  /**
   * Gives the fault, if there is one. In `fof`, `p & q(p)` has two symbols named `p`. In `tff` it may be meant as TXF,
   * where they are one. Call this for each term of a `typed` formula, and for the first of each symbol. A certificate
   * writes `fof` formulas as typed ones.
   */
  useWithOneKind(symbol: SymbolId, typed: boolean): string | undefined {
    const { inTypedFormulas, signature } = this;
    if (this.closed || inTypedFormulas.has(symbol)) return undefined;
    if (typed) inTypedFormulas.add(symbol);
    else if (inTypedFormulas.size === 0) return undefined;
    const { names, arities, kinds } = signature;
    for (const other of signature.named(names[symbol])) {
      if (other === symbol || kinds[other] === "object" || arities[other] !== arities[symbol]) continue;
      if (!typed && !inTypedFormulas.has(other)) continue;
      return `${abridged(quoteName(names[symbol]))} is both a formula and a term; if it is one symbol, declare it and those that it is an argument of`;
    }
    return undefined;
  }

  /** Once all is read: if there are sorts, records the type of every symbol, also where it is the default. */
  declareDefaults(): void {
    const { signature } = this;
    for (let symbol = 1; signature.sorting && symbol < signature.size; symbol++)
      signature.sorting.declare(signature, symbol, this.typeOf(symbol));
  }

  /** Once a whole problem is read: gives `$i` its own equality in the formulas before the first sort too. */
  finish(bank: TermBank, formulas: InputFormula[]): InputFormula[] {
    const { signature } = this;
    if (signature.sorting === undefined) return formulas;
    // Boolean arguments have got a sort meanwhile.
    if (this.hasBooleanArguments) this.types.length = 0;
    this.declareDefaults();
    const sorted = (atom: Term): Term =>
      bank.symbol(atom) === EQUALITY ? bank.make(equalityOf(signature, INDIVIDUAL), bank.args(atom)) : atom;
    return formulas.map((input) => ({ ...input, formula: mapAtoms(input.formula, sorted) }));
  }
}

/** The type errors of one file. The parser notes where each term stands, in numbered slots. */
export class TypeCheck {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  /** `bound` has the sorts of the variables, by index. A free one has the sort `$i`. */
  constructor(
    private readonly lexer: Lexer,
    private readonly bank: TermBank,
    private readonly typing: Typing,
    private readonly bound: readonly (DeclaredSort | undefined)[],
  ) {}

  /** Notes the term that began at `start`, and has just ended. */
  note(slot: number, start: number): void {
    this.starts[slot] = start;
    this.ends[slot] = this.lexer.previousEnd;
  }

  /** Checks a term or an atom that began at `start`, and whose arguments are noted from `slot` on. */
  application(term: Term, hasNewSymbol: boolean, start: number, slot: number): void {
    const { bank, typing } = this;
    const symbol = bank.symbol(term);
    const name = bank.signature.names[symbol];
    const declared = hasNewSymbol ? typing.symbolNamed(name) : undefined;
    if (declared !== undefined) throw this.misused(term, declared, start);
    const { args } = typing.typeOf(symbol);
    for (let i = 0; i < args.length; i++) {
      const sort = this.sortOf(bank.arg(term, i));
      if (sort === args[i]) continue;
      const shown = abridged(quoteName(name));
      const why = typing.symbolNamed(name) === undefined ? `, since ${shown} is not declared` : "";
      throw this.mismatch(slot + i, sort, `argument ${i + 1} of ${shown} must have the sort`, args[i], why);
    }
  }

  /** The equality that compares these terms, which are noted from `slot` on. */
  equality(terms: readonly Term[], slot: number): SymbolId {
    const { signature } = this.bank;
    if (signature.sorting === undefined) return EQUALITY;
    const sort = this.sortOf(terms[0]);
    const odd = terms.findIndex((term) => this.sortOf(term) !== sort);
    if (odd < 0) return equalityOf(signature, sort);
    const other = `it is compared with ${this.written(slot)}, which has the sort`;
    throw this.mismatch(slot + odd, this.sortOf(terms[odd]), other, sort, "");
  }

  private sortOf(term: Term): DeclaredSort {
    if (term < 0) return this.bound[placeholderIndex(term)] ?? INDIVIDUAL;
    return this.typing.typeOf(this.bank.symbol(term)).result;
  }

  private written(slot: number): string {
    return this.lexer.excerpt(this.starts[slot], this.ends[slot]);
  }

  private mismatch(
    slot: number,
    has: DeclaredSort,
    need: string,
    wanted: DeclaredSort,
    why: string,
  ): ReadError {
    const [found, expected] = [has, wanted].map((sort) =>
      abridged(printSort(this.bank.signature.sorting, sort)),
    );
    const cause = `type error: ${this.written(slot)} has the sort ${found}, but ${need} ${expected}${why}`;
    return this.lexer.error("InputError", cause, this.starts[slot]);
  }

  /** `term` has the name of `declared`, but another arity or kind. */
  private misused(term: Term, declared: SymbolId, start: number): ReadError {
    const { lexer, bank } = this;
    const { sorting, names } = bank.signature;
    const type = this.typing.typeOf(declared);
    const written = lexer.excerpt(start);
    const given = bank.arity(term);
    if (given !== type.args.length) {
      const has = `${abridged(quoteName(names[declared]))} has the type ${printType(sorting, type)}`;
      const cause = `type error: ${written} has ${given} argument${given === 1 ? "" : "s"}, but ${has}`;
      return lexer.error("InputError", cause, start);
    }
    if (type.result === BOOLEAN) {
      const cause = `${written} has the type $o, and only tff and thf have formulas as terms`;
      return lexer.error("Inappropriate", cause, start);
    }
    const cause = `type error: ${written} has the sort ${printSort(sorting, type.result)}, but a formula must have the type $o`;
    return lexer.error("InputError", cause, start);
  }
}
