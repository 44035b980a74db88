/**
 *     C     C | R                          C | L     C | ~L | R
 *     ───────────  deletes the second      ────────────────────  replaces the second
 *                                                 C | R
 */
import { IntList } from "@splitlab/logic/internal";
import { FIRST_REF, type Lit, type Ref, SIGNATURE, SIZE } from "./clause-log.js";
import { STEP_COST } from "./costs.js";
import type { Formula } from "./formula.js";
import { propagateUnits } from "./units.js";

/** A clause is not tried if even its rarest atom is in more clauses than this. */
const MOST_OCCURRENCES = 1000;
const LONGEST_FORWARD = 4;
const SUBSUMED: Lit = -1;

export class Subsumption {
  /** The clauses before this have been tried on all that were there with them. */
  private fresh: Ref = FIRST_REF;
  /** Pairs of a clause, and the literal that it loses or `SUBSUMED`. */
  private readonly hits: IntList = new IntList();

  constructor(private readonly formula: Formula) {}

  /** Tries each new clause on all others. */
  backward(): void {
    const { formula } = this;
    for (; this.fresh <= formula.log.length && !formula.isOver; this.fresh = formula.log.next(this.fresh))
      if (formula.has(this.fresh)) this.use(this.fresh);
  }

  /** Tries on the clauses from `since` on each older one that has only atoms of theirs. */
  forward(since: Ref): void {
    const { formula } = this;
    const { log } = formula;
    const isNew = new Uint8Array(formula.atomCount);
    const atoms = new IntList();
    for (let ref: Ref = since; ref <= log.length; ref = log.next(ref)) {
      if (!formula.has(ref)) continue;
      for (let at: number = ref; at < ref + log.data[ref + SIZE]; at++) {
        if (isNew[log.data[at] >> 1] === 0) atoms.push(log.data[at] >> 1);
        isNew[log.data[at] >> 1] = 1;
      }
    }
    const clauses = new IntList();
    for (let i = 0; i < 2 * atoms.length && !formula.isOver; i++) {
      const literal: Lit = 2 * atoms.data[i >> 1] + (i & 1);
      formula.collect(literal, clauses);
      for (let j = 0; j < clauses.length && !formula.isOver; j++) {
        const ref: Ref = clauses.data[j];
        // Each is taken at its first literal. One that is long seldom subsumes.
        if (log.data[ref] !== literal || log.data[ref + SIZE] > LONGEST_FORWARD || !formula.has(ref))
          continue;
        const end: number = ref + log.data[ref + SIZE];
        let at: number = ref + 1;
        while (at < end && isNew[log.data[at] >> 1] === 1) at++;
        if (at === end) this.use(ref);
      }
    }
    this.backward();
  }

  private use(ref: Ref): void {
    const { formula, hits } = this;
    const { marks } = formula;
    const { data } = formula.log;
    const end: number = ref + data[ref + SIZE];
    let rarest: Lit = data[ref];
    for (let at: number = ref + 1; at < end; at++)
      if (formula.weight(data[at]) < formula.weight(rarest)) rarest = data[at];
    formula.meter.spend(STEP_COST.visit + STEP_COST.literal * 3 * (end - ref));
    if (formula.weight(rarest) > MOST_OCCURRENCES) return;
    hits.length = 0;
    for (let at: number = ref; at < end; at++) marks[data[at]] = 1;
    this.search(ref, rarest);
    this.search(ref, rarest ^ 1);
    for (let at: number = ref; at < end; at++) marks[data[at]] = 0;
    for (let i = 0; i < hits.length; i += 2) {
      formula.delete(hits.data[i]);
      if (hits.data[i + 1] === SUBSUMED) continue;
      formula.begin(hits.data[i], hits.data[i + 1]);
      formula.parents.push(ref);
      formula.add();
    }
    propagateUnits(formula);
  }

  /** Among the clauses with `literal`. Those of `ref` are marked. */
  private search(ref: Ref, literal: Lit): void {
    const { occurrences, marks, meter, log } = this.formula;
    const { data } = log;
    const signature: number = data[ref + SIGNATURE];
    const size: number = data[ref + SIZE];
    const end: number = occurrences.sweep(literal, data);
    const { pool } = occurrences;
    let read = 0;
    for (let entry: number = occurrences.starts[literal]; entry < end; entry++) {
      const other: Ref = pool[entry];
      if ((signature & ~data[other + SIGNATURE]) !== 0 || data[other + SIZE] < size || other === ref)
        continue;
      let shared = 0;
      let opposed: Lit = SUBSUMED;
      for (let at: number = other; at < other + data[other + SIZE]; at++) {
        shared += marks[data[at]];
        if (marks[data[at] ^ 1] === 1) opposed = data[at];
      }
      read += data[other + SIZE];
      if (shared < (opposed === SUBSUMED ? size : size - 1)) continue;
      this.hits.push(other);
      this.hits.push(opposed);
    }
    meter.spent += STEP_COST.occurrence * occurrences.counts[literal] + STEP_COST.literal * read;
  }
}
