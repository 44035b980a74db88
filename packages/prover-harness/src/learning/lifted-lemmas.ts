/**
 * Lifts a conflict: the same resolution steps as for the ground lemma, but on the clauses themselves
 * and with unification, so that the lemma covers every situation of the same shape.
 */
import type { ContextLiteral } from "@splitlab/core/internal";
import {
  type Clause,
  COST,
  derive,
  type Literal,
  renumber,
  type Term,
  Unifier,
  variable,
} from "@splitlab/logic/internal";
import { type ClauseRef, INSTANCE, KIND, SOURCE } from "../context/arena.js";
import type { ClauseIndex } from "../join/clause-index.js";
import type { JoinClause } from "../join/join-clause.js";
import { instantiate } from "../proof/steps.js";
import type { State } from "../state.js";

// Each lemma slows every later join, so only a few short ones are worth keeping.
const MOST_STEPS = 8;
const MOST_LITERALS = 3;
const MOST_LEMMAS = 100;

/** A literal of the resolvent, and the context literal that makes it false. */
interface Goal {
  readonly literal: Literal;
  readonly base: number;
  readonly falsifier: ContextLiteral;
}

export class LiftedLemmas {
  private readonly known = new Set<string>();
  private readonly unifier: Unifier;
  private used: { clause: JoinClause; base: number }[] = [];

  constructor(
    private readonly state: State,
    private readonly index: ClauseIndex,
  ) {
    this.unifier = new Unifier(state.bank);
  }

  /** Learns from a conflict whose first unique implication point is `point`, if the result is short. */
  learn(conflict: ClauseRef, point: ContextLiteral): JoinClause | undefined {
    if (this.known.size >= MOST_LEMMAS || this.state.arena.data[conflict + KIND] !== INSTANCE)
      return undefined;
    const goals: Goal[] | undefined = this.resolve(conflict, point);
    return goals !== undefined && this.used.length > 1 ? this.keep(goals) : undefined;
  }

  clear(): void {
    this.known.clear();
    this.index.forgetLemmas();
  }

  /** The resolvent, under the unifier's bindings; undefined once it is too long. */
  private resolve(conflict: ClauseRef, point: ContextLiteral): Goal[] | undefined {
    const { arena, trail, propositions, meter } = this.state;
    this.unifier.undo(0);
    this.used = [];
    const goals: Goal[] = this.goalsOf(conflict);
    const kept: Goal[] = [];
    for (const goal of goals) {
      meter.spent += COST.liftGoal;
      const reason: ClauseRef = trail.reasons[goal.falsifier >> 1];
      const newest: boolean = goal.falsifier !== point && trail.levels[goal.falsifier >> 1] === trail.level;
      const twin: Goal | undefined = kept.find((other) => other.falsifier === goal.falsifier);
      if (newest && arena.data[reason + KIND] === INSTANCE) {
        if (this.used.length > MOST_STEPS) return undefined;
        for (const next of this.goalsOf(reason)) {
          if (next.falsifier !== (goal.falsifier ^ 1)) goals.push(next);
          else if (!this.unify(next, goal)) return undefined;
        }
      } else if (twin !== undefined && this.state.bank.isGround(propositions.atom(goal.falsifier))) {
        if (!this.unify(twin, goal)) return undefined;
      } else if (kept.push(goal) > MOST_LITERALS) return undefined;
    }
    return kept;
  }

  private goalsOf(ref: ClauseRef): Goal[] {
    const data: Int32Array = this.state.arena.data;
    const clause: JoinClause = this.index.clauses[data[ref + SOURCE]];
    const last = this.used.at(-1);
    const base: number = last === undefined ? 0 : last.base + last.clause.span;
    this.used.push({ clause, base });
    this.unifier.reserve(base + clause.span);
    return clause.clause.literals.map((literal, i) => ({ literal, base, falsifier: data[ref + i] ^ 1 }));
  }

  private unify(first: Goal, second: Goal): boolean {
    return this.unifier.unify(first.literal >> 1, first.base, second.literal >> 1, second.base);
  }

  private keep(goals: readonly Goal[]): JoinClause | undefined {
    const { bank, stats } = this.state;
    const image = (slot: number): Term => variable(slot);
    const instance = (literal: Literal, base: number): Literal =>
      (this.unifier.instance(literal >> 1, base, image) << 1) | (literal & 1);
    const literals: Literal[] = [...new Set(goals.map((goal) => instance(goal.literal, goal.base)))];
    const renamed: Literal[] = renumber(bank, literals);
    const useless: boolean =
      literals.every((literal) => bank.isGround(literal >> 1)) ||
      literals.some((literal) => literals.includes(literal ^ 1));
    if (useless || this.known.has(renamed.join())) return undefined;
    const parents: Clause[] = this.used.map(({ clause, base }) =>
      instantiate(
        clause.clause,
        clause.clause.literals.map((literal) => instance(literal, base)),
      ),
    );
    this.known.add(renamed.join());
    stats.lemmas++;
    return this.index.add(instantiate(derive("resolution", literals, parents.reverse()), renamed), true);
  }
}
