/** The finite model whose elements are the classes of a congruence closure. */
import { applicationsOf, isEquality, leftOf, Partition, rightOf } from "@splitlab/clausify/internal";
import {
  atomOf,
  type Clause,
  equalityOfValue,
  type FiniteModel,
  type Literal,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

const SMALL_TABLE = 1000;
const MAX_CELLS = 1 << 24;

/** Numbers the classes as they are asked for. Each sort counts from 0, so that one does not widen another's tables. */
class Elements {
  private readonly classes: Partition;
  private readonly numbers: Map<number, number> = new Map();
  /** By the equality of a sort. */
  private readonly sizes: Map<SymbolId, number> = new Map();

  constructor(
    private readonly bank: TermBank,
    equations: readonly Literal[],
  ) {
    this.classes = new Partition(bank.count);
    for (const each of equations)
      this.classes.join(bank.serial(leftOf(bank, each)), bank.serial(rightOf(bank, each)));
  }

  get size(): number {
    return [...this.sizes.values()].reduce((most: number, size: number): number => Math.max(most, size), 1);
  }

  of(term: Term): number {
    const root = this.classes.find(this.bank.serial(term));
    if (!this.numbers.has(root)) this.numbers.set(root, this.fresh(this.bank.symbol(term)));
    return this.numbers.get(root) as number;
  }

  /** A new element of the sort that `symbol` gives. */
  fresh(symbol: SymbolId): number {
    const sort = equalityOfValue(this.bank.signature, symbol);
    const element = this.sizes.get(sort) ?? 0;
    this.sizes.set(sort, element + 1);
    return element;
  }
}

/** A term, and the elements that its arguments are. */
interface Entry {
  readonly term: Term;
  readonly tuple: readonly number[];
}

const cellsOf = (range: readonly number[]): number =>
  range.reduce((product: number, factor: number): number => product * factor, 1);

/** How many elements each argument of a function tells apart. A large table ignores those that no value depends on. */
function rangeOf(entries: readonly Entry[], elementOf: (term: Term) => number): number[] {
  const range = entries[0].tuple.map((_: number, i: number): number =>
    entries.reduce((most: number, { tuple }: Entry): number => Math.max(most, tuple[i] + 1), 1),
  );
  for (let place = range.length - 1; place >= 0 && cellsOf(range) > SMALL_TABLE; place--) {
    const values = new Map<string, number>();
    const agrees = ({ term, tuple }: Entry): boolean => {
      const key = tuple.filter((_: number, i: number): boolean => i !== place && range[i] > 1).join();
      if (!values.has(key)) values.set(key, elementOf(term));
      return values.get(key) === elementOf(term);
    };
    if (entries.every(agrees)) range[place] = 1;
  }
  return range;
}

/**
 * `truths` are the true atoms of `clauses`, with further equations that close them under congruence.
 * Undefined if the tables are too large to write down.
 */
export function classModel(
  bank: TermBank,
  truths: readonly Literal[],
  clauses: readonly Clause[],
): FiniteModel | undefined {
  const { signature } = bank;
  const isEquation = (literal: Literal): boolean => isEquality(bank, literal);
  const elements = new Elements(bank, truths.filter(isEquation));
  const terms = applicationsOf(bank, clauses).filter(
    (term: Term): boolean => signature.kinds[bank.symbol(term)] !== "predicate",
  );
  // Arguments of the widest symbols get the lowest numbers, which keeps those tables small.
  const entries = new Map<SymbolId, Entry[]>();
  const elementOf = (term: Term): number => elements.of(term);
  for (const term of terms.sort((s: Term, t: Term): number => bank.arity(t) - bank.arity(s))) {
    const entry: Entry = { term, tuple: bank.args(term).map(elementOf) };
    if (entries.get(bank.symbol(term))?.push(entry) === undefined) entries.set(bank.symbol(term), [entry]);
  }
  const ranges = new Map<SymbolId, number[]>();
  const functions = new Map<SymbolId, Int32Array>();
  let cells = 0;
  for (const [symbol, own] of entries) {
    const range = rangeOf(own, elementOf);
    cells += cellsOf(range);
    if (cells > MAX_CELLS) return undefined;
    const table = new Int32Array(cellsOf(range));
    const within = (at: number, arg: number, i: number): number =>
      at * range[i] + Math.min(arg, range[i] - 1);
    for (const { term, tuple } of own) table[tuple.reduce(within, 0)] = elementOf(term);
    ranges.set(symbol, range);
    functions.set(symbol, table);
  }
  const literals = new Set<Literal>();
  const named = (arg: Term): Term => bank.make(signature.element(elements.of(arg)));
  for (const truth of truths) {
    if (isEquation(truth)) continue;
    literals.add(literalOf(bank.make(bank.symbol(atomOf(truth)), bank.args(atomOf(truth)).map(named)), true));
  }
  // An object that no clause mentions still needs an element of its own.
  for (let symbol = 0; symbol < signature.size; symbol++)
    if (signature.kinds[symbol] === "object" && !functions.has(symbol))
      functions.set(symbol, Int32Array.of(elements.fresh(symbol)));
  return { kind: "finite", bank, size: elements.size, ranges, functions, literals: [...literals] };
}
