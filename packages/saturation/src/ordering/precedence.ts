/** The precedence, a total order on symbols, and the weights of the Knuth-Bendix ordering. */
import {
  type Clause,
  isAnyEquality,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { SaturationSettings } from "../settings.js";
import { mix, type SymbolTable } from "../terms/store.js";

export interface Symbols extends SymbolTable {
  /** A symbol with a greater rank is greater in the precedence. */
  readonly ranks: Int32Array;
  readonly occurrences: Int32Array;
}

/** Weights by rank stay below this, so that a large signature does not make every symbol a class of its own. */
const HEAVIEST = 8;
/** More than most arguments weigh, so that atoms are compared by their predicates first. */
const PREDICATE_STEP = 64;
/** What a symbol weighs more if the conjecture lacks it, so that terms are rewritten into the conjecture's. */
const FOREIGN_WEIGHT = 4;

function count(bank: TermBank, term: Term, occurrences: Int32Array): void {
  if (term < 0) return;
  occurrences[bank.symbol(term)]++;
  for (let i = 0; i < bank.arity(term); i++) count(bank, bank.arg(term, i), occurrences);
}

/** Positive if the first symbol is the greater. */
function comparison(
  precedence: SaturationSettings["precedence"],
  arities: Int32Array,
  occurrences: Int32Array,
  inConjecture: Int32Array,
): (f: SymbolId, g: SymbolId) => number {
  const rarer = (f: SymbolId, g: SymbolId): number => occurrences[g] - occurrences[f];
  const has = (arity: number, f: SymbolId, g: SymbolId): number =>
    Number(arities[f] === arity) - Number(arities[g] === arity);
  switch (precedence) {
    case "rare":
      return (f, g) => has(0, g, f) || rarer(f, g) || arities[f] - arities[g];
    case "frequent":
      return (f, g) => rarer(g, f);
    case "arity":
      return (f, g) => arities[f] - arities[g] || rarer(f, g);
    case "unary":
      return (f, g) => has(1, f, g) || arities[f] - arities[g] || rarer(f, g);
    case "first":
      return (f, g) => g - f;
    case "last":
      return (f, g) => f - g;
    case "goal":
      return (f, g) => Math.sign(inConjecture[g]) - Math.sign(inConjecture[f]) || rarer(f, g);
    case "scattered":
      return (f, g) => has(0, g, f) || mix(occurrences[f], f) - mix(occurrences[g], g);
  }
}

export function symbolsOf(
  bank: TermBank,
  clauses: readonly Clause[],
  settings: SaturationSettings,
  named: ReadonlyMap<SymbolId, Term>,
): Symbols {
  const { size, kinds } = bank.signature;
  const arities = Int32Array.from(bank.signature.arities);
  const isEquality = Uint8Array.from(arities, (_, symbol) => Number(isAnyEquality(bank.signature, symbol)));
  const occurrences = new Int32Array(size);
  const inConjecture = new Int32Array(size);
  for (const { literals, fromConjecture } of clauses) {
    for (const literal of literals) {
      count(bank, literal >> 1, occurrences);
      if (fromConjecture) count(bank, literal >> 1, inConjecture);
    }
  }
  const compare = comparison(settings.precedence, arities, occurrences, inConjecture);
  // Distinct objects and names come first, so that terms are rewritten to them, and predicates last.
  const layer = (f: SymbolId): number =>
    kinds[f] === "object" ? 0 : named.has(f) ? 1 : kinds[f] === "predicate" ? 3 : 2;
  const ascending = [...arities.keys()]
    .filter((symbol) => occurrences[symbol] > 0 || kinds[symbol] === "object")
    .sort((f, g) => layer(f) - layer(g) || compare(f, g) || f - g);
  const ranks = new Int32Array(size);
  const weights = new Int32Array(size).fill(1);
  const functions = ascending.filter((symbol) => kinds[symbol] !== "predicate");
  ascending.forEach((symbol, rank) => {
    ranks[symbol] = rank;
    if (settings.symbolWeights === "arity") weights[symbol] += arities[symbol];
    if (settings.symbolWeights === "rank" && rank < functions.length)
      weights[symbol] += Math.floor(rank * Math.min(1, HEAVIEST / functions.length));
    if (settings.symbolWeights === "predicates" && rank >= functions.length && isEquality[symbol] === 0)
      weights[symbol] += (rank - functions.length) * PREDICATE_STEP;
    if (settings.symbolWeights === "goal" && inConjecture[symbol] === 0 && kinds[symbol] !== "object")
      weights[symbol] += FOREIGN_WEIGHT;
  });
  // The greatest function may weigh nothing if it is unary. That orients i(x * y) = i(y) * i(x) as groups want.
  const greatest = functions.at(-1);
  if (settings.precedence === "unary" && greatest !== undefined && arities[greatest] === 1)
    weights[greatest] = 0;
  const foreign = Uint8Array.from(inConjecture, (times, symbol) =>
    Number(times === 0 && isEquality[symbol] === 0),
  );
  return { arities, weights, foreign, isEquality, ranks, occurrences };
}
