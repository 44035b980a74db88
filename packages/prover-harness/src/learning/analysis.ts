/** Follows reasons back from a closing clause: to the left splits behind it, or to a lemma. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { COST, grown, IntList } from "@splitlab/logic/internal";
import { type ClauseRef, NO_CLAUSE, SIZE } from "../context/arena.js";
import type { PerProposition } from "../context/propositions.js";
import type { State } from "../state.js";

const SEEN = 1;
const REMOVABLE = 2;
const NEEDED = 3;
const DEEPEST = 200;

export class Analysis implements PerProposition {
  /** After either analysis: the context literals that took part, and the clauses used, newest first. */
  involved: ContextLiteral[] = [];
  clauses: ClauseRef[] = [];
  /** The literals that were passed over because they hold without any split. */
  settled: ContextLiteral[] = [];
  /** How many of `clauses` were resolved on. The rest only shortened the lemma. */
  resolved = 0;
  private marks: Uint8Array = new Uint8Array(0);
  private readonly marked = new IntList();

  constructor(private readonly state: State) {
    state.propositions.register(this);
  }

  reserve(count: number): void {
    this.marks = grown(this.marks, count);
  }

  /** The newest choice point among the literals that make a clause false. */
  levelOf(conflict: ClauseRef): number {
    const { arena, trail } = this.state;
    let level = 0;
    for (let i: number = conflict; i < conflict + arena.data[conflict + SIZE]; i++) {
      if (trail.values[arena.data[i]] < 0) level = Math.max(level, trail.levels[arena.data[i] >> 1]);
    }
    return level;
  }

  /** The left splits that a conflict depends on, oldest first. */
  explain(conflict: ClauseRef): ContextLiteral[] {
    const { arena, trail, meter } = this.state;
    const { values, levels, reasons } = trail;
    const { marks } = this;
    const data: Int32Array = arena.data;
    const splits: ContextLiteral[] = [];
    this.involved = [];
    this.settled = [];
    this.clauses = [conflict];
    for (const ref of this.clauses) {
      meter.spent += COST.explainLiteral * (2 + data[ref + SIZE]);
      for (let i: number = ref; i < ref + data[ref + SIZE]; i++) {
        const proposition: number = data[i] >> 1;
        if (values[data[i]] >= 0 || marks[proposition] !== 0 || this.passOver(data[i])) continue;
        this.mark(proposition, SEEN);
        this.involved.push(data[i] ^ 1);
        if (reasons[proposition] === NO_CLAUSE) splits.push(data[i] ^ 1);
        else this.clauses.push(reasons[proposition]);
      }
    }
    this.unmark();
    return splits.sort((a, b) => levels[a >> 1] - levels[b >> 1]);
  }

  /**
   * The lemma at the first unique implication point, which is its first literal. The second is the
   * newest of the others. The conflict must lie in the newest choice point.
   */
  learn(conflict: ClauseRef): ContextLiteral[] {
    const { arena, trail, meter, settings } = this.state;
    const { levels, reasons, literals, level } = trail;
    const { marks } = this;
    const data: Int32Array = arena.data;
    const involved: ContextLiteral[] = [];
    const clauses: ClauseRef[] = [];
    const lemma: ContextLiteral[] = [0];
    let position: number = trail.length;
    let unresolved = 0;
    let work = 0;
    this.settled = [];
    for (let ref: ClauseRef = conflict; ; ref = reasons[literals[position] >> 1]) {
      clauses.push(ref);
      work += 4 + data[ref + SIZE];
      for (let i: number = ref, end: number = ref + data[ref + SIZE]; i < end; i++) {
        const proposition: number = data[i] >> 1;
        if (marks[proposition] !== 0 || this.passOver(data[i])) continue;
        this.mark(proposition, SEEN);
        involved.push(data[i] ^ 1);
        if (levels[proposition] === level) unresolved++;
        else lemma.push(data[i]);
      }
      do position--;
      while (marks[literals[position] >> 1] === 0);
      if (--unresolved === 0) break;
    }
    lemma[0] = literals[position] ^ 1;
    this.involved = involved;
    this.clauses = clauses;
    this.resolved = clauses.length;
    if (settings.minimise) this.minimise(lemma);
    meter.spent += work * COST.learnLiteral + COST.markLiteral * this.marked.length;
    this.unmark();
    for (let i = 2; i < lemma.length; i++) {
      if (levels[lemma[i] >> 1] > levels[lemma[1] >> 1]) [lemma[1], lemma[i]] = [lemma[i], lemma[1]];
    }
    return lemma;
  }

  /** Drops the literals that the others imply. */
  private minimise(lemma: ContextLiteral[]): void {
    const levels: Int32Array = this.state.trail.levels;
    let levelSet = 0;
    for (let i = 1; i < lemma.length; i++) levelSet |= 1 << (levels[lemma[i] >> 1] & 31);
    let size = 1;
    for (let i = 1; i < lemma.length; i++)
      if (!this.isImplied(lemma[i] >> 1, levelSet, 0)) lemma[size++] = lemma[i];
    lemma.length = size;
  }

  private isImplied(proposition: number, levelSet: number, depth: number): boolean {
    const { levels, reasons } = this.state.trail;
    const data: Int32Array = this.state.arena.data;
    const ref: ClauseRef = reasons[proposition];
    if (ref === NO_CLAUSE || depth > DEEPEST) return false;
    for (let i: number = ref, end: number = ref + data[ref + SIZE]; i < end; i++) {
      const other: number = data[i] >> 1;
      const mark: number = this.marks[other];
      if (other === proposition || mark === SEEN || mark === REMOVABLE || this.passOver(data[i])) continue;
      if (mark === NEEDED || ((levelSet >> (levels[other] & 31)) & 1) === 0) return false;
      const implied: boolean = this.isImplied(other, levelSet, depth + 1);
      this.mark(other, implied ? REMOVABLE : NEEDED);
      if (!implied) return false;
    }
    this.clauses.push(ref);
    return true;
  }

  /** Notes a false literal if no split is to blame for it. */
  private passOver(literal: ContextLiteral): boolean {
    if (this.state.trail.levels[literal >> 1] > 0) return false;
    this.mark(literal >> 1, REMOVABLE);
    this.settled.push(literal ^ 1);
    return true;
  }

  private mark(proposition: number, mark: number): void {
    this.marks[proposition] = mark;
    this.marked.push(proposition);
  }

  private unmark(): void {
    for (let i = 0; i < this.marked.length; i++) this.marks[this.marked.data[i]] = 0;
    this.marked.length = 0;
  }
}
