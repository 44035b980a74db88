/**
 * Why a literal follows: a clause that is valid by congruence closure, and whose other literals were false before it.
 * Two terms are equal by the edges of their path in the forest. Where a true equation spans several edges, it is taken
 * in their place, so that a lemma holds however that equation came to be true.
 */
import type { ContextLiteral } from "@splitlab/core/internal";
import { COST, IntList } from "@splitlab/logic/internal";
import type { Trail } from "../context/trail.js";
import { type Cause, type Closure, SAME_CLASS, TWO_OBJECTS } from "./closure.js";
import { CONGRUENT } from "./forest.js";
import { type Graph, NO_NODE, type Node } from "./graph.js";
import type { Routes } from "./routes.js";

export class Explanations {
  /** The last clause, and what it took. */
  readonly clause: IntList = new IntList();
  work: number = 0;
  /** By atom: where it lies on the trail. That may be out of date, which the trail shows. */
  readonly positions: Int32Array;
  /** The pairs of terms whose equality is still to be explained. */
  private readonly pairs: IntList = new IntList();
  /** The last clause that had this atom, or the edge above this term. */
  private readonly seen: Float64Array;
  private stamp: number = 0;
  /** By term: its index on the path, if the path has it there. */
  private readonly indexes: Int32Array;
  /** By index on the path: how far one step gets, and by which equation. */
  private readonly reaches: Int32Array;
  private readonly bridges: Int32Array;

  constructor(
    private readonly trail: Trail,
    private readonly graph: Graph,
    private readonly closure: Closure,
  ) {
    this.positions = new Int32Array(graph.capacity);
    this.seen = new Float64Array(graph.capacity);
    this.indexes = new Int32Array(graph.termCount);
    this.reaches = new Int32Array(graph.termCount);
    this.bridges = new Int32Array(graph.termCount);
  }

  /** The clause starts with `literal`, and rests on the first `before` literals of the trail. `routes` hears of its paths. */
  ofLiteral(atom: Node, literal: ContextLiteral, cause: Cause, before: number, routes?: Routes): void {
    const { starts, args, literals } = this.graph;
    const { roots } = this.closure;
    const start = starts[atom];
    this.begin();
    this.seen[atom] = this.stamp;
    this.clause.push(literal);
    if (cause === SAME_CLASS) this.want(args[start], args[start + 1]);
    else if (cause === TWO_OBJECTS) {
      this.want(args[start], roots[args[start]]);
      this.want(args[start + 1], roots[args[start + 1]]);
    } else {
      this.seen[cause >> 1] = this.stamp;
      this.clause.push(literals[cause >> 1] | (~literal & 1));
      this.wantArguments(atom, cause >> 1, cause & 1);
    }
    this.finish(before, routes);
  }

  /** The clause denies what makes the terms equal. */
  ofEquality(first: Node, second: Node, routes?: Routes): void {
    this.begin();
    this.want(first, second);
    this.finish(this.trail.length, routes);
  }

  private begin(): void {
    this.stamp++;
    this.clause.length = 0;
    this.work = COST.explanation;
  }

  private want(first: Node, second: Node): void {
    if (first === second) return;
    this.pairs.push(first);
    this.pairs.push(second);
  }

  private wantArguments(first: Node, second: Node, crossed: number): void {
    const { starts, args } = this.graph;
    for (let i = 0; i < starts[first + 1] - starts[first]; i++)
      this.want(args[starts[first] + i], args[starts[second] + (i ^ crossed)]);
  }

  private finish(before: number, routes: Routes | undefined): void {
    const { pairs, seen, stamp, reaches, bridges } = this;
    const { forest } = this.closure;
    const { path, edges, labels } = forest;
    while (pairs.length > 0) {
      pairs.length -= 2;
      const length = forest.findPath(pairs.data[pairs.length], pairs.data[pairs.length + 1]);
      this.findBridges(length, before);
      let steps = 0;
      for (let at = 0; at < length; at = reaches[at]) {
        const label = bridges[at] === NO_NODE ? labels[edges[at]] : bridges[at];
        const key = label === CONGRUENT ? edges[at] : label;
        if (seen[key] !== stamp && label === CONGRUENT) this.wantArguments(path[at], path[at + 1], 0);
        else if (seen[key] !== stamp) this.clause.push(this.graph.literals[label] ^ 1);
        seen[key] = stamp;
        path[steps++] = path[at];
      }
      path[steps] = path[length];
      this.work += COST.closureLink * length + (routes?.note(path, steps) ?? 0);
    }
  }

  private findBridges(length: number, before: number): void {
    const { indexes, reaches, bridges, positions } = this;
    const { firstEquation, nextEquation, starts, args, literals } = this.graph;
    const { path } = this.closure.forest;
    const { values, literals: trail } = this.trail;
    for (let at = 0; at <= length; at++) {
      indexes[path[at]] = at;
      reaches[at] = at + 1;
      bridges[at] = NO_NODE;
    }
    if (length < 2) return;
    for (let at = 0; at <= length; at++) {
      for (let atom = firstEquation[path[at]]; atom !== NO_NODE; atom = nextEquation[atom]) {
        this.work += COST.closureUse;
        if (values[literals[atom]] <= 0) continue;
        const other = args[starts[atom]] ^ args[starts[atom] + 1] ^ path[at];
        const there = indexes[other];
        if (there > length || path[there] !== other) continue;
        if (positions[atom] >= before || trail[positions[atom]] !== literals[atom]) continue;
        const from = Math.min(at, there);
        if (at + there - from <= reaches[from]) continue;
        reaches[from] = at + there - from;
        bridges[from] = atom;
      }
    }
  }
}
