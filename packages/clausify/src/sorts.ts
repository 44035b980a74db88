/**
 * Sort inference. Two argument positions have one sort if a variable or a symbol stands in both.
 * A refutation never needs a term outside its sort, and a model can give each sort its own size.
 */

import {
  atomOf,
  COST,
  isAnyEquality,
  type Meter,
  placeholderIndex,
  type SymbolId,
  type Term,
} from "@splitlab/logic/internal";
import { type Disjunctions, distinctObjects } from "./clause-set.js";
import { Partition } from "./partition.js";

/** A sort is a number below `Sorts.count`. */
export type Sort = number;

export interface Sorts {
  readonly count: number;
  /** For each symbol in use, the sorts of its arguments, and then of its value unless it is a predicate. */
  readonly symbols: ReadonlyMap<SymbolId, readonly Sort[]>;
  /** For each clause, the sorts of its variables. */
  readonly variables: readonly (readonly Sort[])[];
}

export interface SortOptions {
  /** Without it, everything has the one sort 0. */
  readonly sorts: boolean;
  /** As `identity`, an equation only joins its own two sides, and equality is not among the symbols. */
  readonly equality: "predicate" | "identity";
}

/** The finest sorts of `set`. All distinct objects share one, so that a model keeps them apart. */
export function inferSorts(set: Disjunctions, options: SortOptions, meter: Meter): Sorts {
  const { bank } = set;
  const { arities, kinds } = bank.signature;
  const classes = new Partition();
  const newNode = (): number => (options.sorts || classes.size === 0 ? classes.add() : 0);
  const symbols = new Map<SymbolId, number[]>();
  const nodesOf = (symbol: SymbolId): number[] => {
    let nodes: number[] | undefined = symbols.get(symbol);
    if (nodes === undefined) {
      nodes = Array.from({ length: arities[symbol] + (kinds[symbol] === "predicate" ? 0 : 1) }, newNode);
      symbols.set(symbol, nodes);
    }
    return nodes;
  };
  const visitArguments = (term: Term, variables: number[]): number[] => {
    const nodes: number[] = nodesOf(bank.symbol(term));
    meter.spend(COST.sortAtom + nodes.length);
    for (let i = 0; i < bank.arity(term); i++) classes.join(nodes[i], visit(bank.arg(term, i), variables));
    return nodes;
  };
  const visit = (term: Term, variables: number[]): number => {
    if (term > 0) return visitArguments(term, variables)[bank.arity(term)];
    variables[placeholderIndex(term)] ??= newNode();
    return variables[placeholderIndex(term)];
  };

  const objects: SymbolId[] = distinctObjects(bank);
  for (const object of objects) classes.join(nodesOf(objects[0])[0], nodesOf(object)[0]);
  const variables: number[][] = set.clauses.map((clause) => {
    const nodes: number[] = [];
    for (const literal of clause.literals) {
      const atom: Term = atomOf(literal);
      if (options.equality === "identity" && isAnyEquality(bank.signature, bank.symbol(atom))) {
        classes.join(visit(bank.arg(atom, 0), nodes), visit(bank.arg(atom, 1), nodes));
      } else visitArguments(atom, nodes);
    }
    return nodes;
  });

  const sorts = new Map<number, Sort>();
  for (const nodes of [...symbols.values(), ...variables]) {
    for (let i = 0; i < nodes.length; i++) {
      const node: number = classes.find(nodes[i]);
      if (!sorts.has(node)) sorts.set(node, sorts.size);
      nodes[i] = sorts.get(node) as Sort;
    }
  }
  return { count: sorts.size, symbols, variables };
}

/** How many literals all instances of the clauses have, when each sort has `sizes[sort]` members. */
export function countGroundLiterals(set: Disjunctions, sorts: Sorts, sizes: readonly number[]): number {
  let total = 0;
  for (const [index, clause] of set.clauses.entries()) {
    total += sorts.variables[index].reduce((count, sort) => count * sizes[sort], clause.literals.length);
  }
  return total;
}
