/** The order of the atoms in two modes that take turns (Oh, 2015; Biere and Fleury, 2020). */
import type { AtomOrder, GroundView, SearchView } from "@splitlab/core";
import { MoveToFront } from "./move-to-front.js";
import { enlarged, type Order, reusable } from "./order.js";
import { Scores } from "./scores.js";

/** The atoms behind a lemma are bumped only while they are at most this many times as many as those that were met. */
const REASON_SIDE_LIMIT = 10;

interface Options {
  readonly mode: "both" | "focused" | "stable";
  readonly turn: number;
  readonly first: "newest" | "oldest";
  readonly decay: number;
  readonly reasonSide: boolean;
  readonly reuse: boolean;
}

export class ModalOrder implements AtomOrder {
  isStable: boolean;
  private readonly focused: MoveToFront;
  private readonly stable: Scores;
  private order: Order;
  /** How many atoms `order` knows. */
  private atoms: number = 0;
  private conflicts: number = 0;
  private turns: number = 0;
  /** The work when this turn began, and that of the first, which is counted in conflicts. */
  private beganAt: number;
  private firstTurn: number = 0;
  private justChanged: boolean = false;
  private bumped: Int32Array = new Int32Array(0);
  /** By atom: the last conflict that bumped it. */
  private lastBumped: Int32Array = new Int32Array(0);

  constructor(
    private readonly ground: GroundView,
    private readonly search: SearchView,
    private readonly options: Options,
  ) {
    this.focused = new MoveToFront(ground, options.first === "newest");
    this.stable = new Scores(ground, options.first === "newest", options.decay);
    this.isStable = options.mode === "stable";
    this.order = this.isStable ? this.stable : this.focused;
    this.beganAt = search.work;
  }

  /** Whether the mode has changed since the last call. */
  takeChange(): boolean {
    const changed: boolean = this.justChanged;
    this.justChanged = false;
    return changed;
  }

  /** Changes the mode if its turn is over. Both modes get the same work, which grows with the square of the round. */
  private takeTurn(): void {
    if (this.options.mode !== "both" || this.conflicts < this.options.turn) return;
    const spent: number = this.search.work - this.beganAt;
    const round: number = 1 + (this.turns >> 1);
    if (this.turns === 0) this.firstTurn = spent;
    if (spent < this.firstTurn * round * round) return;
    this.turns++;
    this.beganAt += spent;
    this.isStable = !this.isStable;
    this.order = this.isStable ? this.stable : this.focused;
    this.atoms = 0;
    this.justChanged = true;
  }

  next(): number {
    return this.current().next();
  }

  reuse(): number {
    const reuses: boolean = this.options.reuse && !this.isStable;
    return reuses ? reusable(this.current(), this.ground, this.search.level) : 0;
  }

  conflict(met: Int32Array, lemma: Int32Array): void {
    const order: Order = this.current();
    this.conflicts++;
    const count: number = this.options.reasonSide ? this.withReasonSide(met, lemma) : 0;
    if (count > 0) order.bump(this.bumped, count);
    else order.bump(met, met.length);
    this.takeTurn();
  }

  retract(from: number, to: number): void {
    this.current().retract(from, to);
  }

  private current(): Order {
    if (this.atoms !== this.ground.atoms) this.resume();
    return this.order;
  }

  private resume(): void {
    this.atoms = this.ground.atoms;
    this.bumped = enlarged(this.bumped, this.atoms);
    this.lastBumped = enlarged(this.lastBumped, this.atoms);
    this.order.resume();
  }

  /** Lists in `bumped` what was met, and what implies the lemma's literals (Liang and others, 2016). 0 if that is too much. */
  private withReasonSide(met: Int32Array, lemma: Int32Array): number {
    const { ground, bumped, lastBumped, conflicts } = this;
    let count: number = met.length;
    for (let i = 0; i < count; i++) {
      bumped[i] = met[i];
      lastBumped[met[i] >> 1] = conflicts;
    }
    for (let i = 0; i < lemma.length; i++) {
      const atom: number = lemma[i] >> 1;
      for (let index: number = ground.reasonSize(atom) - 1; index >= 0; index--) {
        const literal: number = ground.reasonAt(atom, index);
        if (lastBumped[literal >> 1] === conflicts || ground.level(literal >> 1) === 0) continue;
        lastBumped[literal >> 1] = conflicts;
        bumped[count++] = literal;
      }
      if (count > REASON_SIDE_LIMIT * met.length) return 0;
    }
    return count;
  }
}
