/** Symbols and terms as strategies see them. */
import type { Introduction, SymbolView, TermView } from "@splitlab/core";
import {
  addSymbols,
  type InputFormula,
  isAnyEquality,
  isParameter,
  printTerm,
  type SymbolId,
  symbolsOf,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

const CONJECTURE_ROLES: readonly string[] = ["conjecture", "negated_conjecture"];
export const isConjectured = ({ role, guessed }: InputFormula): boolean =>
  guessed === true || CONJECTURE_ROLES.includes(role);
const NO_ARGS: readonly TermView[] = Object.freeze([]);

class ViewedSymbol implements SymbolView {
  readonly id: number;
  readonly name: string;
  readonly arity: number;
  readonly equality: boolean;
  readonly kind: SymbolView["kind"];
  readonly #terms: TermViews;
  #introduced: Introduction | undefined;
  #inConjecture: boolean | undefined;

  constructor(symbol: SymbolId, terms: TermViews) {
    const { signature } = terms.bank;
    this.id = symbol;
    this.name = signature.shownName(symbol);
    this.arity = signature.arities[symbol];
    this.equality = isAnyEquality(signature, symbol);
    this.kind = signature.kinds[symbol];
    this.#terms = terms;
    Object.freeze(this);
  }

  get occurrences(): number {
    return this.#terms.occurrences[this.id] ?? 0;
  }

  get inConjecture(): boolean {
    this.#inConjecture ??= this.#terms.isInConjecture(this.id);
    return this.#inConjecture;
  }

  get introduced(): Introduction | undefined {
    this.#introduced ??= this.#terms.introduction(this.id);
    return this.#introduced;
  }

  toString(): string {
    return this.name;
  }
}

class ViewedTerm implements TermView {
  readonly symbol: SymbolView | undefined;
  readonly variable: boolean;
  readonly parameter: boolean;
  readonly weight: number;
  readonly depth: number;
  readonly ground: boolean;
  readonly #term: Term;
  readonly #terms: TermViews;
  #args: readonly TermView[] | undefined;

  constructor(term: Term, terms: TermViews) {
    const { bank } = terms;
    this.symbol = term < 0 ? undefined : terms.symbol(bank.symbol(term));
    this.parameter = isParameter(term);
    this.variable = term < 0 && !this.parameter;
    this.weight = bank.weight(term);
    this.depth = bank.depth(term);
    this.ground = bank.isGround(term);
    this.#term = term;
    this.#terms = terms;
    Object.freeze(this);
  }

  get args(): readonly TermView[] {
    this.#args ??= this.#terms.args(this.#term);
    return this.#args;
  }

  get placeholders(): number {
    return this.#terms.placeholders(this.#term);
  }

  toString(): string {
    return printTerm(this.#terms.bank, this.#term);
  }

  static termOf(value: unknown, terms: TermViews): Term | undefined {
    const genuine = typeof value === "object" && value !== null && #terms in value && #term in value;
    return genuine && value.#terms === terms ? value.#term : undefined;
  }
}

/** One view for each symbol and each term, so that a strategy can use them as keys. */
export class TermViews {
  private readonly symbols: (SymbolView | undefined)[] = [];
  private readonly terms: Map<Term, TermView> = new Map();
  private counted: Float64Array | undefined;
  private conjectured: Set<SymbolId> | undefined;

  /** `eachAtom` visits the atom of every literal that is searched. */
  constructor(
    readonly bank: TermBank,
    readonly formulas: readonly InputFormula[],
    private readonly eachAtom: (visit: (atom: Term, times: number) => void) => void,
  ) {}

  symbol(symbol: SymbolId): SymbolView {
    while (this.symbols.length <= symbol) this.symbols.push(undefined);
    this.symbols[symbol] ??= new ViewedSymbol(symbol, this);
    return this.symbols[symbol];
  }

  term(term: Term): TermView {
    let view = this.terms.get(term);
    if (view === undefined) {
      view = new ViewedTerm(term, this);
      this.terms.set(term, view);
    }
    return view;
  }

  /** The term behind `value`, if that is one of these views. */
  termOf(value: unknown): Term | undefined {
    return ViewedTerm.termOf(value, this);
  }

  args(term: Term): readonly TermView[] {
    if (term < 0 || this.bank.arity(term) === 0) return NO_ARGS;
    return Object.freeze(this.bank.args(term).map((arg) => this.term(arg)));
  }

  placeholders(term: Term): number {
    const { bank } = this;
    if (term < 0) return 1;
    if (bank.isGround(term)) return 0;
    let count = 0;
    for (let i = bank.arity(term) - 1; i >= 0; i--) count += this.placeholders(bank.arg(term, i));
    return count;
  }

  /** By symbol. */
  get occurrences(): Float64Array {
    if (this.counted === undefined) {
      const counted = new Float64Array(this.bank.signature.size);
      this.eachAtom((atom, times) => {
        for (const symbol of this.symbolsIn(atom)) counted[symbol] += times;
      });
      this.counted = counted;
    }
    return this.counted;
  }

  isInConjecture(symbol: SymbolId): boolean {
    const origin = this.bank.signature.origins.get(symbol);
    if (origin !== undefined) {
      const symbols = (): SymbolId[] => origin.standsFor?.().flatMap((term) => this.symbolsIn(term)) ?? [];
      const allAre = (all: SymbolId[]): boolean =>
        all.length > 0 && all.every((each) => this.symbol(each).inConjecture);
      return origin.fromConjecture ?? allAre(symbols());
    }
    this.conjectured ??= new Set(
      this.formulas.filter(isConjectured).flatMap(({ formula }) => symbolsOf(this.bank, formula)),
    );
    return this.conjectured.has(symbol);
  }

  introduction(symbol: SymbolId): Introduction | undefined {
    const origin = this.bank.signature.origins.get(symbol);
    if (origin === undefined) return undefined;
    const make = (): readonly TermView[] =>
      Object.freeze((origin.standsFor?.() ?? []).map((term) => this.term(term)));
    let standsFor: readonly TermView[] | undefined;
    return Object.freeze({
      kind: origin.kind,
      formula: origin.formula,
      get standsFor(): readonly TermView[] {
        standsFor ??= make();
        return standsFor;
      },
    });
  }

  private symbolsIn(term: Term): SymbolId[] {
    const found: SymbolId[] = [];
    addSymbols(this.bank, term, found);
    return found;
  }
}
