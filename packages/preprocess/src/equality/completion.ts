/**
 * Unfailing completion of unit equations, for a bounded amount of work. Disequations are narrowed
 * beside them. Critical pairs wait as the place where they arose, and are built again when chosen.
 */
import {
  atomOf,
  type Clause,
  EQUALITY,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  type Term,
  type TermBank,
  Unifier,
  variable,
} from "@splitlab/logic/internal";
import { leftOf, rightOf } from "./equations.js";
import { Overlaps } from "./overlaps.js";
import { type Overlap, PairQueue } from "./pair-queue.js";
import type { Rewriter } from "./rewriter.js";
import { conclude, type Premise, type Rule, rulesOf, type Unit } from "./rules.js";
import type { Simplifier } from "./simplifier.js";

/** One unit in so many is chosen by age, so that heavy pairs get their turn. */
const AGE_PERIOD = 10;
const WEIGHT_LIMIT = 2000;

export class Completion {
  /** Every unit that has been active, oldest first. */
  readonly units: Unit[] = [];
  private readonly rewriter: Rewriter;
  private readonly overlaps: Overlaps;
  private readonly pairs: PairQueue;
  /** Input units, and those that a later one simplifies. They go before any critical pair. */
  private readonly urgent: Clause[];
  private nextUrgent = 0;
  private readonly disequations = new Set<Literal>();
  private refutation: Clause | undefined;

  /** `goals` are clauses of disequations. They are kept in normal form, and may become empty. */
  constructor(
    private readonly bank: TermBank,
    private readonly simplifier: Simplifier,
    units: readonly Clause[],
    private goals: readonly Clause[],
    private readonly meter: Meter,
  ) {
    this.rewriter = simplifier.rewriter;
    this.overlaps = new Overlaps(bank, this.rewriter, simplifier.ordering, meter);
    this.pairs = new PairQueue(WEIGHT_LIMIT, meter);
    this.urgent = [...units];
  }

  /** Runs until nothing waits or the meter shows `until`. Gives the empty clause if it was derived. */
  run(until: number): Clause | undefined {
    const { meter, rewriter, simplifier, urgent } = this;
    while (this.refutation === undefined && meter.spent < until) {
      rewriter.tidy();
      let clause: Clause | undefined;
      if (this.nextUrgent < urgent.length) clause = simplifier.simplify(urgent[this.nextUrgent++]);
      else {
        const overlap: Overlap | undefined = this.pairs.take(this.units.length % AGE_PERIOD === 0);
        if (overlap === undefined) break;
        clause = this.criticalPair(overlap);
      }
      if (clause !== undefined) this.activate(clause, until);
    }
    return this.refutation;
  }

  private criticalPair({ from, into, position }: Overlap): Clause | undefined {
    const { overlaps, rewriter, simplifier } = this;
    const { alive, positive } = overlaps.rules[into].unit;
    if (!alive || !overlaps.rules[from].unit.alive || !overlaps.build(from, into, position)) return undefined;
    if (positive) {
      const s: Term = rewriter.normalise(overlaps.left);
      const t: Term = rewriter.normalise(overlaps.right);
      if (s === t || rewriter.connects(s, t) || simplifier.seemsGroundJoinable(s, t)) return undefined;
    }
    const trace: Premise[] = [];
    if (!overlaps.build(from, into, position, trace)) return undefined;
    const pair: Literal = literalOf(
      rewriter.scratch.make(EQUALITY, [overlaps.left, overlaps.right]),
      positive,
    );
    const literals: Literal[] | undefined = simplifier.normalise([pair], trace);
    return literals && simplifier.conclude(literals, trace);
  }

  private activate(clause: Clause, until: number): void {
    const { bank, simplifier } = this;
    if (clause.literals.length === 0) {
      this.refutation = clause;
      return;
    }
    const [literal] = clause.literals;
    if (!isPositive(literal)) {
      if (this.disequations.has(literal)) return;
      this.disequations.add(literal);
      this.refutation = this.unifySides(clause);
    }
    const unit: Unit = { clause, positive: isPositive(literal), alive: true };
    const rules: Rule[] = rulesOf(bank, simplifier.ordering, unit);
    this.units.push(unit);
    this.meter.spend(1000);
    if (unit.positive) {
      for (const rule of rules) simplifier.add(rule);
      for (const rule of rules) this.retireReducible(rule);
      this.rewriteGoals();
    }
    for (const rule of rules) {
      this.overlaps.add(rule, (from, into, position) => {
        if (this.refutation === undefined && this.meter.spent < until) this.offer(from, into, position);
      });
    }
  }

  /** The empty clause, if the sides of the disequation unify. */
  private unifySides(clause: Clause): Clause | undefined {
    const { bank } = this;
    const [literal] = clause.literals;
    const unifier = new Unifier(bank);
    unifier.reserve(bank.span(atomOf(literal)));
    if (!unifier.unify(leftOf(bank, literal), 0, rightOf(bank, literal), 0)) return undefined;
    return conclude(
      bank,
      [],
      [{ clause, instance: [literalOf(unifier.instance(atomOf(literal), 0, variable), false)] }],
    );
  }

  private retireReducible(rule: Rule): void {
    const { rewriter } = this;
    if (rule.left < 0) return;
    for (const old of this.overlaps.holding(rule.left)) {
      if (!old.unit.alive) continue;
      if (!rule.oriented && !rewriter.reduces(rule, rewriter.load(old.left))) continue;
      old.unit.alive = false;
      this.urgent.push(old.unit.clause);
    }
  }

  private rewriteGoals(): void {
    this.goals = this.goals.map((goal) => this.simplifier.simplify(goal) ?? goal);
    this.refutation ??= this.goals.find((goal) => goal.literals.length === 0);
  }

  private offer(from: number, into: number, position: number): void {
    const { overlaps, rewriter } = this;
    if (!overlaps.build(from, into, position)) return;
    const s: Term = rewriter.normalise(overlaps.left);
    const t: Term = rewriter.normalise(overlaps.right);
    const { positive } = overlaps.rules[into].unit;
    if (s === t) {
      if (!positive) this.pairs.add(from, into, position, 0);
      return;
    }
    const a: number = rewriter.scratch.weight(s);
    const b: number = rewriter.scratch.weight(t);
    // The heavier side counts twice. Disequations lead to the goal, so they count half.
    this.pairs.add(from, into, position, (a + b + Math.max(a, b)) * (positive ? 2 : 1));
  }
}
