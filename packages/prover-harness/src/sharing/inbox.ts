/** Lemmas that did not come from the conflict at hand. Each is taken in wherever the search stands. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { COST } from "@splitlab/logic/internal";
import { NO_CLAUSE, VIVIFIED } from "../context/arena.js";
import { NO_STEP, type StepRef } from "../proof/log.js";
import type { SharingHost } from "./host.js";

interface Arrival {
  readonly literals: ContextLiteral[];
  readonly glue: number;
  readonly author: number;
  readonly step: StepRef;
}

export class Inbox {
  /** Set while a lemma is taken in, which is no news to anyone. */
  isBusy: boolean = false;
  private waiting: Arrival[] = [];
  private taken: number = 0;

  constructor(private readonly host: SharingHost) {}

  add(arrival: Arrival): void {
    this.waiting.push(arrival);
  }

  /** Takes lemmas in until one closes the branch. Gives whether the context has changed. */
  takeIn(): boolean {
    const { waiting } = this;
    let moved = false;
    this.isBusy = true;
    while (this.taken < waiting.length && this.host.branch.closing === NO_CLAUSE)
      moved = this.take(waiting[this.taken++]) || moved;
    this.isBusy = false;
    if (this.taken === waiting.length) this.waiting.length = this.taken = 0;
    return moved;
  }

  /** A lemma that would have propagated earlier takes the search back to there, as after a conflict. */
  private take({ literals, glue, author, step }: Arrival): boolean {
    const { state, branch, lemmas, log } = this.host;
    const { trail, meter } = state;
    const { values, levels } = trail;
    meter.spent += COST.moveLemma + literals.length;
    for (const literal of literals) if (values[literal] > 0 && levels[literal >> 1] === 0) return false;
    const [first, second] = [this.moveToFront(literals, 0), this.moveToFront(literals, 1)];
    const [literal] = literals;
    const isQuiet = second > trail.level || (values[literal] > 0 && levels[literal >> 1] <= second);
    const keep = (): void => {
      const ref = lemmas.add(literals, glue, log?.imported(author, step) ?? NO_STEP);
      // Its author sees to that, and sends what comes of it.
      state.arena.data[ref + VIVIFIED] = 1;
      if (!isQuiet && (first > second || first === 0)) branch.closing = trail.imply(literal, ref);
    };
    // Two literals that became false in one choice point are both open before it.
    const level = first === second ? Math.max(second - 1, 0) : second;
    if (isQuiet || level === trail.level) keep();
    else branch.retract(level, keep);
    return !isQuiet;
  }

  /** Brings the best literal to watch to `place`. Gives where it became false, which is beyond all levels if it is not. */
  private moveToFront(literals: ContextLiteral[], place: number): number {
    const { values, levels, level } = this.host.state.trail;
    let best = 0;
    for (let i = place; i < literals.length; i++) {
      const literal = literals[i];
      const rank = values[literal] < 0 ? levels[literal >> 1] : level + 1 + values[literal];
      if (rank <= best) continue;
      best = rank;
      literals[i] = literals[place];
      literals[place] = literal;
    }
    return best;
  }
}
