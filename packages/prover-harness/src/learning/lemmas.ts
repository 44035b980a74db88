/** The ground lemmas: keeping them, forgetting those that go unused, and freeing the arena. */

import type { ContextLiteral, RunningStrategy } from "@splitlab/core/internal";
import { COST } from "@splitlab/logic/internal";
import { ACTIVITY, type ClauseRef, KIND, LEMMA, SOURCE } from "../context/arena.js";
import type { StepRef } from "../proof/log.js";
import type { State } from "../state.js";
import { LemmaView } from "./lemma-view.js";

const DECAY = 0.999;
/** A lemma that spans no more choice points than this is kept for good. */
const GLUE = 2;
const CAPACITY_STEP = 30;
const SPARE_ARENA = 1 << 18;

export class Lemmas {
  private watched: ClauseRef[] = [];
  /** The ground clauses that saturation has derived. They move with the lemmas, and are never forgotten. */
  private lasting: ClauseRef[] = [];
  private bump = 1;
  /** Beside `watched`, where the strategy says which to keep. One that only marks a branch as left has none. */
  private views: (LemmaView | undefined)[] = [];
  private capacity: number;
  private forgetAt: number;
  /** By choice point: the last call of `glue` that met it. */
  private readonly met: number[] = [];
  private stamp: number = 0;
  private collectAt: number = SPARE_ARENA;

  constructor(
    private readonly state: State,
    private readonly strategy: RunningStrategy,
  ) {
    this.capacity = this.forgetAt = state.settings.lemmaCapacity;
  }

  /** How many choice points the literals span. */
  glue(lemma: readonly ContextLiteral[]): number {
    const { levels, level } = this.state.trail;
    const { met } = this;
    const stamp = ++this.stamp;
    while (met.length <= level) met.push(0);
    let glue = 0;
    for (let i = 0; i < lemma.length; i++) {
      if (met[levels[lemma[i] >> 1]] !== stamp) glue++;
      met[levels[lemma[i] >> 1]] = stamp;
    }
    return glue;
  }

  add(lemma: readonly ContextLiteral[], glue: number, step: StepRef, view?: LemmaView): ClauseRef {
    const { arena, watches } = this.state;
    const ref: ClauseRef = arena.add(lemma, lemma.length, LEMMA, glue, step);
    arena.floats[ref + ACTIVITY] = this.bump;
    if (lemma.length > 1) {
      watches.attach(ref);
      this.watched.push(ref);
      if (this.strategy.parts.keepLemmas !== undefined) this.views.push(view);
    }
    return ref;
  }

  keepForGood(ref: ClauseRef): void {
    this.state.watches.attach(ref);
    this.lasting.push(ref);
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
    watches.detach(this.watched.concat(this.lasting));
    if (forgetting && this.strategy.parts.keepLemmas !== undefined) this.keepChosen();
    else if (forgetting) this.forget();
    arena.collect((move) => {
      this.watched = this.watched.map(move);
      this.lasting = this.lasting.map(move);
      for (let i = 0; i < trail.length; i++)
        trail.reasons[trail.literals[i] >> 1] = move(trail.reasons[trail.literals[i] >> 1]);
    });
    for (const ref of this.watched.concat(this.lasting)) watches.attach(ref);
    this.collectAt = SPARE_ARENA + 2 * (arena.end - arena.inputEnd) + trail.length;
    meter.spent += COST.moveLemma * (this.watched.length + this.lasting.length) + trail.length;
  }

  /** Forgets all lemmas. The context must be empty. */
  clear(): void {
    const { arena, watches } = this.state;
    watches.detach(this.watched.concat(this.lasting));
    this.watched = [];
    this.views = [];
    arena.collect((move) => {
      this.lasting = this.lasting.map(move);
    });
    for (const ref of this.lasting) watches.attach(ref);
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

  private keepChosen(): void {
    const { watched, views } = this;
    const { floats } = this.state.arena;
    for (const [i, view] of views.entries())
      if (view) LemmaView.rate(view, floats[watched[i] + ACTIVITY] / this.bump);
    const kept = this.strategy.keepLemmas(views.filter((view) => view !== undefined));
    const stays = (view: LemmaView | undefined): boolean => view === undefined || kept.has(view);
    this.watched = watched.filter((_, i) => stays(views[i]));
    this.views = views.filter(stays);
    this.capacity += CAPACITY_STEP;
    // The same pace as when half are kept.
    this.forgetAt = this.watched.length + (this.capacity >> 1);
  }
}
