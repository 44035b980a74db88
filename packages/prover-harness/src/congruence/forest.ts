/**
 * The proof forest (Nieuwenhuis and Oliveras, 2005): an edge for each merge, between the two terms that caused it. So
 * one path joins two equal terms, and it stays the same for as long as they are equal.
 */
import { IntList } from "@splitlab/logic/internal";
import { NO_NODE, type Node } from "./graph.js";

/** The label of an edge between terms whose arguments are equal. Any other label is a true equation. */
export const CONGRUENT: Node = -1;

export class Forest {
  /** After `findPath`: its terms, and between each two the lower one, which holds their edge. */
  readonly path: Int32Array;
  readonly edges: Int32Array;
  /** By term: the label of the edge to its parent. */
  readonly labels: Int32Array;
  private readonly parents: Int32Array;
  private readonly linked: IntList = new IntList();
  private readonly marks: Float64Array;
  private stamp: number = 0;

  constructor(size: number) {
    this.path = new Int32Array(size);
    this.edges = new Int32Array(size);
    this.labels = new Int32Array(size);
    this.parents = new Int32Array(size).fill(NO_NODE);
    this.marks = new Float64Array(size);
  }

  get height(): number {
    return this.linked.length;
  }

  /** Makes `from` the root of its tree, and hangs that under `to`. */
  link(from: Node, to: Node, label: Node): void {
    const { parents, labels } = this;
    this.linked.push(from);
    this.linked.push(to);
    for (let node = from, parent = to, carried = label; node !== NO_NODE; ) {
      const oldParent = parents[node];
      const oldLabel = labels[node];
      parents[node] = parent;
      labels[node] = carried;
      parent = node;
      carried = oldLabel;
      node = oldParent;
    }
  }

  /** A later link may have turned an edge round, and any root will do. */
  goBack(height: number): void {
    const { parents } = this;
    const { data, length } = this.linked;
    for (let at = length - 2; at >= height; at -= 2)
      parents[parents[data[at]] === data[at + 1] ? data[at] : data[at + 1]] = NO_NODE;
    this.linked.length = height;
  }

  /** Gives how many edges lead from one term to another of its tree. */
  findPath(from: Node, to: Node): number {
    const { parents, path, edges } = this;
    const top = this.meeting(from, to);
    let length = 0;
    for (let node = from; node !== top; node = parents[node], length++) path[length] = edges[length] = node;
    path[length] = top;
    for (let node = to; node !== top; node = parents[node]) length++;
    for (let node = to, at = length; node !== top; node = parents[node], at--)
      path[at] = edges[at - 1] = node;
    return length;
  }

  /** Both climb in turn, so a short path in a deep tree is cheap. */
  private meeting(from: Node, to: Node): Node {
    const { parents, marks } = this;
    const stamp = ++this.stamp;
    for (let node = from, other = to; node !== NO_NODE; ) {
      if (marks[node] === stamp) return node;
      marks[node] = stamp;
      const parent = parents[node];
      node = other === NO_NODE ? parent : other;
      if (other !== NO_NODE) other = parent;
    }
    throw new Error("the terms of an explanation are not equal");
  }
}
