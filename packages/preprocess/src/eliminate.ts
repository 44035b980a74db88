/**
 * Predicate elimination (Khasidashvili and Korovin, 2016). If no clause has the predicate `p` twice, the clauses
 * with `p` can be replaced by all their resolvents on `p`. That is done where it makes the set no larger.
 *
 * Under equality two atoms can clash that do not unify, so there one of each pair must have distinct variables
 * for its arguments.
 */
import type { ClauseSet } from "@splitlab/clausify/internal";
import {
  atomOf,
  type Clause,
  COST,
  derive,
  isAnyEquality,
  type Literal,
  type Meter,
  type SymbolId,
  type Term,
  type TermBank,
  Unifier,
  variable,
} from "@splitlab/logic/internal";
import { usesEquality } from "./equality/axioms.js";

/** No predicate is tried that has more pairs of clauses than this. */
const MAX_PAIRS = 64;
/** The resolvents may weigh this many times what their premises do. */
const WEIGHT_GROWTH = 1.5;
/** Each round tries the predicates that the one before has touched. */
const MAX_ROUNDS = 8;

/** A clause, and its one literal with the predicate. */
interface Occurrence {
  readonly clause: Clause;
  readonly literal: Literal;
}

class Eliminator {
  readonly clauses = new Set<Clause>();
  /** The predicates whose clauses have changed since they were tried. */
  readonly touched = new Set<SymbolId>();
  private readonly holders = new Map<SymbolId, Set<Clause>>();
  private readonly unifier: Unifier;

  constructor(
    private readonly bank: TermBank,
    private readonly hasEquality: boolean,
    private readonly meter: Meter,
  ) {
    this.unifier = new Unifier(bank);
  }

  add(clause: Clause): void {
    this.clauses.add(clause);
    for (const predicate of this.touch(clause))
      this.holders.set(predicate, (this.holders.get(predicate) ?? new Set()).add(clause));
  }

  eliminate(predicate: SymbolId): void {
    const premises = this.holders.get(predicate) ?? new Set();
    const resolvents = premises.size > MAX_PAIRS ? undefined : this.resolvents(predicate, [...premises]);
    if (resolvents === undefined) return;
    for (const clause of [...premises]) {
      this.clauses.delete(clause);
      for (const other of this.touch(clause)) this.holders.get(other)?.delete(clause);
    }
    for (const resolvent of resolvents) this.add(resolvent);
  }

  private touch({ literals }: Clause): SymbolId[] {
    const predicates = literals.map((literal) => this.bank.symbol(atomOf(literal)));
    this.meter.spend(COST.subsumptionLiteral * literals.length);
    for (const predicate of predicates)
      if (!isAnyEquality(this.bank.signature, predicate)) this.touched.add(predicate);
    return predicates;
  }

  /** Undefined if they cannot take the place of `premises`. */
  private resolvents(predicate: SymbolId, premises: readonly Clause[]): Clause[] | undefined {
    const bySign: Occurrence[][] = [[], []];
    for (const clause of premises) {
      const own = clause.literals.filter((literal) => this.bank.symbol(atomOf(literal)) === predicate);
      this.meter.spend(COST.unitTest + clause.literals.length);
      if (own.length > 1) return undefined;
      bySign[own[0] & 1].push({ clause, literal: own[0] });
    }
    const [positive, negative] = bySign;
    if (positive.length * negative.length > MAX_PAIRS) return undefined;
    if (this.hasEquality && !bySign.some((side) => side.every(({ literal }) => this.isGeneral(literal))))
      return undefined;
    const resolvents: Clause[] = [];
    let room = WEIGHT_GROWTH * premises.reduce((sum, clause) => sum + this.weight(clause), 0);
    for (const first of positive) {
      for (const second of negative) {
        const resolvent = this.resolve(first, second);
        if (resolvent === undefined) continue;
        room -= this.weight(resolvent);
        if (resolvents.push(resolvent) > premises.length || room < 0) return undefined;
      }
    }
    return resolvents;
  }

  /** Undefined if the atoms do not unify, or the resolvent is a tautology. */
  private resolve(first: Occurrence, second: Occurrence): Clause | undefined {
    const { bank, unifier } = this;
    const [own, other] = [first, second].map(({ clause }) =>
      clause.literals.reduce((most, literal) => Math.max(most, bank.span(atomOf(literal))), 0),
    );
    unifier.undo(0);
    unifier.reserve(own + other);
    this.meter.spend(COST.resolvedLiteral);
    if (!unifier.unify(atomOf(first.literal), 0, atomOf(second.literal), own)) return undefined;
    const names = new Map<number, Term>();
    const image = (slot: number): Term => {
      if (!names.has(slot)) names.set(slot, variable(names.size));
      return names.get(slot) as Term;
    };
    const instance = (literal: Literal, base: number): Literal =>
      (unifier.instance(atomOf(literal), base, image) << 1) | (literal & 1);
    const rest = ({ clause, literal }: Occurrence, base: number): Literal[] =>
      clause.literals.filter((each) => each !== literal).map((each) => instance(each, base));
    const sides = [rest(first, 0), rest(second, own)];
    const literals = new Set(sides.flat());
    this.meter.spend(COST.resolvedLiteral * literals.size);
    if ([...literals].some((literal) => literals.has(literal ^ 1))) return undefined;
    const pivot = instance(first.literal, 0);
    const parents = (): Clause[] =>
      [first, second].map(({ clause, literal }, side) => {
        const whole = sides[side].toSpliced(clause.literals.indexOf(literal), 0, pivot ^ side);
        return derive("instantiate", [...new Set(whole)], [clause]);
      });
    const fromConjecture = first.clause.fromConjecture || second.clause.fromConjecture;
    return derive("resolution", [...literals], parents, fromConjecture);
  }

  private isGeneral(literal: Literal): boolean {
    const args = this.bank.args(atomOf(literal));
    return args.every((arg) => arg < 0) && new Set(args).size === args.length;
  }

  private weight({ literals }: Clause): number {
    return literals.reduce((sum, literal) => sum + this.bank.weight(atomOf(literal)), 0);
  }
}

/** The clauses follow from those given, and are unsatisfiable if those are. */
export function eliminatePredicates(set: ClauseSet, meter: Meter): ClauseSet {
  const eliminator = new Eliminator(set.bank, usesEquality(set), meter);
  for (const clause of set.clauses) eliminator.add(clause);
  for (let round = 0; round < MAX_ROUNDS; round++)
    for (const predicate of [...eliminator.touched]) {
      eliminator.touched.delete(predicate);
      eliminator.eliminate(predicate);
    }
  return { bank: set.bank, clauses: [...eliminator.clauses] };
}
