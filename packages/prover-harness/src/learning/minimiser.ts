/**
 * Minimises a lemma while its marks stand: a literal is dropped if its reason has only literals that are in the lemma, or
 * can be dropped too (Sörensson and Biere, 2009).
 */
import type { ContextLiteral } from "@splitlab/core/internal";
import { type Arena, type ClauseRef, NO_CLAUSE, SIZE } from "../context/arena.js";
import type { Trail } from "../context/trail.js";
import { type Marks, NEEDED, REMOVABLE, SEEN } from "./marks.js";

const DEEPEST = 200;

export class Minimiser {
  /** A bit for each choice point of the lemma. */
  private levelSet: number = 0;

  constructor(
    private readonly trail: Trail,
    private readonly arena: Arena,
    private readonly marks: Marks,
  ) {}

  minimise(lemma: ContextLiteral[]): void {
    const levels: Int32Array = this.trail.levels;
    this.levelSet = 0;
    for (let i = 1; i < lemma.length; i++) this.levelSet |= 1 << (levels[lemma[i] >> 1] & 31);
    let size = 1;
    for (let i = 1; i < lemma.length; i++) if (!this.isImplied(lemma[i] >> 1, 0)) lemma[size++] = lemma[i];
    lemma.length = size;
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
    if (((levelSet >> (level & 31)) & 1) === 0) return false;
    const implied: boolean = this.isImplied(proposition, depth);
    marks.judge(proposition, implied ? REMOVABLE : NEEDED);
    return implied;
  }
}
