/** VSIDS (Moskewicz and others, 2001), with a bump that grows in place of scores that decay (Eén and Sörensson, 2003). */
import { type GroundView, UpdatableHeap } from "@splitlab/core";
import type { Order } from "./order.js";

const RESCALE_ABOVE = 1e100;
/** Far below any bump, so that it only orders the atoms that no conflict has touched. */
const TIE_BREAK = 1e-9;

export class Scores implements Order {
  private readonly heap: UpdatableHeap = new UpdatableHeap();
  private count: number = 0;
  private step: number = 1;

  constructor(
    private readonly ground: GroundView,
    private readonly newestFirst: boolean,
    private readonly decay: number,
  ) {}

  resume(): void {
    const { heap, ground } = this;
    for (let atom: number = ground.atoms - 1; atom >= this.count; atom--)
      heap.set(atom, TIE_BREAK * (this.newestFirst ? 1 - 1 / (atom + 1) : 1 / (atom + 1)));
    this.count = ground.atoms;
    for (let atom = 0; atom < this.count; atom++) if (ground.value(2 * atom) === 0) heap.insert(atom);
  }

  next(): number {
    const { heap, ground } = this;
    while (ground.value(2 * (heap.top as number)) !== 0) heap.pop();
    return heap.top as number;
  }

  rank(atom: number): number {
    return this.heap.score(atom);
  }

  bump(literals: Int32Array, count: number): void {
    const { heap, step } = this;
    for (let i = 0; i < count; i++) heap.set(literals[i] >> 1, heap.score(literals[i] >> 1) + step);
    this.step /= this.decay;
    if (this.step <= RESCALE_ABOVE) return;
    heap.scale(1 / RESCALE_ABOVE);
    this.step /= RESCALE_ABOVE;
  }

  retract(from: number, to: number): void {
    const { heap, ground } = this;
    for (let place: number = from; place < to; place++) heap.insert(ground.at(place) >> 1);
  }
}
