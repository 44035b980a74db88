/**
 * Congruence closure that can be undone:
 *
 * - a true equation merges the classes of its sides, and terms with one signature are merged too;
 * - an equation is true if its sides are in one class, and false if they are in those of two distinct objects;
 * - atoms with one signature have one value. So a false equation makes all others between its two classes false.
 *
 * Of the nodes with one signature, one is *active* and stands for all. An atom that is not active *follows* another.
 */
import type { ContextLiteral } from "@splitlab/core/internal";
import { COST, IntList } from "@splitlab/logic/internal";
import { type ClauseRef, NO_CLAUSE } from "../context/arena.js";
import type { State } from "../state.js";
import { CONGRUENT, Forest } from "./forest.js";
import { EQUATION, type Graph, NO_NODE, type Node } from "./graph.js";
import { Signatures } from "./signatures.js";

/** Why an atom has its value: one of these two, or twice a congruent atom, plus 1 if their sides are crossed. */
export type Cause = number;
export const SAME_CLASS: Cause = -1;
export const TWO_OBJECTS: Cause = -2;

/** Each gives a clause that closes the branch, or `NO_CLAUSE`. */
export interface Consequences {
  /** `literal`, which is of `atom`, follows and does not hold yet. */
  imply(atom: Node, literal: ContextLiteral, cause: Cause): ClauseRef;
  /** The forest joins two distinct objects. */
  clash(first: Node, second: Node): ClauseRef;
}

/** How many stacks a mark has the heights of. */
const MARK = 5;

export class Closure {
  /** By term. A distinct object is always the root of its class. */
  readonly roots: Int32Array;
  readonly forest: Forest;
  /** The atoms that are still to enter, or to enter again since the search went back. */
  readonly waiting: IntList = new IntList();
  /** The members of each class, in a ring. */
  private readonly nextMember: Int32Array;
  /** By root: what it costs to move the class. */
  private readonly weights: Int32Array;
  private readonly active: Uint8Array;
  private readonly leaders: Int32Array;
  private readonly firstFollower: Int32Array;
  private readonly nextFollower: Int32Array;
  private readonly signatures: Signatures;
  /** Pairs of congruent terms that are not merged yet. */
  private readonly pending: IntList = new IntList();
  /** What is undone: old roots, nodes that ceased to be active, and atoms that entered. */
  private readonly moved: IntList = new IntList();
  private readonly retired: IntList = new IntList();
  private readonly entered: IntList = new IntList();
  private readonly marks: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly graph: Graph,
    private readonly consequences: Consequences,
  ) {
    const { termCount, capacity, count } = graph;
    this.roots = new Int32Array(termCount).map((_: number, term: Node): Node => term);
    this.nextMember = this.roots.slice();
    this.weights = graph.useCounts.map((uses: number): number => uses + 1);
    this.forest = new Forest(termCount);
    this.active = new Uint8Array(capacity).fill(1, 0, termCount);
    this.leaders = new Int32Array(capacity).fill(NO_NODE);
    this.firstFollower = this.leaders.slice();
    this.nextFollower = new Int32Array(capacity);
    this.signatures = new Signatures(graph, this.roots, this.active);
    for (let term = 0; term < termCount; term++) this.signatures.twinOf(term);
    for (let atom = count - 1; atom >= termCount; atom--) this.waiting.push(atom);
  }

  /** What happens from now on belongs to choice point `level`. */
  reach(level: number): void {
    const { marks } = this;
    while (marks.length <= level * MARK) {
      marks.push(this.moved.length);
      marks.push(this.retired.length);
      marks.push(this.entered.length);
      marks.push(this.signatures.height);
      marks.push(this.forest.height);
    }
  }

  goBack(level: number): void {
    const { marks, moved, retired, entered } = this;
    const mark = (level + 1) * MARK;
    if (mark >= marks.length) return;
    marks.length = mark;
    this.pending.length = 0;
    while (moved.length > marks.data[mark]) this.moveBack(moved.data[--moved.length]);
    while (retired.length > marks.data[mark + 1]) this.reinstate(retired.data[--retired.length]);
    while (entered.length > marks.data[mark + 2]) {
      const atom = entered.data[--entered.length];
      this.active[atom] = 0;
      this.waiting.push(atom);
    }
    this.signatures.goBack(marks.data[mark + 3]);
    this.forest.goBack(marks.data[mark + 4]);
  }

  /** Lets the atoms that wait take part. */
  enter(): ClauseRef {
    const { waiting } = this;
    let closing = NO_CLAUSE;
    while (waiting.length > 0 && closing === NO_CLAUSE) {
      const atom = waiting.data[--waiting.length];
      this.entered.push(atom);
      this.active[atom] = 1;
      closing = this.place(atom);
    }
    return closing;
  }

  /** Draws the consequences of a literal that holds. */
  assume(atom: Node, literal: ContextLiteral): ClauseRef {
    const { symbols, starts, args } = this.graph;
    const { pending, nextFollower } = this;
    const sign = literal & 1;
    let closing = NO_CLAUSE;
    if (sign === 0 && symbols[atom] === EQUATION) {
      closing = this.merge(args[starts[atom]], args[starts[atom] + 1], atom);
      for (let at = 0; at < pending.length && closing === NO_CLAUSE; at += 2)
        closing = this.merge(pending.data[at], pending.data[at + 1], CONGRUENT);
      pending.length = 0;
    }
    if (closing === NO_CLAUSE && this.leaders[atom] !== NO_NODE)
      closing = this.pass(atom, this.leaders[atom], sign);
    let follower = this.firstFollower[atom];
    for (; follower !== NO_NODE && closing === NO_CLAUSE; follower = nextFollower[follower])
      closing = this.pass(atom, follower, sign);
    return closing;
  }

  private merge(first: Node, second: Node, label: Node): ClauseRef {
    const { roots, weights, nextMember, active } = this;
    const { objects, firstUse, nextUse, users } = this.graph;
    const one = roots[first];
    const other = roots[second];
    if (one === other) return NO_CLAUSE;
    const firstMoves = objects[one] === objects[other] ? weights[one] < weights[other] : objects[one] === 0;
    const old = firstMoves ? one : other;
    const root = firstMoves ? other : one;
    this.forest.link(firstMoves ? first : second, firstMoves ? second : first, label);
    if (objects[old] === 1) return this.consequences.clash(old, root);
    this.state.meter.spent += COST.closureUse * weights[old];
    this.moved.push(old);
    this.setRoot(old, root);
    this.splice(old, root);
    weights[root] += weights[old];
    // The moved members now come right after the root, and the old root last.
    for (let member = root; member !== old; ) {
      member = nextMember[member];
      for (let place = firstUse[member]; place !== NO_NODE; place = nextUse[place]) {
        const closing = active[users[place]] === 1 ? this.place(users[place]) : NO_CLAUSE;
        if (closing !== NO_CLAUSE) return closing;
      }
    }
    return NO_CLAUSE;
  }

  /** Looks at an active node whose signature is new. */
  private place(node: Node): ClauseRef {
    const { roots } = this;
    const { symbols, starts, args, objects, literals, termCount } = this.graph;
    const { values } = this.state.trail;
    if (symbols[node] === EQUATION) {
      // Its sides are merged when its turn comes, and then those with its signature become true anyway.
      if (values[literals[node]] > 0) return NO_CLAUSE;
      const left = roots[args[starts[node]]];
      const right = roots[args[starts[node] + 1]];
      if (left === right) return this.consequences.imply(node, literals[node], SAME_CLASS);
      if (objects[left] === 1 && objects[right] === 1) {
        if (values[literals[node]] < 0) return NO_CLAUSE;
        return this.consequences.imply(node, literals[node] ^ 1, TWO_OBJECTS);
      }
    }
    this.state.meter.spent += COST.closureSignature;
    const twin = this.signatures.twinOf(node);
    if (twin === NO_NODE) return NO_CLAUSE;
    this.active[node] = 0;
    this.retired.push(node);
    if (node < termCount) {
      this.pending.push(node);
      this.pending.push(twin);
      return NO_CLAUSE;
    }
    this.leaders[node] = twin;
    this.nextFollower[node] = this.firstFollower[twin];
    this.firstFollower[twin] = node;
    if (values[literals[twin]] !== 0) return this.pass(twin, node, Number(values[literals[twin]] < 0));
    if (values[literals[node]] !== 0) return this.pass(node, twin, Number(values[literals[node]] < 0));
    return NO_CLAUSE;
  }

  /** Gives an atom the value of a congruent one. */
  private pass(from: Node, to: Node, sign: number): ClauseRef {
    const { roots } = this;
    const { symbols, starts, args, literals } = this.graph;
    const literal = literals[to] | sign;
    if (this.state.trail.values[literal] > 0) return NO_CLAUSE;
    if (symbols[to] !== EQUATION) return this.consequences.imply(to, literal, from << 1);
    const left = roots[args[starts[to]]];
    if (sign === 0 && left === roots[args[starts[to] + 1]])
      return this.consequences.imply(to, literal, SAME_CLASS);
    return this.consequences.imply(to, literal, (from << 1) | Number(left !== roots[args[starts[from]]]));
  }

  private moveBack(old: Node): void {
    const root = this.roots[old];
    this.weights[root] -= this.weights[old];
    this.splice(old, root);
    this.setRoot(old, old);
  }

  private reinstate(node: Node): void {
    this.active[node] = 1;
    if (this.leaders[node] === NO_NODE) return;
    this.firstFollower[this.leaders[node]] = this.nextFollower[node];
    this.leaders[node] = NO_NODE;
  }

  private setRoot(start: Node, root: Node): void {
    const { roots, nextMember } = this;
    roots[start] = root;
    for (let member = nextMember[start]; member !== start; member = nextMember[member]) roots[member] = root;
  }

  /** Joins two rings, or parts them again. */
  private splice(first: Node, second: Node): void {
    const { nextMember } = this;
    const next = nextMember[first];
    nextMember[first] = nextMember[second];
    nextMember[second] = next;
  }
}
