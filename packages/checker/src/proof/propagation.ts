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

/** Whether `parents` end in a conflict once `clause` is assumed false. Takes linear time, in any order. */
export function propagates(clause: Clause, parents: readonly Clause[]): boolean {
  const trueLiterals = new Set(clause.map(complement));
  const isTrue = (literal: Literal): boolean => trueLiterals.has(literal);
  // The clause has both a literal and its complement.
  if (clause.some(isTrue)) return true;

  const waitingOn = new Map<Literal, Waiting[]>();
  const queue = [...parents];
  for (const next of queue) {
    const open = next.filter((literal) => !isTrue(complement(literal)));
    if (open.length === 0) return true;
    if (open.some(isTrue)) continue;
    if (open.length > 1) {
      const waiting: Waiting = { clause: next, openCount: open.length };
      for (const literal of open) append(waitingOn, literal, waiting);
      continue;
    }
    trueLiterals.add(open[0]);
    for (const waiting of waitingOn.get(complement(open[0])) ?? []) {
      waiting.openCount--;
      if (waiting.openCount === 1) queue.push(waiting.clause);
    }
  }
  return false;
}
