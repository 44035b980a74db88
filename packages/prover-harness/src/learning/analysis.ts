/** Follows reasons back from a closing clause: to the left splits behind it, or to a lemma. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { COST, type IntList } from "@splitlab/logic/internal";
import { type ClauseRef, NO_CLAUSE, SIZE } from "../context/arena.js";
import type { State } from "../state.js";
import { Marks, SEEN } from "./marks.js";
import { Minimiser } from "./minimiser.js";

export class Analysis {
  /** How many of `used` were resolved on. The rest only shortened the lemma. */
  resolved = 0;
  private readonly marks: Marks = new Marks();
  private readonly minimiser: Minimiser;

  constructor(private readonly state: State) {
    state.propositions.register(this.marks);
    this.minimiser = new Minimiser(state.trail, state.arena, this.marks);
  }

  /** After either analysis: the clauses used, newest first. */
  get used(): IntList {
    return this.marks.clauses;
  }

  /** A copy of those. */
  get clauses(): ClauseRef[] {
    return this.marks.clauses.slice();
  }

  /** A copy of the literals that were passed over because they hold without any split. */
  get settled(): ContextLiteral[] {
    return this.marks.settled.slice();
  }

  /** A copy of the context literals that took part. */
  get involved(): ContextLiteral[] {
    return this.marks.involved.slice();
  }

  /** The same with no copy, for their last reader. */
  lendInvolved(): Int32Array {
    return this.marks.involved.data.subarray(0, this.marks.involved.length);
  }

  /** The newest choice point among the literals that make a clause false. */
  levelOf(conflict: ClauseRef): number {
    const { values, levels } = this.state.trail;
    const data: Int32Array = this.state.arena.data;
    let level = 0;
    for (let i: number = conflict, end: number = conflict + data[conflict + SIZE]; i < end; i++) {
      if (values[data[i]] < 0) level = Math.max(level, levels[data[i] >> 1]);
    }
    return level;
  }

  /** The left splits that the false literals of a clause depend on, oldest first. */
  explain(conflict: ClauseRef, literalCost: number = COST.explainLiteral): ContextLiteral[] {
    const { arena, trail, meter } = this.state;
    const { values, levels } = trail;
    const { marks } = this;
    const { of, clauses, involved } = marks;
    const splits: ContextLiteral[] = [];
    marks.begin();
    clauses.push(conflict);
    for (let next = 0; next < clauses.length; next++) {
      const ref: ClauseRef = clauses.data[next];
      const size: number = arena.data[ref + SIZE];
      meter.spent += literalCost * (2 + size);
      for (let i: number = ref; i < ref + size; i++) {
        const literal: ContextLiteral = arena.data[i];
        if (values[literal] >= 0 || of[literal >> 1] !== 0) continue;
        if (levels[literal >> 1] === 0) {
          marks.passOver(literal);
          continue;
        }
        of[literal >> 1] = SEEN;
        involved.push(literal ^ 1);
        const reason: ClauseRef = trail.reasonOf(literal >> 1);
        if (reason === NO_CLAUSE) splits.push(literal ^ 1);
        else clauses.push(reason);
      }
    }
    marks.end();
    return splits.sort((a: ContextLiteral, b: ContextLiteral): number => levels[a >> 1] - levels[b >> 1]);
  }

  /**
   * The lemma at the first unique implication point, which is its first literal. The second is the
   * newest of the others. The conflict must lie in the newest choice point.
   */
  learn(conflict: ClauseRef): ContextLiteral[] {
    const { trail, meter, settings } = this.state;
    const { levels } = trail;
    const { marks } = this;
    marks.begin();
    const lemma: ContextLiteral[] = this.resolve(conflict);
    this.resolved = marks.clauses.length;
    if (settings.minimise) this.minimiser.minimise(lemma);
    meter.spent += COST.markLiteral * marks.count;
    marks.end();
    for (let i = 2; i < lemma.length; i++) {
      const literal: ContextLiteral = lemma[i];
      if (levels[literal >> 1] <= levels[lemma[1] >> 1]) continue;
      lemma[i] = lemma[1];
      lemma[1] = literal;
    }
    return lemma;
  }

  private resolve(conflict: ClauseRef): ContextLiteral[] {
    const { arena, trail, meter } = this.state;
    const { levels, literals, level } = trail;
    const { marks } = this;
    const { of, clauses, involved } = marks;
    const lemma: ContextLiteral[] = [0];
    let position: number = trail.length;
    let unresolved = 0;
    let work = 0;
    for (let ref: ClauseRef = conflict; ; ref = trail.reasonOf(literals[position] >> 1)) {
      const data: Int32Array = arena.data;
      clauses.push(ref);
      work += 4 + data[ref + SIZE];
      for (let i: number = ref, end: number = ref + data[ref + SIZE]; i < end; i++) {
        const literal: ContextLiteral = data[i];
        if (of[literal >> 1] !== 0) continue;
        const own: number = levels[literal >> 1];
        if (own === 0) {
          marks.passOver(literal);
          continue;
        }
        of[literal >> 1] = SEEN;
        involved.push(literal ^ 1);
        if (own === level) unresolved++;
        else lemma.push(literal);
      }
      do position--;
      while (of[literals[position] >> 1] === 0);
      if (--unresolved === 0) break;
    }
    lemma[0] = literals[position] ^ 1;
    meter.spent += work * COST.learnLiteral;
    return lemma;
  }
}
