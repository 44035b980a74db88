import type { GroundView } from "@splitlab/core";

/** One mode's order of the atoms. It hears of nothing while the other mode runs. */
export interface Order {
  /** Its mode begins, or there are new atoms: every atom may be without a value. */
  resume(): void;
  next(): number;
  /** Higher comes first. */
  rank(atom: number): number;
  /** Moves the atoms of the first `count` of `literals` forward. */
  bump(literals: Int32Array, count: number): void;
  retract(from: number, to: number): void;
}

/** The choice points whose left splits `order` puts before its next atom (van der Tak, Ramos and Heule, 2011). */
export function reusable(order: Order, ground: GroundView, levels: number): number {
  if (ground.length === ground.atoms) return levels;
  const next: number = order.rank(order.next());
  let level = 0;
  while (level < levels && order.rank(ground.at(ground.lengthAt(level)) >> 1) > next) level++;
  return level;
}

export function enlarged(array: Int32Array, size: number): Int32Array {
  if (size <= array.length) return array;
  const copy = new Int32Array(Math.max(size, 2 * array.length));
  copy.set(array);
  return copy;
}
