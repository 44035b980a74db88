/** Ground clauses with each equation written one way round, and a growing list of valid equality instances. */

import type { ClauseSet } from "@splitlab/clausify/internal";
import { equal, isEquality, leftOf, rightOf } from "@splitlab/clausify/internal";
import {
  atomOf,
  type Clause,
  COST,
  complement,
  derive,
  equalityOfValue,
  type GroundClauses,
  IntList,
  isPositive,
  type Literal,
  type Meter,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

export class GroundEncoding {
  readonly bank: TermBank;
  /** The input, without tautologies and without `t != t`. */
  readonly clauses: Clause[] = [];
  /** How many instances have been added. */
  size = 0;
  private readonly data = new IntList();
  /** The instances that rest on a disequation, by offset. The others are valid alone. */
  private readonly premises = new Map<number, Clause>();
  private readonly disequations = new Map<Literal, Clause>();

  constructor(
    set: ClauseSet,
    private readonly meter: Meter,
  ) {
    this.bank = set.bank;
    for (const clause of set.clauses) {
      meter.spend(COST.equalityLiteral * clause.literals.length);
      const oriented: Clause | undefined = this.orient(clause);
      if (oriented === undefined) continue;
      this.clauses.push(oriented);
      const [first] = oriented.literals;
      if (oriented.literals.length === 1 && !isPositive(first)) this.disequations.set(first, oriented);
    }
  }

  get instances(): GroundClauses {
    return { data: this.data, derive: (offset: number): Clause => this.derivation(offset) };
  }

  /** The one literal that stands for both `s = t` and `t = s`. */
  equal(s: Term, t: Term): Literal {
    const { bank } = this;
    return equal(bank, Math.max(s, t), Math.min(s, t), equalityOfValue(bank.signature, bank.symbol(s)));
  }

  unequal(s: Term, t: Term): Literal {
    return complement(this.equal(s, t));
  }

  isObject(term: Term): boolean {
    return this.bank.signature.kinds[this.bank.symbol(term)] === "object";
  }

  /** The unit clause `s != t`, if it is given or the terms are distinct objects. */
  disequation(s: Term, t: Term): Clause | undefined {
    const literal: Literal = this.unequal(s, t);
    if (s === t || !this.isObject(s) || !this.isObject(t)) return this.disequations.get(literal);
    return derive("distinct_objects", [literal], []);
  }

  /** Adds a clause that congruence closure proves, given `premise`. */
  add(literals: readonly Literal[], premise?: Clause): void {
    const { data } = this;
    if (premise !== undefined) this.premises.set(data.length, premise);
    const distinct: Literal[] = literals.filter((literal, i) => literals.indexOf(literal) === i);
    data.push(distinct.length);
    for (const literal of distinct) data.push(literal);
    this.size++;
    this.meter.spend(COST.equalityInstanceLiteral * literals.length);
  }

  private derivation(offset: number): Clause {
    const literals: Literal[] = this.data.slice(offset + 1, offset + 1 + this.data.data[offset]);
    const premise: Clause | undefined = this.premises.get(offset);
    if (premise === undefined) return derive("equality_axiom", literals, []);
    return derive("paramodulation", literals, [premise]);
  }

  private orient(clause: Clause): Clause | undefined {
    const { bank } = this;
    const literals = new Set<Literal>();
    const parents: Clause[] = [clause];
    let changed = false;
    for (const literal of clause.literals) {
      if (!isEquality(bank, literal)) {
        literals.add(literal);
        continue;
      }
      const s: Term = leftOf(bank, literal);
      const t: Term = rightOf(bank, literal);
      const objects: boolean = s !== t && this.isObject(s) && this.isObject(t);
      if (s === t || objects) {
        if (isPositive(literal) !== objects) return undefined;
        if (objects) parents.push(this.disequation(s, t) as Clause);
        changed = true;
      } else {
        const oriented: Literal = this.equal(s, t) | (literal & 1);
        changed ||= atomOf(oriented) !== atomOf(literal);
        literals.add(oriented);
      }
    }
    for (const literal of literals) if (literals.has(complement(literal))) return undefined;
    return changed ? derive("paramodulation", [...literals], parents, clause.fromConjecture) : clause;
  }
}
