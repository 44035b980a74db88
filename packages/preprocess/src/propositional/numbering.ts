/** The way from a translation's ground clauses to a formula over numbered atoms. */

import { atomOf, type Clause, IntList, type Literal, literalOf, type Meter } from "@splitlab/logic/internal";
import type { BulkSet } from "../stage.js";
import type { Lit } from "./clause-log.js";
import { Formula } from "./formula.js";

type Visit = (literals: ArrayLike<Literal>, from: number, to: number, origin: number) => void;

/** A clause's *origin* is its index in `clauses`, or their number plus its offset in `ground`. */
export class Numbering {
  /** In order of appearance. */
  readonly atoms: IntList = new IntList();
  /** By the serial of an atom: one more than its number. */
  private readonly numbers: Int32Array;

  constructor(private readonly set: BulkSet) {
    this.numbers = new Int32Array(set.bank.count);
  }

  load(meter: Meter): Formula {
    const { atoms, numbers } = this;
    const { bank } = this.set;
    const expected = new Int32Array(2 * bank.count);
    this.eachClause((literals: ArrayLike<Literal>, from: number, to: number): void => {
      for (let at: number = from; at < to; at++) {
        const serial: number = bank.serial(atomOf(literals[at]));
        if (numbers[serial] === 0) {
          atoms.push(atomOf(literals[at]));
          numbers[serial] = atoms.length;
        }
        expected[2 * (numbers[serial] - 1) + (literals[at] & 1)]++;
      }
    });
    const formula = new Formula(expected.subarray(0, 2 * atoms.length), meter);
    const { marks, literals: own } = formula;
    this.eachClause((literals: ArrayLike<Literal>, from: number, to: number, origin: number): void => {
      let isTautology = false;
      own.length = 0;
      for (let at: number = from; at < to; at++) {
        const literal: Lit = this.number(literals[at]);
        isTautology ||= marks[literal ^ 1] === 1;
        if (marks[literal] === 0) own.push(literal);
        marks[literal] = 1;
      }
      for (let i = 0; i < own.length; i++) marks[own.data[i]] = 0;
      if (!isTautology) formula.enter(formula.log.given(own, origin));
    });
    return formula;
  }

  /** Negative if no clause has its atom. */
  number(literal: Literal): Lit {
    return 2 * ((this.numbers[this.set.bank.serial(atomOf(literal))] ?? 0) - 1) + (literal & 1);
  }

  literal(literal: Lit): Literal {
    return literalOf(this.atoms.data[literal >> 1], (literal & 1) === 0);
  }

  given(origin: number): Clause {
    const { clauses, ground } = this.set;
    const clause: Clause | undefined = clauses[origin] ?? ground?.derive?.(origin - clauses.length);
    if (clause === undefined) throw new Error("a simplified clause rests on one that has no derivation");
    return clause;
  }

  isFromConjecture(origin: number): boolean {
    const { clauses, ground } = this.set;
    return clauses[origin]?.fromConjecture ?? ground?.fromConjecture?.(origin - clauses.length) === true;
  }

  /** Whether every clause holds. `values` is by atom, and 1 for true. */
  satisfies(values: Uint8Array): boolean {
    let all = true;
    this.eachClause((literals: ArrayLike<Literal>, from: number, to: number): void => {
      let at: number = from;
      while (at < to && values[this.number(literals[at]) >> 1] === (literals[at] & 1)) at++;
      all &&= at < to;
    });
    return all;
  }

  private eachClause(visit: Visit): void {
    const { clauses, ground } = this.set;
    for (let i = 0; i < clauses.length; i++) visit(clauses[i].literals, 0, clauses[i].literals.length, i);
    const { data, length } = ground?.data ?? new IntList();
    for (let at = 0; at < length; at += data[at] + 1)
      visit(data, at + 1, at + 1 + data[at], clauses.length + at);
  }
}
