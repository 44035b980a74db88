/**
 * Finds congruent nodes. The *signature* of a node is its symbol and the classes of its arguments, which for an equation
 * have no order. An entry is never changed: when a signature changes, another is added, so the table is undone as a stack.
 */
import { IntList } from "@splitlab/logic/internal";
import { EQUATION, type Graph, NO_NODE, type Node } from "./graph.js";

// An entry is a node, the hash that its signature had, and the next entry of its bucket.
const HASH = 1;
const NEXT = 2;
const ENTRY = 3;

const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x85ebca6b);

export class Signatures {
  private readonly buckets: Int32Array;
  private readonly shift: number;
  private readonly entries: IntList = new IntList();

  /** Only `active` nodes are found. */
  constructor(
    private readonly graph: Graph,
    private readonly roots: Int32Array,
    private readonly active: Uint8Array,
  ) {
    this.shift = Math.clz32(2 * graph.capacity);
    this.buckets = new Int32Array(1 << (32 - this.shift)).fill(NO_NODE);
  }

  get height(): number {
    return this.entries.length;
  }

  /** Another node with the signature of `node`. If there is none, `node` is entered. */
  twinOf(node: Node): Node {
    const { entries, buckets } = this;
    const hash = this.hashOf(node);
    const bucket = hash >>> this.shift;
    let data = entries.data;
    for (let entry = buckets[bucket]; entry !== NO_NODE; entry = data[entry + NEXT]) {
      const other = data[entry];
      if (data[entry + HASH] !== hash || other === node || this.active[other] === 0) continue;
      if (this.agree(node, other)) return other;
    }
    const entry = entries.length;
    entries.reserve(ENTRY);
    data = entries.data;
    data[entry] = node;
    data[entry + HASH] = hash;
    data[entry + NEXT] = buckets[bucket];
    buckets[bucket] = entry;
    entries.length = entry + ENTRY;
    return NO_NODE;
  }

  goBack(height: number): void {
    const { buckets, shift } = this;
    const { data, length } = this.entries;
    for (let entry = length - ENTRY; entry >= height; entry -= ENTRY)
      buckets[data[entry + HASH] >>> shift] = data[entry + NEXT];
    this.entries.length = height;
  }

  private hashOf(node: Node): number {
    const { roots } = this;
    const { symbols, starts, args } = this.graph;
    let hash = Math.imul(symbols[node] + 2, 0x9e3779b1);
    if (symbols[node] === EQUATION) {
      const left = roots[args[starts[node]]];
      const right = roots[args[starts[node] + 1]];
      return mix(mix(hash, Math.min(left, right)), Math.max(left, right));
    }
    for (let place = starts[node]; place < starts[node + 1]; place++) hash = mix(hash, roots[args[place]]);
    return hash;
  }

  private agree(node: Node, other: Node): boolean {
    const { roots } = this;
    const { symbols, starts, args } = this.graph;
    if (symbols[node] !== symbols[other]) return false;
    let here = starts[node];
    let there = starts[other];
    if (symbols[node] === EQUATION && roots[args[here]] === roots[args[there + 1]])
      return roots[args[here + 1]] === roots[args[there]];
    for (; here < starts[node + 1]; here++, there++)
      if (roots[args[here]] !== roots[args[there]]) return false;
    return true;
  }
}
