/**
 * A perfect discrimination tree of the left sides of rules, matched against interned terms. Each node
 * knows its newest rule, so a term that was irreducible before is tried against later rules only.
 */
import {
  ARGS,
  ARITY,
  grown,
  IntList,
  type Meter,
  placeholderIndex,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { Rule } from "./rules.js";

// A node's fields. A key is a symbol, or the complement of a variable's rank by first occurrence.
const KEY = 0;
const SIBLING = 1;
const CHILD = 2;
const NEWEST = 3;
const NODE = 4;

/** A rule, and the variables of its left side in order of first occurrence. */
interface Entry {
  readonly rule: Rule;
  readonly variables: readonly number[];
  readonly date: number;
}

export class RuleIndex {
  /** How many rules have been added. A rule's date is this number just after it came. */
  date = 0;
  /** While `accept` runs: the image of each variable of the rule, or 0 if its left side lacks it. */
  bindings: Int32Array = new Int32Array(16);
  private readonly nodes = new IntList();
  /** The node under which each symbol's left sides lie. Its children are ordered newest first. */
  private readonly roots: Int32Array;
  private readonly leaves: Entry[][] = [];
  private ranked: Int32Array = new Int32Array(16);
  /** The subterms still to be matched, the next one on top. */
  private pending: Int32Array = new Int32Array(16);
  private data: Int32Array = new Int32Array(0);
  private since = 0;
  private visited = 0;

  constructor(
    private readonly bank: TermBank,
    symbols: number,
    private readonly meter: Meter,
    private readonly accept: (rule: Rule) => boolean,
  ) {
    this.roots = new Int32Array(symbols);
    this.addNode(0);
  }

  add(rule: Rule): void {
    const { bank } = this;
    const date: number = ++this.date;
    const variables: number[] = [];
    this.roots[bank.symbol(rule.left)] ||= this.addNode(0);
    let node: number = this.roots[bank.symbol(rule.left)];
    this.nodes.data[node + NEWEST] = date;
    const descend = (term: Term): void => {
      if (term < 0 && !variables.includes(placeholderIndex(term))) variables.push(placeholderIndex(term));
      node = this.promote(node, term < 0 ? ~variables.indexOf(placeholderIndex(term)) : bank.symbol(term));
      if (term > 0) bank.args(term).forEach(descend);
    };
    bank.args(rule.left).forEach(descend);
    // A leaf has no child, so that field holds the complement of its place in `leaves`.
    this.nodes.data[node + CHILD] ||= ~(this.leaves.push([]) - 1);
    this.leaves[~this.nodes.data[node + CHILD]].push({ rule, variables, date });
    const room: number = bank.weight(rule.left) + rule.span;
    if (room > this.pending.length) {
      this.pending = grown(this.pending, room);
      this.ranked = grown(this.ranked, room);
      this.bindings = grown(this.bindings, room);
    }
    this.meter.spent += 5 * room;
  }

  /** The first accepted live rule after the date `since` whose left side generalises the application `term` of `bank`. */
  find(bank: TermBank, term: Term, since: number): Rule | undefined {
    const data: Int32Array = bank.data;
    const root: number = this.roots[data[term]];
    if (this.nodes.data[root + NEWEST] <= since) return undefined;
    const arity: number = data[term + ARITY];
    for (let i = 0; i < arity; i++) this.pending[arity - 1 - i] = data[term + ARGS + i];
    this.data = data;
    this.since = since;
    const rule: Rule | undefined = this.search(root, arity, 0);
    this.meter.spent += 2 * this.visited;
    this.visited = 0;
    return rule;
  }

  private search(node: number, top: number, bound: number): Rule | undefined {
    const nodes: Int32Array = this.nodes.data;
    if (top === 0) return this.tryLeaf(this.leaves[~nodes[node + CHILD]]);
    const { data, pending, ranked, since } = this;
    const term: Term = pending[top - 1];
    const symbol: number = term < 0 ? -1 : data[term];
    for (let next: number = nodes[node + CHILD]; nodes[next + NEWEST] > since; next = nodes[next + SIBLING]) {
      const key: number = nodes[next + KEY];
      let newTop: number = top - 1;
      let newBound: number = bound;
      if (key >= 0) {
        if (key !== symbol) continue;
        for (let i: number = data[term + ARITY] - 1; i >= 0; i--) pending[newTop++] = data[term + ARGS + i];
      } else if (~key === bound) ranked[newBound++] = term;
      else if (ranked[~key] !== term) continue;
      this.visited++;
      const rule: Rule | undefined = this.search(next, newTop, newBound);
      if (rule !== undefined) return rule;
    }
    pending[top - 1] = term;
    return undefined;
  }

  private tryLeaf(entries: readonly Entry[]): Rule | undefined {
    const { bindings, ranked } = this;
    for (let e: number = entries.length - 1; e >= 0 && entries[e].date > this.since; e--) {
      const { rule, variables } = entries[e];
      this.visited++;
      if (!rule.unit.alive) continue;
      for (let i: number = 0; i < rule.span; i++) bindings[i] = 0;
      for (let i = 0; i < variables.length; i++) bindings[variables[i]] = ranked[i];
      if (this.accept(rule)) return rule;
    }
    return undefined;
  }

  /** Makes the child with this key the first and newest one, adding it if need be. */
  private promote(parent: number, key: number): number {
    let link: number = parent + CHILD;
    let node: number = this.nodes.data[link];
    while (node !== 0 && this.nodes.data[node + KEY] !== key) {
      link = node + SIBLING;
      node = this.nodes.data[link];
      this.visited++;
    }
    node ||= this.addNode(key);
    const nodes: Int32Array = this.nodes.data;
    nodes[link] = nodes[node + SIBLING];
    nodes[node + SIBLING] = nodes[parent + CHILD];
    nodes[parent + CHILD] = node;
    nodes[node + NEWEST] = this.date;
    return node;
  }

  private addNode(key: number): number {
    this.nodes.push(key);
    for (let i = 1; i < NODE; i++) this.nodes.push(0);
    return this.nodes.length - NODE;
  }
}
