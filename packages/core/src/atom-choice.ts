/** The store's side of `atomOrder` and `atomPhases`. The candidates `~A | A` wait as numbers, and every answer is audited. */
import type { AtomListener, AtomOrder, AtomPhases, GroundView } from "./atoms.js";
import { type ContextLiteral, NONE } from "./contract.js";
import { show } from "./errors.js";
import type { RunningStrategy } from "./running-strategy.js";

export class AtomChoice {
  private readonly phases: AtomPhases | undefined;
  private readonly orderCalls: { count: number };
  private readonly phaseCalls: { count: number };
  /** The method that is running, for the message if it throws. */
  private asked: string = "";

  constructor(
    private readonly strategy: RunningStrategy,
    private readonly order: AtomOrder,
    private readonly ground: GroundView,
  ) {
    this.phases = strategy.parts.atomPhases;
    this.orderCalls = strategy.counter("atomOrder");
    this.phaseCalls = strategy.counter("atomPhases");
  }

  /** The literal to split on, or `NONE` if every atom has a value. */
  next(): ContextLiteral {
    const { ground, phases } = this;
    if (ground.length === ground.atoms) return NONE;
    try {
      this.asked = "atomOrder.next";
      this.orderCalls.count++;
      const atom: number = this.order.next();
      if (!Number.isInteger(atom) || atom < 0 || atom >= ground.atoms || ground.value(2 * atom) !== 0)
        throw this.strategy.broke("an atom order gives an atom without a value", `it gave ${show(atom)}`);
      if (phases === undefined) return ground.phase(atom) > 0 ? 2 * atom : 2 * atom + 1;
      this.asked = "atomPhases.choose";
      this.phaseCalls.count++;
      return phases.choose(atom) ? 2 * atom : 2 * atom + 1;
    } catch (thrown) {
      throw this.strategy.threw(this.asked, thrown);
    }
  }

  /** The level to which a restart goes back, from `level`. */
  reuse(level: number): number {
    const kept: unknown = this.strategy.attempt("atomOrder.reuse", (): unknown => this.order.reuse?.() ?? 0);
    if (typeof kept === "number" && Number.isInteger(kept) && kept >= 0) return Math.min(kept, level);
    throw this.strategy.broke("reuse gives a number of choice points", `it gave ${show(kept)}`);
  }

  conflict(met: Int32Array, lemma: Int32Array): void {
    const phases: AtomListener | undefined = this.phases;
    try {
      this.asked = "atomPhases.conflict";
      phases?.conflict?.(met, lemma);
      this.asked = "atomOrder.conflict";
      this.order.conflict?.(met, lemma);
    } catch (thrown) {
      throw this.strategy.threw(this.asked, thrown);
    }
  }

  retract(from: number, to: number): void {
    try {
      this.asked = "atomPhases.retract";
      this.phases?.retract?.(from, to);
      this.asked = "atomOrder.retract";
      this.order.retract?.(from, to);
    } catch (thrown) {
      throw this.strategy.threw(this.asked, thrown);
    }
  }
}
