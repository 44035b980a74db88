/** The finite model whose elements are the classes of a congruence closure. */
import {
  type FiniteModel,
  type Literal,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { CongruenceClosure } from "./congruence-closure.js";

const MAX_CELLS = 1 << 24;

/** `terms` are the closure's terms without its atoms. Undefined if the tables are too large to write down. */
export function closureModel(
  bank: TermBank,
  closure: CongruenceClosure,
  terms: readonly Term[],
  trueAtoms: Iterable<Term>,
): FiniteModel | undefined {
  const elements = new Map<Term, number>();
  const elementOf = (term: Term): number => {
    const root: Term = closure.find(term);
    if (!elements.has(root)) elements.set(root, elements.size);
    return elements.get(root) as number;
  };
  // Arguments of the widest symbols get the lowest numbers, which keeps those tables small.
  const ranges = new Map<SymbolId, number[]>();
  for (const term of [...terms].sort((s, t) => bank.arity(t) - bank.arity(s))) {
    const known: number[] = ranges.get(bank.symbol(term)) ?? [];
    ranges.set(
      bank.symbol(term),
      bank.args(term).map((arg, i) => Math.max(known[i] ?? 1, elementOf(arg) + 1)),
    );
  }
  const functions = new Map<SymbolId, Int32Array>();
  let cells = 0;
  for (const [symbol, range] of ranges) {
    const size: number = range.reduce((product, factor) => product * factor, 1);
    cells += size;
    if (cells > MAX_CELLS) return undefined;
    functions.set(symbol, new Int32Array(size));
  }
  for (const term of terms) {
    const range = ranges.get(bank.symbol(term)) as number[];
    const cell: number = bank.args(term).reduce((at, arg, i) => at * range[i] + elementOf(arg), 0);
    (functions.get(bank.symbol(term)) as Int32Array)[cell] = elementOf(term);
  }
  const literals = new Set<Literal>();
  for (const atom of trueAtoms) {
    const args: Term[] = bank.args(atom).map((arg) => bank.make(bank.signature.element(elementOf(arg))));
    literals.add(literalOf(bank.make(bank.symbol(atom), args), true));
  }
  // An object that no clause mentions still needs an element of its own.
  let size: number = elements.size;
  bank.signature.kinds.forEach((kind, symbol) => {
    if (kind === "object" && !functions.has(symbol)) functions.set(symbol, Int32Array.of(size++));
  });
  return { kind: "finite", bank, size: Math.max(1, size), ranges, functions, literals: [...literals] };
}
