/**
 * Where reasoning from the axioms meets reasoning from the conjecture. Two waiting Asserts that contradict each
 * other close the branch as soon as either is made, however heavy they are.
 */
import type { LiteralView, SymbolView, TermView } from "@splitlab/core";
import { unifiable } from "./unify.js";

/** Only this many symbols of a literal are indexed. */
const KEY_LENGTH = 8;
/** A strategy's computing is not charged, so it limits itself: a look-up tries this many nodes and literals. */
const EFFORT = 100;

/** `undefined` stands for any placeholder. */
type Key = SymbolView | undefined;

/** A node of a discrimination tree. */
class Node {
  readonly children: Map<Key, Node> = new Map();
  readonly literals: LiteralView[] = [];
}

function addSubterms(term: TermView, found: TermView[]): TermView[] {
  found.push(term);
  for (const arg of term.args) if (found.length < KEY_LENGTH) addSubterms(arg, found);
  return found;
}

export class Meetings {
  private positive: Node = new Node();
  private negative: Node = new Node();
  private effort: number = 0;

  /** Adds a waiting literal. Gives whether one that contradicts it was found. */
  arrive(literal: LiteralView): boolean {
    const subterms = addSubterms(literal, []);
    let node = literal.positive ? this.positive : this.negative;
    for (const { symbol } of subterms) {
      const child = node.children.get(symbol) ?? new Node();
      node.children.set(symbol, child);
      node = child;
    }
    node.literals.push(literal);
    this.effort = EFFORT;
    return this.finds(literal.positive ? this.negative : this.positive, subterms, 0, 0);
  }

  /** The search has gone back, so no Assert waits. */
  clear(): void {
    if (this.positive.children.size > 0) this.positive = new Node();
    if (this.negative.children.size > 0) this.negative = new Node();
  }

  /** Compares what lies below `node` with the query from `at` on, after skipping `skip` of the tree's terms. */
  private finds(node: Node, query: readonly TermView[], at: number, skip: number): boolean {
    if (this.effort-- <= 0) return false;
    for (const literal of node.literals) {
      if (this.effort-- <= 0) return false;
      if (unifiable(query[0], literal)) return true;
    }
    // Past the end of the query's key, anything may follow.
    if (skip > 0 || at >= query.length) {
      for (const [symbol, child] of node.children) {
        if (this.finds(child, query, at, Math.max(skip, 1) - 1 + (symbol?.arity ?? 0))) return true;
        if (this.effort <= 0) break;
      }
      return false;
    }
    const { symbol, weight } = query[at];
    if (symbol === undefined) return node.children.size > 0 && this.finds(node, query, at + 1, 1);
    const same = node.children.get(symbol);
    const general = node.children.get(undefined);
    if (same !== undefined && this.finds(same, query, at + 1, 0)) return true;
    return general !== undefined && this.finds(general, query, at + weight, 0);
  }
}
