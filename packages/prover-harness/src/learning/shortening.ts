/**
 * Shortens a lemma while its marks stand. Minimising drops a literal whose reason has only literals that are in the
 * lemma or can be dropped too (Sörensson and Biere, 2009). Shrinking resolves the literals of one choice point with
 * their reasons until one is left, if that brings in nothing new from older ones (Fleury and Biere, 2021).
 */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { grown, IntList } from "@splitlab/logic/internal";
import { type Arena, type ClauseRef, NO_CLAUSE, SIZE } from "../context/arena.js";
import type { PerProposition } from "../context/propositions.js";
import type { Trail } from "../context/trail.js";
import type { State } from "../state.js";
import { type Marks, NEEDED, REMOVABLE, SEEN } from "./marks.js";

const DEEPEST = 200;
const NOWHERE = 0x7fffffff;

export class Shortening implements PerProposition {
  private readonly trail: Trail;
  private readonly arena: Arena;
  /** While minimising: a bit for each choice point of the lemma. While shrinking, 0. */
  private levelSet: number = 0;
  /** By proposition: its place on the trail, for the first `trail.placed` literals. */
  private places: Int32Array = new Int32Array(0);
  /** By choice point: the place of the lemma's oldest literal in it, or `NOWHERE`, and the index of one of them. */
  private oldest: Int32Array = new Int32Array(0);
  private heads: Int32Array = new Int32Array(0);
  /** By index in the lemma: the next literal of the same choice point, or 0. */
  private links: Int32Array = new Int32Array(0);
  private readonly spanned: IntList = new IntList();
  /** What one attempt to shrink has marked, and resolved with. */
  private readonly between: IntList = new IntList();
  private readonly reasons: IntList = new IntList();
  private readonly kept: IntList = new IntList();

  constructor(
    state: State,
    private readonly marks: Marks,
  ) {
    this.trail = state.trail;
    this.arena = state.arena;
    if (state.settings.shrink) state.propositions.register(this);
  }

  reserve(count: number): void {
    this.places = grown(this.places, count);
    this.oldest = new Int32Array(count + 1).fill(NOWHERE);
    this.heads = new Int32Array(count + 1);
    this.links = new Int32Array(count + 1);
  }

  minimise(lemma: ContextLiteral[]): void {
    const levels: Int32Array = this.trail.levels;
    this.levelSet = 0;
    for (let i = 1; i < lemma.length; i++) this.levelSet |= 1 << (levels[lemma[i] >> 1] & 31);
    let size = 1;
    for (let i = 1; i < lemma.length; i++) if (!this.isImplied(lemma[i] >> 1, 0)) lemma[size++] = lemma[i];
    lemma.length = size;
  }

  /** The oldest choice point goes first, since a newer one may rest on what is left of it. One that fails is minimised. */
  shrink(lemma: ContextLiteral[]): void {
    const { places, oldest, heads, links, spanned, kept } = this;
    this.group(lemma);
    kept.length = 0;
    for (let each = 0; each < spanned.length; each++) {
      const level: number = spanned.data[each];
      let count = 0;
      let newest = 0;
      for (let i: number = heads[level]; i !== 0; i = links[i], count++)
        newest = Math.max(newest, places[lemma[i] >> 1]);
      const point: ContextLiteral = count === 1 ? lemma[heads[level]] : this.pointOf(level, count, newest);
      if (point !== NONE) {
        kept.push(point);
        oldest[level] = places[point >> 1];
        continue;
      }
      for (let i: number = heads[level]; i !== 0; i = links[i]) {
        const proposition: number = lemma[i] >> 1;
        if (places[proposition] === oldest[level] || !this.isImplied(proposition, 0)) kept.push(lemma[i]);
      }
    }
    for (let each = 0; each < spanned.length; each++) oldest[spanned.data[each]] = NOWHERE;
    // The newest come first, as a watch finds an open literal sooner among those.
    for (let i = 1; i <= kept.length; i++) lemma[i] = kept.data[kept.length - i];
    lemma.length = kept.length + 1;
  }

  /** Lists the choice points of all but the first literal in order, each with its literals. */
  private group(lemma: readonly ContextLiteral[]): void {
    const { trail, places, oldest, heads, links, spanned } = this;
    const { literals, levels } = trail;
    const length: number = trail.lengthAt(trail.level - 1);
    for (let place: number = trail.placed; place < length; place++) places[literals[place] >> 1] = place;
    trail.placed = length;
    spanned.length = 0;
    for (let i = 1; i < lemma.length; i++) {
      const level: number = levels[lemma[i] >> 1];
      if (oldest[level] === NOWHERE) {
        heads[level] = 0;
        spanned.push(level);
      }
      oldest[level] = Math.min(oldest[level], places[lemma[i] >> 1]);
      links[i] = heads[level];
      heads[level] = i;
    }
    spanned.data.subarray(0, spanned.length).sort();
  }

  /** The false literal of `level` that stands for the lemma's `count` literals there, or `NONE`. */
  private pointOf(level: number, count: number, newest: number): ContextLiteral {
    const { trail, marks, between, reasons } = this;
    const { literals } = trail;
    const { of } = marks;
    between.length = reasons.length = 0;
    let place: number = newest;
    while (count + between.length - reasons.length > 1) {
      const reason: ClauseRef = trail.reasonOf(literals[place] >> 1);
      if (!this.resolveWithin(level, reason)) {
        for (let i = 0; i < between.length; i++) of[between.data[i]] = 0;
        return NONE;
      }
      reasons.push(reason);
      do place--;
      while (of[literals[place] >> 1] === 0);
    }
    for (let i = 0; i < between.length; i++) marks.judged.push(between.data[i]);
    for (let i = 0; i < reasons.length; i++) marks.clauses.push(reasons.data[i]);
    return literals[place] ^ 1;
  }

  /** Marks the literals of `level` in a reason. Gives whether its older ones follow from the lemma. */
  private resolveWithin(level: number, reason: ClauseRef): boolean {
    const { arena, marks } = this;
    const { levels } = this.trail;
    const { of } = marks;
    for (let i: number = reason, end: number = reason + arena.data[reason + SIZE]; i < end; i++) {
      const literal: ContextLiteral = arena.data[i];
      const mark: number = of[literal >> 1];
      if (mark === SEEN || mark === REMOVABLE) continue;
      if (levels[literal >> 1] === level) {
        of[literal >> 1] = SEEN;
        this.between.push(literal >> 1);
      } else if (mark === NEEDED || !this.follows(literal, 0)) return false;
    }
    return true;
  }

  private isImplied(proposition: number, depth: number): boolean {
    const { arena, marks } = this;
    const { of } = marks;
    if (depth > DEEPEST) return false;
    const ref: ClauseRef = this.trail.reasonOf(proposition);
    if (ref === NO_CLAUSE) return false;
    for (let i: number = ref, end: number = ref + arena.data[ref + SIZE]; i < end; i++) {
      const literal: ContextLiteral = arena.data[i];
      const mark: number = of[literal >> 1];
      if (literal >> 1 === proposition || mark === SEEN || mark === REMOVABLE) continue;
      if (mark === NEEDED || !this.follows(literal, depth + 1)) return false;
    }
    marks.clauses.push(ref);
    return true;
  }

  /** Whether a false literal without a mark can stay out of the lemma. */
  private follows(literal: ContextLiteral, depth: number): boolean {
    const { levelSet, marks } = this;
    const proposition: number = literal >> 1;
    const level: number = this.trail.levels[proposition];
    if (level === 0) {
      marks.passOver(literal);
      return true;
    }
    // It could only follow from an older literal of its own choice point.
    if (
      levelSet === 0 ? this.places[proposition] < this.oldest[level] : ((levelSet >> (level & 31)) & 1) === 0
    )
      return false;
    const implied: boolean = this.isImplied(proposition, depth);
    marks.judge(proposition, implied ? REMOVABLE : NEEDED);
    return implied;
  }
}
