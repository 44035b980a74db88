import type { Sorting } from "./sorting.js";

/** A symbol is its index in a `Signature`. */
export type SymbolId = number;

/** `object` is a TPTP distinct object; `element` names a member of a finite domain. */
export type SymbolKind = "predicate" | "function" | "object" | "element";

/** Why the prover made a symbol up. */
export interface Origin {
  readonly kind: "skolem" | "definition" | "part" | "graph" | "name" | "element";
  /** The atoms of the formula or part that it was made for, or the one term. Worked out only when asked. */
  readonly standsFor?: () => readonly number[];
  /** The name of the input formula that needed it. */
  readonly formula?: string;
  readonly fromConjecture?: boolean;
  /** Set on the predicate that names what a question asks for. */
  readonly question?: true;
}

/** The equality predicate, present in every signature. */
export const EQUALITY: SymbolId = 0;

/** No name that can be written holds this. It starts the names of numbers, sorted objects and the equality of each sort. */
export const RESERVED = "\u001f";

/** A distinct object's name in TPTP's syntax. */
export const quoteObject = (name: string): string => `"${name.replace(/["\\]/g, "\\$&")}"`;

/** The name of the constant that stands for a distinct object of a declared sort. */
export const sortedObjectName = (name: string): string => RESERVED + quoteObject(name);

/** Interned symbols. One name at two arities, or as two kinds, is two symbols. */
export class Signature {
  readonly names: string[] = ["="];
  readonly arities: number[] = [2];
  readonly kinds: SymbolKind[] = ["predicate"];
  /** Only of the symbols that are not the input's. */
  readonly origins: Map<SymbolId, Origin> = new Map();
  /** Only of a problem that declares a sort. */
  sorting: Sorting | undefined;
  /** The newest symbol with each name, among those that have a namesakes entry. Read it through `newestNamed`. */
  private readonly newest = new Map<string, SymbolId>();
  /** For each symbol, the one before it that has its name, or 0. It catches up only when a name is looked for. */
  private readonly namesakes: SymbolId[] = [0];
  private readonly counters = new Map<string, number>();

  /** `outer` has the names that fresh symbols must avoid beside these: those of a problem that this is part of. */
  constructor(private readonly outer?: Signature) {
    this.sorting = outer?.sorting;
  }

  get size(): number {
    return this.names.length;
  }

  /** The symbol with this unquoted name. A quoted `'='` is an ordinary symbol, never `EQUALITY`. */
  intern(name: string, arity: number, kind: SymbolKind): SymbolId {
    for (let known = this.newestNamed(name); known !== 0; known = this.namesakes[known]) {
      if (this.arities[known] === arity && this.kinds[known] === kind) return known;
    }
    return this.add(name, arity, kind);
  }

  /** As `intern`, for a symbol that the caller knows to be new. */
  add(name: string, arity: number, kind: SymbolKind): SymbolId {
    this.arities.push(arity);
    this.kinds.push(kind);
    return this.names.push(name) - 1;
  }

  /** The symbols with this name, at any arity and of any kind. */
  named(name: string): SymbolId[] {
    const symbols: SymbolId[] = [];
    for (let each = this.newestNamed(name); each !== 0; each = this.namesakes[each]) symbols.push(each);
    return symbols;
  }

  /** A symbol whose name no symbol has yet, at any arity. */
  fresh(prefix: string, arity: number, kind: SymbolKind, origin?: Origin): SymbolId {
    let counter: number = this.counters.get(prefix) ?? 0;
    while (this.isTaken(`${prefix}${counter}`)) counter++;
    this.counters.set(prefix, counter + 1);
    const symbol = this.intern(`${prefix}${counter}`, arity, kind);
    if (origin !== undefined) this.origins.set(symbol, origin);
    return symbol;
  }

  /** The constant that names element `index` of a finite domain. Its name is the index in decimal. */
  element(index: number): SymbolId {
    const symbol = this.intern(String(index), 0, "element");
    if (!this.origins.has(symbol)) this.origins.set(symbol, { kind: "element" });
    return symbol;
  }

  /** The distinct object that stands for a number. Each value must have just one `spelling`. */
  number(spelling: string): SymbolId {
    return this.intern(RESERVED + spelling, 0, "object");
  }

  /** The constant that stands for a distinct object of a declared sort. An axiom keeps those of one sort apart. */
  sortedObject(name: string): SymbolId {
    return this.intern(sortedObjectName(name), 0, "function");
  }

  /** The name as people know it: a number's is its digits, and that of any equality is `=`. */
  shownName(symbol: SymbolId): string {
    const name = this.names[symbol];
    if (!name.startsWith(RESERVED)) return name;
    return this.kinds[symbol] === "predicate" ? "=" : name.slice(RESERVED.length);
  }

  /** An independent signature with the same symbols under the same ids. */
  copy(): Signature {
    const copy = new Signature(this.outer);
    copy.become(this);
    return copy;
  }

  /** Takes on the symbols of `other` under the same ids, and forgets any others. Cheap where the two begin alike. */
  become(other: Signature): void {
    const { names, arities, kinds, namesakes } = this;
    const agrees = (s: SymbolId): boolean =>
      names[s] === other.names[s] && arities[s] === other.arities[s] && kinds[s] === other.kinds[s];
    let shared = 1;
    while (shared < this.size && agrees(shared)) shared++;
    for (let s = namesakes.length - 1; s >= shared; s--) {
      if (namesakes[s] === 0) this.newest.delete(names[s]);
      else this.newest.set(names[s], namesakes[s]);
    }
    names.length = arities.length = kinds.length = shared;
    namesakes.length = Math.min(namesakes.length, shared);
    for (let s = shared; s < other.size; s++) this.add(other.names[s], other.arities[s], other.kinds[s]);
    this.sorting = other.sorting;
    this.counters.clear();
    this.origins.clear();
    for (const [symbol, origin] of other.origins) this.origins.set(symbol, origin);
  }

  private newestNamed(name: string): SymbolId {
    const { names, namesakes, newest } = this;
    for (let symbol = namesakes.length; symbol < names.length; symbol++) {
      namesakes.push(newest.get(names[symbol]) ?? 0);
      newest.set(names[symbol], symbol);
    }
    return newest.get(name) ?? 0;
  }

  private isTaken(name: string): boolean {
    return this.newestNamed(name) !== 0 || (this.outer?.isTaken(name) ?? false);
  }
}
