import { BOOLEAN, type Signature, type SymbolId, type SymbolType } from "@splitlab/logic/internal";

/** Makes symbols whose names no symbol and no sort has. They count as the input's, so a model gives their values. */
export class NewSymbols {
  readonly made: SymbolId[] = [];
  private readonly sortNames: Set<string>;
  private readonly counters: Map<string, number> = new Map();

  constructor(private readonly signature: Signature) {
    this.sortNames = new Set(signature.sorting?.names);
  }

  name(prefix: string): string {
    for (let counter: number = this.counters.get(prefix) ?? 0; ; counter++) {
      const name: string = `${prefix}${counter}`;
      if (this.sortNames.has(name) || this.signature.named(name).length > 0) continue;
      this.counters.set(prefix, counter + 1);
      return name;
    }
  }

  symbol(prefix: string, type: SymbolType): SymbolId {
    const { signature } = this;
    const kind = type.result === BOOLEAN ? "predicate" : "function";
    const symbol: SymbolId = signature.intern(this.name(prefix), type.args.length, kind);
    signature.sorting?.declare(signature, symbol, type);
    this.made.push(symbol);
    return symbol;
  }
}
