/** The ground lemmas: keeping them, forgetting those that go unused, and freeing the arena. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { ACTIVITY, type ClauseRef, KIND, LEMMA, SOURCE } from "../context/arena.js";
import type { StepRef } from "../proof/log.js";
import type { State } from "../state.js";

const DECAY = 0.999;
/** A lemma that spans no more choice points than this is kept for good. */
const GLUE = 2;
const FIRST_CAPACITY = 1000;
const CAPACITY_STEP = 30;
const SPARE_ARENA = 1 << 18;

export class Lemmas {
  private watched: ClauseRef[] = [];
  private bump = 1;
  private capacity: number = FIRST_CAPACITY;
  private forgetAt: number = FIRST_CAPACITY;
  private collectAt: number = SPARE_ARENA;

  constructor(private readonly state: State) {}

  /** How many choice points the literals span, counted only as far as it matters. */
  span(lemma: readonly ContextLiteral[]): number {
    const levels: Int32Array = this.state.trail.levels;
    const spanned: number[] = [];
    for (let i = 0; i < lemma.length && spanned.length <= GLUE; i++) {
      if (!spanned.includes(levels[lemma[i] >> 1])) spanned.push(levels[lemma[i] >> 1]);
    }
    return spanned.length;
  }

  add(lemma: readonly ContextLiteral[], span: number, step: StepRef): ClauseRef {
    const { arena, watches } = this.state;
    const ref: ClauseRef = arena.add(lemma, lemma.length, LEMMA, span, step);
    arena.floats[ref + ACTIVITY] = this.bump;
    if (lemma.length > 1) {
      watches.attach(ref);
      this.watched.push(ref);
    }
    return ref;
  }

  /** Notes that the first `count` of `clauses` took part in a conflict. */
  reward(clauses: readonly ClauseRef[], count: number): void {
    const { data, floats } = this.state.arena;
    for (let i = 0; i < count; i++)
      if (data[clauses[i] + KIND] === LEMMA) floats[clauses[i] + ACTIVITY] += this.bump;
    this.bump /= DECAY;
    if (this.bump < 1e20) return;
    for (const ref of this.watched) floats[ref + ACTIVITY] *= 1e-20;
    this.bump *= 1e-20;
  }

  /** Forgets and collects, when that is due. Only while no Assert waits, since clauses move. */
  tidy(): void {
    const { arena, trail, watches, settings, meter } = this.state;
    const forgetting: boolean = settings.forget && this.watched.length >= this.forgetAt;
    if (!forgetting && arena.end - arena.inputEnd < this.collectAt) return;
    watches.detach(this.watched);
    if (forgetting) this.forget();
    arena.collect((move) => {
      this.watched = this.watched.map(move);
      for (let i = 0; i < trail.length; i++)
        trail.reasons[trail.literals[i] >> 1] = move(trail.reasons[trail.literals[i] >> 1]);
    });
    for (const ref of this.watched) watches.attach(ref);
    this.collectAt = SPARE_ARENA + 2 * (arena.end - arena.inputEnd) + trail.length;
    meter.spent += 20 * this.watched.length + trail.length;
  }

  /** Forgets all. The context must be empty. */
  clear(): void {
    this.state.watches.detach(this.watched);
    this.watched = [];
    this.state.arena.end = this.state.arena.inputEnd;
  }

  private forget(): void {
    const { data, floats } = this.state.arena;
    const glued: ClauseRef[] = this.watched.filter((ref) => data[ref + SOURCE] <= GLUE);
    const others: ClauseRef[] = this.watched.filter((ref) => data[ref + SOURCE] > GLUE);
    others.sort((a, b) => floats[b + ACTIVITY] - floats[a + ACTIVITY]);
    this.watched = glued.concat(others.slice(0, others.length >> 1));
    this.capacity += CAPACITY_STEP;
    this.forgetAt = glued.length + this.capacity;
  }
}
