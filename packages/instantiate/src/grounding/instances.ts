/** The ground instances made so far, simplified by the units among them, each with its derivation. */

import { type ClauseSet, isGroundClause } from "@splitlab/clausify/internal";
import {
  atomOf,
  type Clause,
  complement,
  derive,
  type GroundClauses,
  grown,
  IntList,
  type Literal,
  NO_TERM,
  SERIAL,
  type Term,
  TermBank,
} from "@splitlab/logic/internal";

export class Instances {
  /** The atoms live in a bank of their own, so that a grounding that is given up leaves nothing behind. */
  readonly atoms: TermBank;
  /** Each instance is its size, then its literals over `atoms`. */
  readonly data = new IntList();
  /** Whether the newest instance is the empty clause. */
  refuted = false;
  /** By instance: where it starts in `data`, where its struck literals end, and which clause it is of. */
  private readonly offsets = new IntList();
  private readonly struckEnds = new IntList();
  private readonly sources = new IntList();
  private readonly struck = new IntList();
  /** By literal: one more than the number of the instance that is this unit. */
  private units = new Int32Array(1024);
  /** By literal: the last call of `add` that met it. */
  private stamps = new Int32Array(1024);
  private stamp = 0;
  private exported = new Int32Array(0);
  private readonly derived = new Map<number, Clause>();

  constructor(private readonly set: ClauseSet) {
    this.atoms = new TermBank(set.bank.signature);
  }

  /** Whether a unit says that `literal` is true. */
  holds(literal: Literal): boolean {
    const key: number = this.key(literal);
    return key < this.units.length && this.units[key] !== 0;
  }

  /** Adds an instance of clause `source` that no unit satisfies. Gives its offset, or -1 for a tautology. */
  add(source: number, literals: Int32Array, count: number): number {
    if (this.atoms.count * 2 > this.units.length) {
      this.units = grown(this.units, this.atoms.count * 2);
      this.stamps = grown(this.stamps, this.atoms.count * 2);
    }
    const { data, struck, units, stamps } = this;
    const stamp: number = ++this.stamp;
    const offset: number = data.length;
    const struckStart: number = struck.length;
    data.push(0);
    for (let i = 0; i < count; i++) {
      const key: number = this.key(literals[i]);
      if (stamps[key] === stamp) continue;
      if (stamps[key ^ 1] === stamp) {
        data.length = offset;
        struck.length = struckStart;
        return -1;
      }
      stamps[key] = stamp;
      (units[key ^ 1] === 0 ? data : struck).push(literals[i]);
    }
    const size: number = data.length - offset - 1;
    data.data[offset] = size;
    this.offsets.push(offset);
    this.struckEnds.push(struck.length);
    this.sources.push(source);
    if (size === 1) units[this.key(data.data[offset + 1])] = this.offsets.length;
    this.refuted = size === 0;
    return offset;
  }

  /** The instances over the problem's bank; only the empty clause, if there is one. Add none after this. */
  export(): GroundClauses {
    this.exported = new Int32Array(this.atoms.count);
    const data = new IntList();
    if (this.refuted) {
      data.push(0);
      return { data, derive: () => this.derive(this.offsets.length - 1) };
    }
    const own: Int32Array = this.data.data;
    data.reserve(this.data.length);
    for (let at = 0; at < this.data.length; ) {
      const end: number = at + 1 + own[at];
      data.push(own[at++]);
      while (at < end) data.push(this.exportLiteral(own[at++]));
    }
    return {
      data,
      derive: (offset) => this.derive(this.offsets.placeOf(offset)),
      fromConjecture: (offset) =>
        this.set.clauses[this.sources.data[this.offsets.placeOf(offset)]].fromConjecture,
    };
  }

  /** The same literal in the problem's bank. */
  exportLiteral(literal: Literal): Literal {
    return (this.exportTerm(atomOf(literal)) << 1) | (literal & 1);
  }

  private exportTerm(term: Term): Term {
    const serial: number = this.atoms.serial(term);
    if (this.exported[serial] === NO_TERM) {
      const args: Term[] = this.atoms.args(term).map((arg) => this.exportTerm(arg));
      this.exported[serial] = this.set.bank.make(this.atoms.symbol(term), args);
    }
    return this.exported[serial];
  }

  private key(literal: Literal): number {
    return (this.atoms.data[(literal >> 1) + SERIAL] << 1) | (literal & 1);
  }

  private derive(instance: number): Clause {
    let clause: Clause | undefined = this.derived.get(instance);
    if (clause !== undefined) return clause;
    const source: Clause = this.set.clauses[this.sources.data[instance]];
    const start: number = this.offsets.data[instance] + 1;
    const exportAll = (literals: Literal[]): Literal[] => literals.map((own) => this.exportLiteral(own));
    const kept: Literal[] = exportAll(this.data.slice(start, start + this.data.data[start - 1]));
    const ends: Int32Array = this.struckEnds.data;
    const struck: Literal[] = this.struck.slice(instance === 0 ? 0 : ends[instance - 1], ends[instance]);
    const whole: Clause = isGroundClause(this.set.bank, source)
      ? source
      : derive("instantiate", kept.concat(exportAll(struck)), [source], source.fromConjecture);
    const parents = (): Clause[] =>
      struck.map((literal) => this.derive(this.units[this.key(complement(literal))] - 1)).concat(whole);
    clause = struck.length === 0 ? whole : derive("resolution", kept, parents, source.fromConjecture);
    this.derived.set(instance, clause);
    return clause;
  }
}
