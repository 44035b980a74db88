/**
 * A discrimination tree: items under the symbols of their terms, read from left to right. It takes all
 * variables for one, so what it finds has still to be matched or unified.
 */
import type { SymbolId, Term, TermBank } from "@splitlab/logic/internal";
import { cached } from "../lists.js";
import { isVariable } from "../terms.js";
import type { Effort } from "./effort.js";

type Key = SymbolId | "variable";

class Node<Item> {
  readonly children = new Map<Key, Node<Item>>();
  readonly items: Item[] = [];
}

/** The parts of a query that are still to be read. */
type Rest = { readonly term: Term; readonly next: Rest } | undefined;

export class TermIndex<Item> {
  private readonly root = new Node<Item>();

  constructor(
    private readonly bank: TermBank,
    private readonly effort: Effort,
  ) {}

  add(term: Term, item: Item): void {
    this.descend(this.root, term).items.push(item);
  }

  /** Includes every item of whose term `term` is an instance. */
  generalising(term: Term): Item[] {
    return this.collect(this.root, { term, next: undefined }, false, []);
  }

  /** Includes every item whose term unifies with `term`. */
  unifying(term: Term): Item[] {
    return this.collect(this.root, { term, next: undefined }, true, []);
  }

  private descend(node: Node<Item>, term: Term): Node<Item> {
    const key: Key = isVariable(term) ? "variable" : this.bank.symbol(term);
    const child = cached(node.children, key, () => new Node<Item>());
    return isVariable(term) ? child : this.bank.args(term).reduce((at, arg) => this.descend(at, arg), child);
  }

  private collect(node: Node<Item>, rest: Rest, unifies: boolean, found: Item[]): Item[] {
    this.effort.spend(1 + node.items.length);
    if (rest === undefined) {
      for (const item of node.items) found.push(item);
      return found;
    }
    const { term, next } = rest;
    if (isVariable(term) && unifies) {
      for (const after of this.skip(node, 1, [])) this.collect(after, next, unifies, found);
      return found;
    }
    const general = node.children.get("variable");
    if (general) this.collect(general, next, unifies, found);
    const same = isVariable(term) ? undefined : node.children.get(this.bank.symbol(term));
    if (!same) return found;
    let inside = next;
    for (let i = this.bank.arity(term) - 1; i >= 0; i--)
      inside = { term: this.bank.arg(term, i), next: inside };
    return this.collect(same, inside, unifies, found);
  }

  /** The nodes that lie `count` whole terms below `node`. */
  private skip(node: Node<Item>, count: number, found: Node<Item>[]): Node<Item>[] {
    this.effort.spend();
    if (count === 0) found.push(node);
    else {
      for (const [key, child] of node.children)
        this.skip(child, count - 1 + (key === "variable" ? 0 : this.bank.signature.arities[key]), found);
    }
    return found;
  }
}
