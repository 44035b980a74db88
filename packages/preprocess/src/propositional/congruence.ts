/**
 * Congruence on gates: two that compute the same function of the same atoms have equivalent outputs, so the older
 * replaces the newer. That rewrites the gates which read it. They go to the end of the log, where the same pass finds them.
 */
import { IntList } from "@splitlab/logic/internal";
import { deriveByCases } from "./cases.js";
import { FIRST_REF, type Lit, NO_REF, type Ref, SIZE } from "./clause-log.js";
import { STEP_COST } from "./costs.js";
import type { Formula } from "./formula.js";
import { Gates, LONGEST_AND } from "./gates.js";
import { mix } from "./short-clauses.js";
import { Substitution } from "./substitute.js";
import { propagateUnits } from "./units.js";

/** Enough for the longest XOR. */
const CASES = 6;

export class Congruence {
  private readonly gates: Gates;
  private readonly substitution: Substitution;
  /** Each gate is its output, the number of its clauses, and those. */
  private readonly known: IntList = new IntList();
  /** By the hash of a function: its gate's offset in `known`. */
  private readonly table: Map<number, number> = new Map();
  private fresh: Ref = FIRST_REF;

  constructor(private readonly formula: Formula) {
    this.gates = new Gates(formula, (output: Lit): boolean => this.enter(output));
    this.substitution = new Substitution(formula);
  }

  /** Looks at the clauses that are new since the last call. */
  merge(): void {
    const { formula } = this;
    const { log } = formula;
    for (; this.fresh <= log.length && !formula.isOver; this.fresh = log.next(this.fresh)) {
      const base: Ref = this.fresh;
      const size: number = log.data[base + SIZE];
      if (!formula.has(base) || size > LONGEST_AND) continue;
      formula.meter.spend(STEP_COST.visit);
      if (size === 2) this.collapse(base);
      for (let at: number = base; size > 2 && at < base + size && formula.has(base); at++)
        this.gates.find(base, log.data[at]);
    }
  }

  /** A gate whose inputs were merged may be left as a constant, or as a copy of its input. */
  private collapse(base: Ref): void {
    const { formula } = this;
    const first: Lit = formula.log.data[base];
    const second: Lit = formula.log.data[base + 1];
    for (let signs = 1; signs < 4; signs++) {
      formula.literals.length = 0;
      formula.literals.push(first ^ (signs & 1));
      formula.literals.push(second ^ (signs >> 1));
      const other: Ref = formula.find();
      if (other === NO_REF) continue;
      if (signs < 3) {
        formula.begin(base, signs === 1 ? first : second);
        formula.parents.push(other);
        formula.add();
        propagateUnits(formula);
      } else if (formula.weight(first) < formula.weight(second))
        this.substitution.replace(first, second ^ 1, other, base);
      else this.substitution.replace(second, first ^ 1, other, base);
      return;
    }
  }

  /**
   * Gives whether the gate just found was merged with another. The hash is of the clauses without their output, so it is
   * blind to the kind of gate, and to the output's sign.
   */
  private enter(literal: Lit): boolean {
    const { formula, known } = this;
    const { clauses } = this.gates;
    const { data } = formula.log;
    let [own, opposite] = [0, 0];
    for (let i = 0; i < clauses.length; i++) {
      const ref: Ref = clauses.data[i];
      let sum = 0;
      let isOwn = false;
      for (let at: number = ref; at < ref + data[ref + SIZE]; at++) {
        if (data[at] === literal) isOwn = true;
        else if (data[at] !== (literal ^ 1)) sum = (sum + mix(data[at])) | 0;
      }
      if (isOwn) own = (own + mix(sum)) | 0;
      else opposite = (opposite + mix(sum)) | 0;
    }
    formula.meter.spent += STEP_COST.visit * (2 + clauses.length);
    const output: Lit = own < opposite ? literal : literal ^ 1;
    const hash: number = (mix(Math.min(own, opposite)) + Math.max(own, opposite)) >> 2;
    const twin: number | undefined = this.table.get(hash);
    if (twin !== undefined && this.stands(twin)) {
      if (known.data[twin] === output) return false;
      if (this.joins(output, twin)) return true;
    }
    this.table.set(hash, known.length);
    known.push(output);
    known.push(clauses.length);
    for (let i = 0; i < clauses.length; i++) known.push(clauses.data[i]);
    return false;
  }

  private stands(gate: number): boolean {
    const { data } = this.known;
    for (let i = 0; i < data[gate + 1]; i++) if (!this.formula.has(data[gate + 2 + i])) return false;
    return true;
  }

  /** Whether the gate just found now has the output of `twin`. The derivation is also the test that they are alike. */
  private joins(output: Lit, twin: number): boolean {
    const { formula, known } = this;
    const older: Lit = known.data[twin];
    const end: number = twin + 2 + known.data[twin + 1];
    const premises: Ref[] = known.slice(twin + 2, end).concat(this.gates.clauses.slice());
    const areOpposed: boolean = older === (output ^ 1);
    const forth: Ref = deriveByCases(formula, areOpposed ? [older] : [output ^ 1, older], premises, CASES);
    if (forth === NO_REF) return false;
    const back: Ref = deriveByCases(formula, areOpposed ? [output] : [output, older ^ 1], premises, CASES);
    if (back === NO_REF) return false;
    if (areOpposed) for (const unit of [forth, back]) formula.enter(unit);
    else this.substitution.replace(output, older, forth, back);
    return true;
  }
}
