/**
 * The ground clauses for one size. Every atom has a *place* in one dense table, where each
 * predicate's atoms lie with the last argument running fastest; a *code* is a place and a sign,
 * packed like a literal.
 */
import { COST, IntList, type Meter, type SymbolId, type Term } from "@splitlab/logic/internal";
import type { FlatProblem } from "./flat-problem.js";

export interface Table {
  readonly symbol: SymbolId;
  readonly start: number;
  readonly length: number;
  readonly ranges: readonly number[];
  readonly strides: readonly number[];
}

/** Lays out the atoms of each predicate, when each sort has `sizes[sort]` elements. */
export function layOut({ bank, sorts }: FlatProblem, sizes: readonly number[]): Table[] {
  const tables: Table[] = [];
  let start = 0;
  for (const [symbol, positions] of sorts.symbols) {
    if (bank.signature.kinds[symbol] !== "predicate") continue;
    const ranges: number[] = positions.map((sort) => sizes[sort]);
    const strides: number[] = ranges.slice();
    let length = 1;
    for (let i: number = ranges.length - 1; i >= 0; i--) {
      strides[i] = length;
      length *= ranges[i];
    }
    tables.push({ symbol, start, length, ranges, strides });
    start += length;
  }
  return tables;
}

export const countAtoms = (tables: readonly Table[]): number =>
  tables.reduce((count, table) => count + table.length, 0);

export class Encoding {
  /** Each clause is its size, then its codes. */
  readonly data = new IntList();
  /** Whether the units alone rule this size out. */
  refuted = false;
  /** By code: whether it is a unit. */
  readonly units: Uint8Array;
  /** The stretches of `data` that hold instances of the conjecture's clauses. */
  readonly goals: { readonly from: number; readonly to: number }[] = [];
  private readonly stamps: Int32Array;
  private readonly bySymbol: Map<SymbolId, Table>;
  private stamp = 0;

  constructor(
    readonly problem: FlatProblem,
    readonly sizes: readonly number[],
    private readonly tables: readonly Table[],
    readonly meter: Meter,
  ) {
    const atoms: number = countAtoms(tables);
    meter.spend(atoms * COST.tableWord);
    this.units = new Uint8Array(2 * atoms);
    this.stamps = new Int32Array(2 * atoms);
    this.bySymbol = new Map(tables.map((table) => [table.symbol, table]));
  }

  table(predicate: SymbolId): Table {
    return this.bySymbol.get(predicate) as Table;
  }

  /** Adds the clause of the first `count` codes, simplified by the units so far. */
  add(codes: ArrayLike<number>, count: number = codes.length): void {
    const { units, stamps } = this;
    this.meter.spend((2 + count) * COST.encodedLiteral);
    this.data.reserve(count + 1);
    const data: Int32Array = this.data.data;
    const offset: number = this.data.length;
    const stamp: number = ++this.stamp;
    let end: number = offset + 1;
    for (let i = 0; i < count; i++) {
      const code: number = codes[i];
      if (units[code] !== 0 || stamps[code ^ 1] === stamp) return;
      if (units[code ^ 1] !== 0 || stamps[code] === stamp) continue;
      stamps[code] = stamp;
      data[end++] = code;
    }
    data[offset] = end - offset - 1;
    if (data[offset] === 0) this.refuted = true;
    if (data[offset] === 1) units[data[offset + 1]] = 1;
    this.data.length = end;
  }

  /** The clauses as literals over element constants; only the empty one, if it is there. Add none after this. */
  finish(): IntList {
    if (this.refuted) {
      const emptyClause = new IntList();
      emptyClause.push(0);
      return emptyClause;
    }
    const { bank } = this.problem;
    const { stamps } = this;
    const size: number = this.sizes.reduce((most, count) => Math.max(most, count), 1);
    const elements: Term[] = Array.from({ length: size }, (_, i) => bank.make(bank.signature.element(i)));
    const atoms = new Int32Array(stamps.length >> 1);
    const args: Term[] = [];
    for (const { symbol, start, length, ranges, strides } of this.tables) {
      for (let place: number = start; place < start + length; place++) {
        if ((stamps[place << 1] | stamps[(place << 1) | 1]) === 0) continue;
        this.meter.spend(COST.encodedAtom + ranges.length);
        for (let i = 0; i < ranges.length; i++)
          args[i] = elements[(((place - start) / strides[i]) | 0) % ranges[i]];
        atoms[place] = bank.make(symbol, args);
      }
    }
    const { data, length } = this.data;
    this.meter.spend(length * COST.tableWord);
    for (let at = 0; at < length; ) {
      const end: number = at + 1 + data[at];
      for (at++; at < end; at++) data[at] = (atoms[data[at] >> 1] << 1) | (data[at] & 1);
    }
    return this.data;
  }
}
