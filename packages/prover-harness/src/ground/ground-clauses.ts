/** The ground input clauses: loading them, and waking their atoms when a literal with variables covers them. */

import type { ContextLiteral } from "@splitlab/core/internal";
import {
  type GroundClauses as Bulk,
  type Clause,
  COST,
  generalises,
  IntList,
  type Term,
  Unifier,
} from "@splitlab/logic/internal";
import { type ClauseRef, INPUT, NO_CLAUSE, SIZE } from "../context/arena.js";
import { maskOf, Relation } from "../context/relation.js";
import type { State } from "../state.js";
import { isShort, ShortClauses } from "./short-clauses.js";

export class GroundClauses {
  /** Every clause, by its number. Tautologies are left out. */
  readonly refs = new IntList();
  /** The propositions below this are the atoms of these clauses. */
  readonly atomCount: number;
  /** What saturation has derived. Their numbers follow those of `refs`. */
  readonly derived: Clause[] = [];
  /** With the empty clause, if it is there. */
  private readonly units: ClauseRef[] = [];
  /** Those that `watch` has left out. */
  private readonly satisfied: IntList = new IntList();
  /** By clause number: its index in `clauses`, or the complement of its offset in `bulk`. */
  private readonly origins = new IntList();
  /** By predicate: the atoms of these clauses, as positive literals. */
  private readonly atoms = new Map<number, Relation>();
  private readonly scratch = new IntList();
  /** By context literal: the last clause that held it. */
  private readonly lastSeen = new IntList();
  private readonly unifier: Unifier;

  constructor(
    private readonly state: State,
    private readonly clauses: readonly Clause[],
    private readonly bulk: Bulk | undefined,
  ) {
    this.unifier = new Unifier(state.bank);
    const literals = new IntList();
    let serial = 0;
    clauses.forEach((clause, index) => {
      literals.length = 0;
      for (const literal of clause.literals) literals.push(literal);
      this.load(literals.data, 0, literals.length, index, ++serial);
    });
    if (bulk !== undefined) {
      const { data, length } = bulk.data;
      let count = 0;
      for (let at = 0; at < length; at += data[at] + 1) count++;
      state.arena.reserve(count, length - count);
      this.refs.reserve(count);
      this.origins.reserve(count);
      for (let at = 0; at < length; at += data[at] + 1) this.load(data, at + 1, data[at], ~at, ++serial);
    }
    for (let clause = 0; clause < this.refs.length; clause++)
      if (state.arena.data[this.refs.data[clause] + SIZE] < 2) this.units.push(this.refs.data[clause]);
    this.watch();
    state.arena.inputEnd = state.arena.end;
    this.atomCount = state.propositions.count;
  }

  /** Makes the watches anew, for these clauses alone, and for none that holds without any split. */
  watch(): void {
    const { arena, trail, watches, propositions } = this.state;
    const { refs, satisfied } = this;
    const { values, levels } = trail;
    const [short, long] = [new IntList(), new IntList()];
    const data: Int32Array = arena.data;
    satisfied.length = 0;
    for (let clause = 0; clause < refs.length; clause++) {
      const ref: ClauseRef = refs.data[clause];
      const size: number = data[ref + SIZE];
      if (size < 2) continue;
      let at: number = trail.length === 0 ? ref + size : ref;
      while (at < ref + size && (values[data[at]] <= 0 || levels[data[at] >> 1] > 0)) at++;
      (at < ref + size ? satisfied : this.bulk !== undefined && isShort(size) ? short : long).push(ref);
    }
    watches.reset(long);
    if (short.length > 0) watches.short = new ShortClauses(arena, short, 2 * propositions.count);
  }

  /** The context has become empty, so every clause needs its watches again. */
  restore(): void {
    for (let i = 0; i < this.satisfied.length; i++) this.state.watches.attach(this.satisfied.data[i]);
    this.satisfied.length = 0;
  }

  /** The derivation of a clause. */
  origin(clause: number): Clause {
    const found: Clause | undefined = this.derivation(clause);
    if (found === undefined) throw new Error("a refutation rests on a ground clause that has no derivation");
    return found;
  }

  /** Undefined where no refutation is claimed. */
  derivation(clause: number): Clause | undefined {
    if (clause >= this.refs.length) return this.derived[clause - this.refs.length];
    const origin: number = this.origins.data[clause];
    return origin >= 0 ? this.clauses[origin] : this.bulk?.derive?.(~origin);
  }

  /** Gives the number of the clause. */
  addDerived(clause: Clause): number {
    return this.refs.length + this.derived.push(clause) - 1;
  }

  isFromConjecture(clause: number): boolean {
    const origin = this.origins.data[clause];
    return origin >= 0 ? this.clauses[origin].fromConjecture : this.bulk?.fromConjecture?.(~origin) === true;
  }

  /** Asserts the unit clauses. Gives a clause that closes, if there is one. */
  assertUnits(): ClauseRef {
    const { arena, trail, stats } = this.state;
    for (const ref of this.units) {
      if (arena.data[ref + SIZE] === 0 || trail.imply(arena.data[ref], ref) !== NO_CLAUSE) return ref;
      stats.asserts++;
    }
    return NO_CLAUSE;
  }

  /** Makes the atoms of first-order predicates findable. Call it once the other clauses are known. */
  indexAtoms(): void {
    const { bank, propositions, context, meter } = this.state;
    for (let literal = 0; literal < this.atomCount * 2; literal += 2) {
      const key: number = propositions.relation(literal);
      if (context.relations[key] === undefined) continue;
      if (!this.atoms.has(key)) this.atoms.set(key, new Relation(bank, propositions, meter));
      this.atoms.get(key)?.elements.push(literal);
    }
  }

  /** The atoms of these clauses that `literal` generalises, with its sign. */
  instancesOf(literal: ContextLiteral): ContextLiteral[] {
    const { bank, propositions, meter } = this.state;
    const atom: Term = propositions.atom(literal);
    this.scratch.length = 0;
    this.unifier.reserve(bank.span(atom));
    this.atoms
      .get(propositions.relation(literal) & ~1)
      ?.retrieve(this.unifier, atom, maskOf(bank, atom), this.scratch, true);
    meter.spent += this.scratch.length * COST.match;
    return this.scratch
      .slice()
      .filter((instance) => generalises(bank, atom, propositions.atom(instance)))
      .map((instance) => instance | (literal & 1));
  }

  /** Adds the instances of a universal literal to the trail, so that the clauses that watch them wake. */
  wake(literal: ContextLiteral): ClauseRef {
    const { arena, trail } = this.state;
    for (const instance of this.instancesOf(literal)) {
      if (trail.values[instance] > 0) continue;
      const conflict: ClauseRef = trail.imply(instance, arena.link(instance, literal ^ 1));
      if (conflict !== NO_CLAUSE) return conflict;
    }
    return NO_CLAUSE;
  }

  private load(literals: Int32Array, from: number, size: number, origin: number, serial: number): void {
    const { propositions, arena, meter } = this.state;
    const { scratch, lastSeen } = this;
    meter.spend(COST.groundClause + size);
    scratch.length = 0;
    for (let i = 0; i < size; i++) {
      const literal: ContextLiteral = propositions.intern(literals[from + i], false);
      while (lastSeen.length < propositions.count * 2) lastSeen.push(0);
      if (lastSeen.data[literal ^ 1] === serial) return;
      if (lastSeen.data[literal] !== serial) scratch.push(literal);
      lastSeen.data[literal] = serial;
    }
    const ref: ClauseRef = arena.add(scratch.data, scratch.length, INPUT, this.refs.length);
    this.refs.push(ref);
    this.origins.push(origin);
  }
}
