/**
 * Flattening trades each function for its graph, a predicate with one more argument for the value:
 * `p(f(X))` becomes `~graph(X, Y) | p(Y)`. Only variables and pinned constants remain as arguments.
 */

import type { Disjunctions } from "@splitlab/clausify/internal";
import {
  atomOf,
  COST,
  type Disjunction,
  EQUALITY,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  type Origin,
  renumber,
  type SymbolId,
  substituteLiteral,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";

export interface Graph {
  readonly function: SymbolId;
  readonly predicate: SymbolId;
  /** Whether it occurs positively. If not, several values for the same arguments do no harm. */
  positive: boolean;
  /** Whether it must reach every element that a variable can be, as in `f(X) = X`. */
  onto: boolean;
}

export interface FlatClauses extends Disjunctions {
  readonly graphs: readonly Graph[];
}

export function flatten(set: Disjunctions, pinned: ReadonlyMap<SymbolId, number>, meter: Meter): FlatClauses {
  const { bank } = set;
  const graphs = new Map<SymbolId, Graph>();
  const graphOf = (symbol: SymbolId): Graph => {
    let graph: Graph | undefined = graphs.get(symbol);
    if (graph === undefined) {
      const args = Array.from({ length: bank.signature.arities[symbol] }, (_, index) => variable(index));
      const origin: Origin = { kind: "graph", standsFor: () => [bank.make(symbol, args)] };
      const predicate = bank.signature.fresh("graph", args.length + 1, "predicate", origin);
      graph = { function: symbol, predicate, positive: false, onto: false };
      graphs.set(symbol, graph);
    }
    return graph;
  };
  const clauses: Disjunction[] = set.clauses.map((clause) => {
    const literals: Literal[] = flattenClause(bank, clause, pinned, graphOf);
    meter.spend(COST.graphLiteral * literals.length);
    return { literals, fromConjecture: clause.fromConjecture };
  });
  return { bank, clauses, graphs: [...graphs.values()] };
}

function flattenClause(
  bank: TermBank,
  clause: Disjunction,
  pinned: ReadonlyMap<SymbolId, number>,
  graphOf: (symbol: SymbolId) => Graph,
): Literal[] {
  const flat: Literal[] = [];
  const names = new Map<Term, Term>();
  const bindings = new Map<Term, Term>();
  let variables: number = clause.literals.reduce((most, l) => Math.max(most, bank.span(atomOf(l))), 0);

  const isFlat = (term: Term): boolean => term < 0 || pinned.has(bank.symbol(term));
  const resolve = (start: Term): Term => {
    let term: Term = start;
    while (bindings.has(term)) term = bindings.get(term) as Term;
    return term;
  };
  const graphAtom = (term: Term, value: Term): Term =>
    bank.make(graphOf(bank.symbol(term)).predicate, bank.args(term).map(nameOf).concat(value));
  const nameOf = (term: Term): Term => {
    if (isFlat(term)) return term;
    let name: Term | undefined = names.get(term);
    if (name === undefined) {
      name = variable(variables++);
      names.set(term, name);
      flat.push(literalOf(graphAtom(term, name), false));
    }
    return name;
  };

  const equations: Term[] = [];
  for (const literal of clause.literals) {
    const atom: Term = atomOf(literal);
    if (bank.symbol(atom) !== EQUALITY) {
      flat.push(literalOf(bank.make(bank.symbol(atom), bank.args(atom).map(nameOf)), isPositive(literal)));
    } else if (isPositive(literal)) equations.push(atom);
    else {
      const [left, right] = bank.args(atom).map(nameOf).map(resolve);
      if (left === right) continue;
      if (left < 0) bindings.set(left, right);
      else if (right < 0) bindings.set(right, left);
      else flat.push(literalOf(bank.make(EQUALITY, [left, right]), false));
    }
  }

  // One side of an equation needs no variable of its own: best one that has none yet.
  const merit = (side: Term): number => (isFlat(side) ? 0 : names.has(side) ? 1 : 2 + 1 / bank.weight(side));
  for (const atom of equations) {
    const [side, other] = bank.args(atom).sort((left, right) => merit(right) - merit(left));
    if (isFlat(side)) {
      flat.push(literalOf(atom, true));
      continue;
    }
    const graph: Graph = graphOf(bank.symbol(side));
    graph.positive = true;
    graph.onto ||= other < 0;
    flat.push(literalOf(graphAtom(side, nameOf(other)), true));
  }
  return renumber(bank, [...new Set(flat.map((literal) => substituteLiteral(bank, literal, resolve)))]);
}
