/**
 * Probing. If unit propagation from `L` ends in a conflict, `L` is a *failed literal*, and `~L` holds. A literal that
 * follows from both `L` and `~L` holds too. One that follows from `L`, while its complement does from `~L`, is equivalent to `L`.
 */
import { IntList } from "@splitlab/logic/internal";
import { type Lit, NO_REF, type Ref, SIZE } from "./clause-log.js";
import { STEP_COST } from "./costs.js";
import type { Formula } from "./formula.js";
import { Substitution } from "./substitute.js";
import { propagateUnits } from "./units.js";

/** Each atom that probing removes earns it this much more work. */
const REWARD = 500;
/** Longer clauses are passed over: without watches, each false literal has its clause read again. */
const LONGEST_CLAUSE = 32;

/** What unit propagation makes of one literal. */
class Trial {
  /** By literal: 1 if it is true, -1 if it is false. */
  readonly values: Int8Array;
  readonly trail: IntList = new IntList();
  /** By atom. */
  private readonly reasons: Int32Array;

  constructor(private readonly formula: Formula) {
    this.values = new Int8Array(2 * formula.atomCount);
    this.reasons = new Int32Array(formula.atomCount);
  }

  /** Gives a clause that is false, if there is one. */
  run(probe: Lit): Ref {
    const { values, trail } = this;
    const { occurrences, log, meter } = this.formula;
    const { data } = log;
    const { pool } = occurrences;
    for (let i = 0; i < trail.length; i++) values[trail.data[i]] = values[trail.data[i] ^ 1] = 0;
    trail.length = 0;
    this.assume(probe, NO_REF);
    for (let next = 0; next < trail.length; next++) {
      const falsified: Lit = trail.data[next] ^ 1;
      const end: number = occurrences.sweep(falsified, data);
      meter.spend(STEP_COST.literal * (4 + 3 * occurrences.counts[falsified]));
      for (let entry: number = occurrences.starts[falsified]; entry < end; entry++) {
        const ref: Ref = pool[entry];
        if (data[ref + SIZE] > LONGEST_CLAUSE) continue;
        const last: number = ref + data[ref + SIZE];
        let at: number = ref;
        while (at < last && values[data[at]] < 0) at++;
        if (at === last) return ref;
        const open: Lit = data[at++];
        if (values[open] > 0) continue;
        while (at < last && values[data[at]] < 0) at++;
        if (at === last) this.assume(open, ref);
      }
    }
    return NO_REF;
  }

  /** Starts the next clause as the complement of the probe, with `last` and all reasons behind it as parents. */
  explain(last: Ref): void {
    const { marks, log, literals, parents } = this.formula;
    const { data } = log;
    literals.length = parents.length = 0;
    literals.push(this.trail.data[0] ^ 1);
    parents.push(last);
    for (let i = 0; i < parents.length; i++) {
      const ref: Ref = parents.data[i];
      for (let at: number = ref; at < ref + data[ref + SIZE]; at++) {
        const reason: Ref = this.reasons[data[at] >> 1];
        if (this.values[data[at]] > 0 || marks[data[at]] === 1 || reason === NO_REF) continue;
        marks[data[at]] = 1;
        parents.push(reason);
      }
    }
    for (let i = 0; i < parents.length; i++) {
      const ref: Ref = parents.data[i];
      for (let at: number = ref; at < ref + data[ref + SIZE]; at++) marks[data[at]] = 0;
    }
    // So they are nearly in the order of propagation.
    parents.data.subarray(0, parents.length).reverse();
    this.formula.meter.spend(STEP_COST.visit * parents.length);
  }

  /** The lemma that the probe implies `literal`. */
  implication(literal: Lit): Ref {
    this.explain(this.reasons[literal >> 1]);
    this.formula.literals.push(literal);
    return this.formula.lemma();
  }

  private assume(literal: Lit, reason: Ref): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }
}

export class Probing {
  private readonly trials: readonly Trial[];
  private readonly substitution: Substitution;
  /** A call goes on where the last one stopped. */
  private atom: number = 0;

  constructor(private readonly formula: Formula) {
    this.trials = [new Trial(formula), new Trial(formula)];
    this.substitution = new Substitution(formula);
  }

  /** Tries each atom once at most, and takes `patience` units of work beside those that it earns. */
  probe(patience: number): void {
    const { formula } = this;
    const { meter } = formula;
    const [start, removed] = [meter.spent, formula.removed];
    for (let left: number = formula.atomCount; left > 0 && !formula.isOver; left--) {
      if (meter.spent - start > patience + REWARD * (formula.removed - removed)) return;
      this.atom = (this.atom + 1) % formula.atomCount;
      const literal: Lit = 2 * this.atom;
      if (formula.weight(literal) > 0 && !this.fails(literal) && !this.fails(literal ^ 1))
        this.compare(literal);
    }
  }

  private fails(literal: Lit): boolean {
    const trial: Trial = this.trials[literal & 1];
    const conflict: Ref = trial.run(literal);
    if (conflict === NO_REF) return false;
    trial.explain(conflict);
    this.formula.add();
    propagateUnits(this.formula);
    return true;
  }

  /** The trials stay readable while the formula changes, since the log keeps every clause. */
  private compare(probe: Lit): void {
    const { formula } = this;
    const [yes, no] = this.trials;
    for (let i = 1; i < yes.trail.length && !formula.isOver; i++) {
      const literal: Lit = yes.trail.data[i];
      if (no.values[literal] === 0 || formula.weight(literal) === 0) continue;
      const fromYes: Ref = yes.implication(literal);
      if (no.values[literal] < 0)
        this.substitution.replace(literal, probe, no.implication(literal ^ 1), fromYes);
      else {
        const fromNo: Ref = no.implication(literal);
        formula.begin(fromYes, probe ^ 1);
        formula.parents.push(fromNo);
        formula.add();
        propagateUnits(formula);
      }
    }
  }
}
