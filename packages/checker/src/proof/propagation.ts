/**
 * Unit propagation. A clause in which all literals but one are false makes that one true, and a clause
 * in which all are false is a conflict. Variables are read as constants.
 */
import { complement, type Literal } from "@splitlab/logic/internal";
import { append } from "../lists.js";

export type Clause = readonly Literal[];

/** A clause that was looked at too early, and how many of its literals are not false yet. */
interface Waiting {
  readonly clause: Clause;
  openCount: number;
}

export class Propagation {
  /** By literal: the last call of `refutes` in which it was false. */
  private falseIn: Int32Array = new Int32Array(0);
  private call: number = 0;

  /** Whether `parents` end in a conflict once `clause` is assumed false. Takes linear time, in any order. */
  refutes(clause: Clause, parents: readonly Clause[]): boolean {
    this.call++;
    for (const literal of clause) this.falsify(literal);
    // The clause has both a literal and its complement.
    if (clause.some((literal: Literal): boolean => this.isFalse(complement(literal)))) return true;

    const waitingOn = new Map<Literal, Waiting[]>();
    const queue = [...parents];
    for (const next of queue) {
      const open: Literal[] = [];
      for (const literal of next) if (!this.isFalse(literal)) open.push(literal);
      if (open.length === 0) return true;
      if (open.length > 1) {
        const waiting: Waiting = { clause: next, openCount: open.length };
        for (const literal of open) append(waitingOn, literal, waiting);
        continue;
      }
      const falsified: Literal = complement(open[0]);
      if (this.isFalse(falsified)) continue;
      this.falsify(falsified);
      for (const waiting of waitingOn.get(falsified) ?? []) {
        waiting.openCount--;
        if (waiting.openCount === 1) queue.push(waiting.clause);
      }
    }
    return false;
  }

  private isFalse(literal: Literal): boolean {
    return literal < this.falseIn.length && this.falseIn[literal] === this.call;
  }

  private falsify(literal: Literal): void {
    if (literal >= this.falseIn.length) {
      const larger = new Int32Array(2 * literal + 2);
      larger.set(this.falseIn);
      this.falseIn = larger;
    }
    this.falseIn[literal] = this.call;
  }
}
