/**
 * A perfect discrimination tree finds the stored patterns that generalise a term. A pattern is the path
 * of its symbols in preorder, its variables numbered in order of appearance, and is matched on the way down.
 */
import { grown, type SymbolId } from "@splitlab/logic/internal";
import type { Tally } from "../costs.js";
import { ARGS, ARITY, type Term, type TermStore } from "../terms/store.js";
import { LEAF, NEWEST, NO_NODE, type Node, OTHER_CHILD, ROOT, SIBLING, Trie } from "./trie.js";

/** Looks at the values of one pattern that matches. Gives true to end the search. */
export interface Visitor<Value> {
  visit(values: readonly Value[]): boolean;
}

export class DiscriminationTree<Value> {
  /** During a visit: the images of the pattern's variables, in their order of appearance. */
  images: Int32Array = new Int32Array(32);
  private readonly trie = new Trie<Value>();
  /** The subterms that are still to be matched, the next on top. */
  private pending: Int32Array = new Int32Array(64);
  private since = 0;

  constructor(
    private readonly terms: TermStore,
    private readonly tally: Tally,
    private readonly visitor: Visitor<Value>,
  ) {}

  /** With `crossed`, `pattern` is an equation and is stored from right to left. Gives the leaf, for `remove`. */
  add(pattern: Term, crossed: boolean, value: Value, time = 1): Node {
    const { terms, trie } = this;
    const variables: Term[] = [];
    let node = ROOT;
    const write = (term: Term, reversed: boolean): void => {
      if (term < 0 && !variables.includes(term)) variables.push(term);
      node = trie.descend(node, term < 0 ? ~variables.indexOf(term) : terms.data[term]);
      const arity = term < 0 ? 0 : terms.data[term + ARITY];
      for (let i = 0; i < arity; i++) write(terms.arg(term, reversed ? arity - 1 - i : i), false);
    };
    write(pattern, crossed);
    const size = terms.size(pattern);
    if (size > this.pending.length) this.pending = grown(this.pending, size);
    if (variables.length > this.images.length) this.images = grown(this.images, variables.length);
    this.tally.entries++;
    this.tally.nodes += size;
    trie.open(node, time).push(value);
    return node;
  }

  remove(leaf: Node, isGone: (value: Value) => boolean): void {
    const { trie } = this;
    const index = trie.data[leaf + LEAF] - 1;
    this.tally.scans += trie.leaves[index].length;
    trie.leaves[index] = trie.leaves[index].filter((value) => !isGone(value));
    if (trie.leaves[index].length === 0) trie.close(leaf);
  }

  /** Visits the generalisations of `term`, but for some added no later than `since`. Gives whether it was ended. */
  search(term: Term, since = 0): boolean {
    if (this.trie.data[ROOT + NEWEST] <= since) return false;
    this.since = since;
    this.pending[0] = term;
    return this.walk(ROOT, 1, 0);
  }

  /** As `search` for the equation `left = right`, which need not have been made. */
  searchEquation(equality: SymbolId, left: Term, right: Term): boolean {
    const node = this.trie.symbolChild(ROOT, equality);
    this.since = 0;
    this.pending[0] = right;
    this.pending[1] = left;
    return node !== NO_NODE && this.walk(node, 2, 0);
  }

  private walk(node: Node, height: number, bound: number): boolean {
    const { trie, pending, images, since } = this;
    const nodes = trie.data;
    this.tally.nodes++;
    if (height === 0) return this.visitor.visit(trie.leaves[nodes[node + LEAF] - 1]);
    const top = height - 1;
    const term = pending[top];
    if (term > 0) {
      const { data } = this.terms;
      const child = trie.symbolChild(node, data[term]);
      if (nodes[child + NEWEST] > since) {
        const arity = data[term + ARITY];
        for (let i = 0; i < arity; i++) pending[top + i] = data[term + ARGS + arity - 1 - i];
        if (this.walk(child, top + arity, bound)) return true;
      }
    }
    for (let child = nodes[node + OTHER_CHILD]; child !== NO_NODE; child = nodes[child + SIBLING]) {
      const index = ~nodes[child];
      if (nodes[child + NEWEST] <= since) continue;
      if (index === bound) {
        images[index] = term;
        if (this.walk(child, top, bound + 1)) return true;
      } else if (images[index] === term && this.walk(child, top, bound)) return true;
    }
    pending[top] = term;
    return false;
  }
}
