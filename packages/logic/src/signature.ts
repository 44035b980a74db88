/** A symbol is its index in a `Signature`. */
export type SymbolId = number;

/** `object` is a TPTP distinct object; `element` names a member of a finite domain. */
export type SymbolKind = "predicate" | "function" | "object" | "element";

/** The equality predicate, present in every signature. */
export const EQUALITY: SymbolId = 0;

/** Interned symbols. One name at two arities, or as two kinds, is two symbols. */
export class Signature {
  readonly names: string[] = ["="];
  readonly arities: number[] = [2];
  readonly kinds: SymbolKind[] = ["predicate"];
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
  fresh(prefix: string, arity: number, kind: SymbolKind): SymbolId {
    let counter: number = this.counters.get(prefix) ?? 0;
    while (this.taken.has(`${prefix}${counter}`)) counter++;
    this.counters.set(prefix, counter + 1);
    return this.intern(`${prefix}${counter}`, arity, kind);
  }

  /** The constant that names element `index` of a finite domain. Its name is the index in decimal. */
  element(index: number): SymbolId {
    return this.intern(String(index), 0, "element");
  }

  /** An independent signature with the same symbols under the same ids. */
  copy(): Signature {
    const copy = new Signature();
    for (let s = 1; s < this.size; s++) copy.intern(this.names[s], this.arities[s], this.kinds[s]);
    return copy;
  }
}
