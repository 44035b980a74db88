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
}

/** The equality predicate, present in every signature. */
export const EQUALITY: SymbolId = 0;

/** Interned symbols. One name at two arities, or as two kinds, is two symbols. */
export class Signature {
  readonly names: string[] = ["="];
  readonly arities: number[] = [2];
  readonly kinds: SymbolKind[] = ["predicate"];
  /** Only of the symbols that are not the input's. */
  readonly origins: Map<SymbolId, Origin> = new Map();
  private readonly ids = new Map<string, SymbolId>();
  private readonly taken = new Set<string>();
  private readonly counters = new Map<string, number>();

  get size(): number {
    return this.names.length;
  }

  /** The symbol with this unquoted name. A quoted `'='` is an ordinary symbol, never `EQUALITY`. */
  intern(name: string, arity: number, kind: SymbolKind): SymbolId {
    const key = `${kind[0]}${arity}/${name}`;
    let symbol: SymbolId | undefined = this.ids.get(key);
    if (symbol === undefined) {
      symbol = this.names.length;
      this.ids.set(key, symbol);
      this.taken.add(name);
      this.names.push(name);
      this.arities.push(arity);
      this.kinds.push(kind);
    }
    return symbol;
  }

  /** A symbol whose name no symbol has yet, at any arity. */
  fresh(prefix: string, arity: number, kind: SymbolKind, origin?: Origin): SymbolId {
    let counter: number = this.counters.get(prefix) ?? 0;
    while (this.taken.has(`${prefix}${counter}`)) counter++;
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

  /** An independent signature with the same symbols under the same ids. */
  copy(): Signature {
    const copy = new Signature();
    for (let s = 1; s < this.size; s++) copy.intern(this.names[s], this.arities[s], this.kinds[s]);
    for (const [symbol, origin] of this.origins) copy.origins.set(symbol, origin);
    return copy;
  }
}
