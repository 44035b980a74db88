/** The ground lemmas: keeping them, forgetting those that go unused, and freeing the arena. */

import type { ContextLiteral, RunningStrategy } from "@splitlab/core/internal";
import { COST } from "@splitlab/logic/internal";
import {
  ACTIVITY,
  type ClauseRef,
  KIND,
  LEAST_GLUE,
  LEMMA,
  SIZE,
  SOURCE,
  USED,
  VIVIFIED,
} from "../context/arena.js";
import type { Events } from "../events.js";
import type { StepRef } from "../proof/log.js";
import type { State } from "../state.js";
import { LemmaView } from "./lemma-view.js";

const DECAY = 0.999;
/** A lemma that spans no more choice points than this is kept for good. */
const GLUE = 2;
const CAPACITY_STEP = 30;
const SPARE_ARENA = 1 << 18;
/** In place of the least glue of a lemma that goes at the next collection. */
const DROPPED = -1;

export class Lemmas {
  /** Hears of each lemma that is added. */
  listener: ((lemma: readonly ContextLiteral[], glue: number, step: StepRef) => void) | undefined;
  /** The lemmas of two literals or more. Only this class changes the list. */
  watched: ClauseRef[] = [];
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
  private readonly followsGlue: boolean;

  constructor(
    private readonly state: State,
    private readonly strategy: RunningStrategy,
    private readonly events: Events,
  ) {
    this.followsGlue = state.settings.vivify || strategy.parts.keepLemmas !== undefined;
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

  /** A glue of 0 is for a lemma that only marks a branch as left. It is never forgotten. */
  add(lemma: readonly ContextLiteral[], glue: number, step: StepRef, view?: LemmaView): ClauseRef {
    const { arena, watches, stats } = this.state;
    const ref: ClauseRef = arena.add(lemma, lemma.length, LEMMA, glue, step);
    arena.floats[ref + ACTIVITY] = this.bump;
    arena.data[ref + USED] = stats.conflicts;
    arena.data[ref + LEAST_GLUE] = glue;
    arena.data[ref + VIVIFIED] = 0;
    this.listener?.(lemma, glue, step);
    if (lemma.length > 1) {
      watches.attach(ref);
      this.watched.push(ref);
      if (this.strategy.parts.keepLemmas !== undefined)
        this.views.push(view ?? (glue > 0 ? this.events.lemmaView(lemma, glue) : undefined));
    }
    return ref;
  }

  /** Puts a shorter lemma in the place of `old`, with its record of use. */
  replace(old: ClauseRef, lemma: readonly ContextLiteral[], step: StepRef): ClauseRef {
    const { arena } = this.state;
    const ref: ClauseRef = this.add(lemma, Math.min(arena.data[old + LEAST_GLUE], lemma.length), step);
    arena.data[ref + ACTIVITY] = arena.data[old + ACTIVITY];
    arena.data[ref + USED] = arena.data[old + USED];
    arena.data[ref + VIVIFIED] = 1;
    this.drop(old);
    return ref;
  }

  /** It is watched until the next collection. */
  drop(ref: ClauseRef): void {
    this.state.arena.data[ref + LEAST_GLUE] = DROPPED;
  }

  /** Drops the lemmas that hold without any split. */
  dropSatisfied(): void {
    const { values, levels } = this.state.trail;
    const data: Int32Array = this.state.arena.data;
    for (const ref of this.watched) {
      for (let i: number = ref; i < ref + data[ref + SIZE]; i++)
        if (values[data[i]] > 0 && levels[data[i] >> 1] === 0) this.drop(ref);
    }
  }

  keepForGood(ref: ClauseRef): void {
    this.state.watches.attach(ref);
    this.lasting.push(ref);
  }

  /** Notes that the first `count` of `clauses` took part in a conflict. */
  reward(clauses: Int32Array, count: number): void {
    const { arena, stats } = this.state;
    const { data, floats } = arena;
    for (let i = 0; i < count; i++) {
      const ref: ClauseRef = clauses[i];
      if (ref <= arena.inputEnd || data[ref + KIND] !== LEMMA) continue;
      floats[ref + ACTIVITY] += this.bump;
      data[ref + USED] = stats.conflicts;
      if (this.followsGlue && data[ref + LEAST_GLUE] > GLUE) this.lowerGlue(ref);
    }
    this.bump /= DECAY;
    if (this.bump < 1e20) return;
    for (const ref of this.watched) floats[ref + ACTIVITY] *= 1e-20;
    this.bump *= 1e-20;
  }

  /** Forgets and collects, when that is due. Only while no Assert waits, since clauses move. */
  tidy(): void {
    const { arena, settings } = this.state;
    const forgetting: boolean = settings.forget && this.watched.length >= this.forgetAt;
    if (forgetting) this.collect((this.strategy.parts.keepLemmas ? this.keepChosen : this.forget).bind(this));
    else if (arena.end - arena.inputEnd >= this.collectAt) this.collect();
  }

  /** Frees the arena of what is dropped, and of old reasons. `meanwhile` runs while no lemma is watched. */
  collect(meanwhile?: () => void): void {
    const { arena, trail, watches, meter } = this.state;
    watches.detach(this.watched.concat(this.lasting));
    this.retain((place: number): boolean => arena.data[this.watched[place] + LEAST_GLUE] !== DROPPED);
    meanwhile?.();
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

  private lowerGlue(ref: ClauseRef): void {
    const levels: Int32Array = this.state.trail.levels;
    const data: Int32Array = this.state.arena.data;
    const { met } = this;
    const least: number = data[ref + LEAST_GLUE];
    const stamp = ++this.stamp;
    let glue = 0;
    met[0] = stamp;
    for (let i: number = ref, end: number = ref + data[ref + SIZE]; i < end && glue < least; i++) {
      const level: number = levels[data[i] >> 1];
      if (met[level] !== stamp) glue++;
      met[level] = stamp;
    }
    data[ref + LEAST_GLUE] = glue;
  }

  private retain(stays: (place: number) => boolean): void {
    this.views = this.views.filter((_: unknown, place: number): boolean => stays(place));
    this.watched = this.watched.filter((_: unknown, place: number): boolean => stays(place));
  }

  private keepChosen(): void {
    const { watched, views } = this;
    const { data, floats } = this.state.arena;
    const { conflicts } = this.state.stats;
    const offered: LemmaView[] = [];
    const kept = new Uint8Array(views.length);
    views.forEach((view: LemmaView | undefined, place: number): void => {
      const ref: ClauseRef = watched[place];
      if (view === undefined) kept[place] = 1;
      else {
        const activity: number = floats[ref + ACTIVITY] / this.bump;
        LemmaView.rate(view, place, activity, data[ref + LEAST_GLUE], conflicts - data[ref + USED]);
        offered.push(view);
      }
    });
    this.strategy.keepLemmas(offered, (lemma: unknown): boolean => {
      const place: number = LemmaView.placeOf(lemma);
      if (place < 0 || views[place] !== lemma) return false;
      kept[place] = 1;
      return true;
    });
    this.retain((place: number): boolean => kept[place] === 1);
    this.capacity += CAPACITY_STEP;
    // The same pace as when half are kept.
    this.forgetAt = this.watched.length + (this.capacity >> 1);
  }
}
