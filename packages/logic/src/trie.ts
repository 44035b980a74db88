/**
 * A discrimination tree over flat terms, in typed arrays. Entries leave in the opposite order to
 * that in which they came, which is all that a context needs and makes removal a few pops.
 */
import { COST } from "./costs.js";
import type { FlatTerm } from "./flat-term.js";
import { grown, IntList } from "./int-list.js";
import type { Meter } from "./meter.js";

// A node's fields. Children by symbol and by placeholder are two lists; symbols are also hashed.
const KEY = 0;
const PARENT = 1;
const SIBLING = 2;
const SYMBOL_CHILD = 3;
const PLACEHOLDER_CHILD = 4;
const SAME_BUCKET = 5;
const ENTRY = 6;
const NODE = 8;
const ROOT = NODE;

// An entry's fields. The last is how many nodes there were before it came.
const VALUE = 0;
const OLDER = 1;
const LEAF = 2;
const NODES_BEFORE = 3;
const ENTRY_SIZE = 4;

const ANY = -1;

export class Trie {
  private nodes: Int32Array = new Int32Array(NODE * 4);
  private end: number = ROOT + NODE;
  private buckets: Int32Array = new Int32Array(4);
  private readonly entries = new IntList();
  private bindings: Int32Array = new Int32Array(8);
  private visited = 0;

  /** A `perfect` tree tells placeholders apart, which `generalisations` needs. */
  constructor(
    private readonly arities: readonly number[],
    private readonly perfect: boolean,
    private readonly meter: Meter,
  ) {
    this.entries.length = ENTRY_SIZE;
  }

  get size(): number {
    return this.entries.length / ENTRY_SIZE - 1;
  }

  insert(term: FlatTerm, value: number): void {
    const before: number = this.end;
    let node: number = ROOT;
    for (let i = 0; i < term.length; i++) {
      const key: number = term.keys[i] < 0 && !this.perfect ? ANY : term.keys[i];
      node = this.child(node, key) || this.addChild(node, key);
    }
    if (term.placeholders > this.bindings.length) this.bindings = grown(this.bindings, term.placeholders);
    const entry: number = this.entries.length;
    this.entries.push(value);
    this.entries.push(this.nodes[node + ENTRY]);
    this.entries.push(node);
    this.entries.push(before);
    this.nodes[node + ENTRY] = entry;
    this.meter.spent += term.length * COST.trieInsertion;
  }

  /** Removes the newest entry. */
  pop(): void {
    const { nodes, entries } = this;
    entries.length -= ENTRY_SIZE;
    const entry: number = entries.length;
    nodes[entries.data[entry + LEAF] + ENTRY] = entries.data[entry + OLDER];
    while (this.end > entries.data[entry + NODES_BEFORE]) {
      this.end -= NODE;
      const node: number = this.end;
      const key: number = nodes[node + KEY];
      const parent: number = nodes[node + PARENT];
      nodes[parent + (key < 0 ? PLACEHOLDER_CHILD : SYMBOL_CHILD)] = nodes[node + SIBLING];
      if (key >= 0) this.buckets[this.bucket(parent, key)] = nodes[node + SAME_BUCKET];
    }
  }

  /** The value of some entry that generalises `query`, or -1. With `all`, adds every such value to it instead. */
  generalisations(query: FlatTerm, all?: IntList): number {
    const found: number = this.generalise(ROOT, query, 0, 0, all);
    this.settle();
    return found;
  }

  /** Adds to `out` the entries that may unify with `query`, or with `instancesOnly` be instances of it. */
  unifiable(query: FlatTerm, out: IntList, instancesOnly = false): void {
    this.unify(ROOT, query, 0, 0, out, instancesOnly);
    this.settle();
  }

  private settle(): void {
    this.meter.spent += this.visited * COST.trieNode;
    this.visited = 0;
  }

  private generalise(start: number, query: FlatTerm, from: number, bound: number, all?: IntList): number {
    const { nodes, bindings } = this;
    let node: number = start;
    for (let at: number = from; at < query.length; at++) {
      this.visited++;
      for (let next: number = nodes[node + PLACEHOLDER_CHILD]; next !== 0; next = nodes[next + SIBLING]) {
        const index: number = ~nodes[next + KEY] >> 1;
        if (index === bound) bindings[index] = at;
        else if (!query.same(bindings[index], at)) continue;
        const found: number = this.generalise(next, query, query.ends[at], Math.max(bound, index + 1), all);
        if (found >= 0) return found;
      }
      node = query.keys[at] < 0 ? 0 : this.child(node, query.keys[at]);
      if (node === 0) return -1;
    }
    if (all === undefined)
      return nodes[node + ENTRY] === 0 ? -1 : this.entries.data[nodes[node + ENTRY] + VALUE];
    this.collect(node, all);
    return -1;
  }

  /** `skip` is how many stored subterms are still to be passed over, for a placeholder of the query. */
  private unify(
    start: number,
    query: FlatTerm,
    from: number,
    skip: number,
    out: IntList,
    instancesOnly: boolean,
  ): void {
    const nodes: Int32Array = this.nodes;
    let node: number = start;
    let at: number = from;
    let skipping: number = skip;
    while (skipping === 0) {
      this.visited++;
      if (at === query.length) {
        this.collect(node, out);
        return;
      }
      const key: number = query.keys[at];
      if (key < 0) skipping = 1;
      else {
        let next: number = instancesOnly ? 0 : nodes[node + PLACEHOLDER_CHILD];
        for (; next !== 0; next = nodes[next + SIBLING])
          this.unify(next, query, query.ends[at], 0, out, false);
        node = this.child(node, key);
        if (node === 0) return;
      }
      at++;
    }
    this.visited++;
    for (let next: number = nodes[node + PLACEHOLDER_CHILD]; next !== 0; next = nodes[next + SIBLING]) {
      this.unify(next, query, at, skipping - 1, out, instancesOnly);
    }
    for (let next: number = nodes[node + SYMBOL_CHILD]; next !== 0; next = nodes[next + SIBLING]) {
      this.unify(next, query, at, skipping - 1 + this.arities[nodes[next + KEY]], out, instancesOnly);
    }
  }

  private collect(leaf: number, out: IntList): void {
    const entries: Int32Array = this.entries.data;
    for (let entry: number = this.nodes[leaf + ENTRY]; entry !== 0; entry = entries[entry + OLDER]) {
      out.push(entries[entry + VALUE]);
    }
  }

  private bucket(parent: number, key: number): number {
    const hash: number = Math.imul(parent ^ Math.imul(key, 0x9e3779b1), 0x85ebca6b);
    return (hash ^ (hash >>> 15)) & (this.buckets.length - 1);
  }

  private child(parent: number, key: number): number {
    const nodes: Int32Array = this.nodes;
    let node: number = nodes[parent + (key < 0 ? PLACEHOLDER_CHILD : SYMBOL_CHILD)];
    if (key < 0) {
      while (node !== 0 && nodes[node + KEY] !== key) node = nodes[node + SIBLING];
      return node;
    }
    if (node === 0 || nodes[node + KEY] === key) return node;
    if (nodes[node + SIBLING] === 0) return 0;
    node = this.buckets[this.bucket(parent, key)];
    while (node !== 0 && (nodes[node + KEY] !== key || nodes[node + PARENT] !== parent))
      node = nodes[node + SAME_BUCKET];
    return node;
  }

  private addChild(parent: number, key: number): number {
    if (this.end === this.nodes.length) {
      this.nodes = grown(this.nodes, 0);
      this.buckets = new Int32Array(this.nodes.length / NODE);
      for (let node: number = ROOT + NODE; node < this.end; node += NODE) this.hash(node);
    }
    const nodes: Int32Array = this.nodes;
    const node: number = this.end;
    const list: number = parent + (key < 0 ? PLACEHOLDER_CHILD : SYMBOL_CHILD);
    this.end += NODE;
    nodes[node + KEY] = key;
    nodes[node + PARENT] = parent;
    nodes[node + SIBLING] = nodes[list];
    nodes[list] = node;
    this.hash(node);
    return node;
  }

  private hash(node: number): void {
    if (this.nodes[node + KEY] < 0) return;
    const bucket: number = this.bucket(this.nodes[node + PARENT], this.nodes[node + KEY]);
    this.nodes[node + SAME_BUCKET] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }
}
