/** The clauses as simplification has them so far. The rules add and delete clauses here, and nowhere else. */
import { IntList, type Meter } from "@splitlab/logic/internal";
import { bitOf, ClauseLog, type Lit, NO_REF, type Ref, SIGNATURE, SIZE } from "./clause-log.js";
import { STEP_COST } from "./costs.js";
import { Extension } from "./extension.js";
import { Occurrences } from "./occurrences.js";
import { ShortClauses } from "./short-clauses.js";

export class Formula {
  readonly log: ClauseLog = new ClauseLog();
  readonly extension: Extension = new Extension();
  readonly occurrences: Occurrences;
  readonly atomCount: number;
  /** By literal: the unit clause that makes it true. Unit clauses are in no occurrence list. */
  readonly units: Int32Array;
  /** The literals of `units` that are still to be propagated. */
  readonly pending: IntList = new IntList();
  /** By atom: whether one of its clauses has come or gone since elimination last tried it. */
  readonly touched: Uint8Array;
  /** By literal, for any rule to use. All are 0 between two steps. */
  readonly marks: Int8Array;
  /** The empty clause, once it is derived. */
  refutation: Ref = NO_REF;
  /** How many atoms have got a value, been replaced by another, and been eliminated. */
  fixedAtoms: number = 0;
  mergedAtoms: number = 0;
  eliminatedAtoms: number = 0;
  /** The work at which the rule under way is to stop. */
  until: number = 0;
  /** The next clause is put together in these. */
  readonly literals: IntList = new IntList();
  readonly parents: IntList = new IntList();
  private readonly short: ShortClauses;

  /** `expected` says how often each literal will be given. */
  constructor(
    expected: Int32Array,
    readonly meter: Meter,
  ) {
    this.atomCount = expected.length >> 1;
    this.occurrences = new Occurrences(expected);
    this.short = new ShortClauses(this.log, this.occurrences.pool.length >> 3);
    this.units = new Int32Array(expected.length);
    this.marks = new Int8Array(expected.length);
    this.touched = new Uint8Array(this.atomCount);
  }

  get removed(): number {
    return this.fixedAtoms + this.mergedAtoms + this.eliminatedAtoms;
  }

  get isOver(): boolean {
    return this.refutation !== NO_REF || this.meter.spent >= this.until;
  }

  has(ref: Ref): boolean {
    return this.log.data[ref + SIGNATURE] !== 0;
  }

  /** How many clauses hold the atom of `literal`. */
  weight(literal: Lit): number {
    return this.occurrences.counts[literal] + this.occurrences.counts[literal ^ 1];
  }

  /** Copies the clauses that hold `literal`, for a caller that goes on to change them. */
  collect(literal: Lit, into: IntList): void {
    const { occurrences } = this;
    const end: number = occurrences.sweep(literal, this.log.data);
    into.length = 0;
    for (let at: number = occurrences.starts[literal]; at < end; at++) into.push(occurrences.pool[at]);
    this.meter.spend(STEP_COST.visit + STEP_COST.occurrence * into.length);
  }

  /** The short clause that has just `literals`, or `NO_REF`. */
  find(): Ref {
    this.meter.spent += STEP_COST.lookUp;
    return this.short.find(this.literals);
  }

  /** Starts the next clause as `ref` less the literal `without`, with `ref` as its first parent. */
  begin(ref: Ref, without: Lit = -1): void {
    const { literals, parents } = this;
    const { data } = this.log;
    literals.length = parents.length = 0;
    for (let at: number = ref; at < ref + data[ref + SIZE]; at++)
      if (data[at] !== without) literals.push(data[at]);
    parents.push(ref);
  }

  /** Logs the next clause as a step towards others. It does not join the formula. */
  lemma(): Ref {
    this.meter.spend(STEP_COST.visit + STEP_COST.literal * (this.literals.length + this.parents.length));
    return this.log.derived(this.literals, this.parents);
  }

  /** Adds the next clause without its false literals, unless it has a true one. It must repeat no atom. */
  add(): void {
    const { literals, parents, units } = this;
    let kept = 0;
    for (let i = 0; i < literals.length; i++) {
      const literal: Lit = literals.data[i];
      if (units[literal] !== NO_REF) return;
      if (units[literal ^ 1] === NO_REF) literals.data[kept++] = literal;
      else parents.push(units[literal ^ 1]);
    }
    literals.length = kept;
    this.enter(this.log.derived(literals, parents));
  }

  /** Makes a clause of the log one of the formula. None of its literals may have been propagated. */
  enter(ref: Ref): void {
    const { data } = this.log;
    const size: number = data[ref + SIZE];
    this.meter.spend(STEP_COST.storedLiteral * (size + 1));
    if (size === 0) this.refutation ||= ref;
    else if (size === 1) this.assign(data[ref], ref);
    else {
      for (let at: number = ref; at < ref + size; at++) {
        data[ref + SIGNATURE] |= bitOf(data[at]);
        this.occurrences.add(data[at], ref);
        this.touched[data[at] >> 1] = 1;
      }
      this.short.add(ref);
    }
  }

  delete(ref: Ref): void {
    const { data } = this.log;
    data[ref + SIGNATURE] = 0;
    for (let at: number = ref; at < ref + data[ref + SIZE]; at++) {
      this.occurrences.counts[data[at]]--;
      this.touched[data[at] >> 1] = 1;
    }
    this.meter.spent += STEP_COST.literal * 2 * data[ref + SIZE];
  }

  private assign(literal: Lit, ref: Ref): void {
    const { units } = this;
    if (units[literal] !== NO_REF) return;
    if (units[literal ^ 1] !== NO_REF) {
      this.begin(ref);
      this.add();
      return;
    }
    units[literal] = ref;
    this.pending.push(literal);
    this.fixedAtoms++;
    if ((literal & 1) === 0) this.extension.note(ref, literal);
  }
}
