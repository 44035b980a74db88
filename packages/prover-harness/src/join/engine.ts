/**
 * The context join of Model Evolution: the input clauses at work on the context. It makes Close and Assert, and offers
 * the split candidates. Beside another engine it may have no clauses, and then only keeps the context up to date.
 */
import type { Priority } from "@splitlab/core";
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import type { Model } from "@splitlab/logic/internal";
import type { Bound } from "../bound.js";
import { type ClauseRef, DEFERRED, INSTANCE, NO_CLAUSE, SIZE } from "../context/arena.js";
import { ACTIVE } from "../context/context.js";
import { GENERAL } from "../context/propositions.js";
import type { Pairing } from "../context-unifier.js";
import type { Engine, EngineHost, NoModel } from "../engine.js";
import { GroundCandidates, offerAtoms } from "../ground/ground-candidates.js";
import type { GroundClauses } from "../ground/ground-clauses.js";
import { demand } from "../invariants.js";
import { LiftedLemmas } from "../learning/lifted-lemmas.js";
import type { State } from "../state.js";
import { AssertJoin } from "./assert-join.js";
import { type AssertOrder, AssertQueue, RankOrder } from "./assert-queue.js";
import { CandidateJoin } from "./candidate-join.js";
import type { ClauseIndex } from "./clause-index.js";
import { StrategyOrder } from "./strategy-order.js";

export class JoinEngine implements Engine {
  priority: Priority | undefined = undefined;
  private readonly state: State;
  private readonly bound: Bound;
  private readonly ground: GroundClauses;
  private readonly index: ClauseIndex;
  private readonly isGround: boolean;
  private readonly queue: AssertQueue = new AssertQueue();
  private readonly assertJoin: AssertJoin;
  private readonly candidateJoin: CandidateJoin;
  /** Absent where a ground problem is split on its atoms. */
  private readonly groundCandidates: GroundCandidates | undefined;
  private readonly lifted: LiftedLemmas | undefined;
  /** How much of the trail each join has seen. */
  private asserted: number = 0;
  private offered: number = 0;
  private started: boolean = false;
  private readonly order: AssertOrder;
  /** A trial runs inside a call of the strategy, which is not called again for it. */
  private readonly trialOrder: RankOrder = new RankOrder();

  constructor(private readonly host: EngineHost) {
    const { state, input, strategy, store, bound, observation } = host;
    const { joined, ground, index } = input;
    const { queue } = this;
    this.state = state;
    this.bound = bound;
    this.ground = ground;
    this.index = index;
    this.isGround = joined.length === 0;
    state.propositions.register(queue);
    this.assertJoin = new AssertJoin(state, index, queue, bound, (element) => {
      if (queue.order !== this.trialOrder) store.dropExceeding(element);
    });
    this.candidateJoin = new CandidateJoin(state, index, bound);
    if (store.atoms === undefined && (strategy.parts.groundCandidates !== "atoms" || joined.length > 0))
      this.groundCandidates = new GroundCandidates(state, ground, joined.length, (each) => store.add(each));
    if (state.settings.lemmas === "lifted") this.lifted = new LiftedLemmas(state, index);
    const watcher = observation.watcher("assert");
    if (strategy.parts.assertPriority ?? strategy.parts.assertQueue ?? watcher) {
      const catchUp = (): void => host.events.assigned();
      const order = new StrategyOrder(state, input, queue, host.views, strategy, catchUp, watcher);
      observation.observed.orders.assert = queue.order = order;
    }
    this.order = queue.order;
  }

  get settled(): boolean {
    return this.isGround || (this.asserted === this.state.trail.length && this.queue.size === 0);
  }

  /** What the context holds is joined afresh. */
  start(): ClauseRef {
    this.asserted = 0;
    this.offered = 0;
    this.started = false;
    this.groundCandidates?.goBack(-1);
    for (const clause of this.index.clauses)
      if (clause.size === 1 && !clause.lemma) this.assertJoin.assertUnit(clause);
    return this.ground.assertUnits();
  }

  /** The cheapest step first. */
  propagate(): ClauseRef {
    const { trail, context, propositions } = this.state;
    this.priority = undefined;
    if (context.admitted < trail.length) {
      const literal: ContextLiteral = trail.literals[context.admitted];
      const conflict: ClauseRef = context.admit();
      const wakes: boolean =
        propositions.kinds[literal] === GENERAL && context.states[literal >> 1] === ACTIVE;
      return wakes ? this.ground.wake(literal) : conflict;
    }
    if (this.asserted < trail.length) {
      const trigger: ContextLiteral = trail.literals[this.asserted++];
      return context.states[trigger >> 1] === ACTIVE ? this.assertJoin.run(trigger) : NO_CLAUSE;
    }
    return this.assertNext();
  }

  /** Whether every candidate of the context has been offered to the store. */
  get allOffered(): boolean {
    return this.started && (this.groundCandidates === undefined || this.offered === this.state.trail.length);
  }

  /** Offers the candidates of the next context literal. Only once propagation has settled, so closed branches cost none. */
  offer(): ClauseRef {
    if (this.started) this.offerNext();
    else this.offerFirst();
    return NO_CLAUSE;
  }

  advance(): boolean {
    return false;
  }

  /** The context, in which atoms are false by default. So a negative literal matters only as an exception. */
  model(): Model | NoModel {
    const { trail, context, propositions } = this.state;
    const matters = (literal: ContextLiteral): boolean => (literal & 1) === 0 || context.parametricCount > 0;
    const literals = Array.from(trail.literals.subarray(0, trail.length))
      .filter((literal) => matters(literal) && context.isInModel(literal))
      .map((literal) => propositions.literal(literal));
    return this.host.translation.model(literals) ?? { kind: "none" };
  }

  recompute(element: ContextLiteral, found: (pairing: Pairing) => boolean): void {
    if (this.state.context.states[element >> 1] !== ACTIVE) return;
    this.candidateJoin.run(element, { within: false, exceeding: true, take: found });
  }

  /** A literal that was struck out gives way to what struck it. */
  reason(pairing: Pairing, struck: readonly ContextLiteral[]): ClauseRef | undefined {
    const { arena } = this.state;
    if (this.host.input.derived(pairing.clause) !== undefined) return undefined;
    if (typeof pairing.instance === "number") return pairing.instance;
    const literals: ContextLiteral[] = pairing.instance.map((literal) => {
      const striker: ContextLiteral = struck[pairing.remainder.indexOf(literal)] ?? NONE;
      return striker === NONE ? literal : striker ^ 1;
    });
    return arena.add(literals, literals.length, INSTANCE, pairing.clause);
  }

  goBack(level: number): void {
    const { length } = this.state.trail;
    this.asserted = Math.min(this.asserted, length);
    this.offered = Math.min(this.offered, length);
    this.queue.clear();
    this.groundCandidates?.goBack(level);
    if (level < 0) this.ground.restore();
  }

  setOnTrial(onTrial: boolean): void {
    this.queue.order = onTrial ? this.trialOrder : this.order;
  }

  learn(closing: ClauseRef, point: ContextLiteral): (() => void) | undefined {
    const lemma = this.lifted?.learn(closing, point);
    return lemma?.size === 1 ? (): void => this.assertJoin.assertUnit(lemma) : undefined;
  }

  forget(): void {
    this.lifted?.clear();
  }

  check(): void {
    const isClear = this.queue.reasons.every((reason) => reason === NO_CLAUSE);
    demand(isClear, "no Assert is marked as waiting");
  }

  private assertNext(): ClauseRef {
    const { trail, context, stats } = this.state;
    const literal: ContextLiteral = this.queue.pop();
    const reason: ClauseRef = this.queue.reasons[literal];
    this.queue.reasons[literal] = 0;
    this.priority = this.queue.order.priority;
    if (context.subsumer(literal) !== NONE) return NO_CLAUSE;
    stats.asserts++;
    return trail.imply(literal, reason);
  }

  private offerNext(): void {
    const { trail, context } = this.state;
    const trigger: ContextLiteral = trail.literals[this.offered++];
    this.noteGeneration(trigger);
    this.groundCandidates?.follow(trigger);
    if (context.states[trigger >> 1] !== ACTIVE) return;
    const { store } = this.host;
    // Once the bound has cut this trigger short, more exceeding candidates tell nothing new.
    const wanted = {
      within: true,
      exceeding: !this.bound.incomplete && !store.isElementIncomplete(trigger),
      take: (pairing: Pairing, exceeds: boolean): boolean => {
        if (exceeds && this.state.settings.restart === "delayed") {
          store.dropExceeding(trigger);
          wanted.exceeding = false;
        } else store.add(pairing);
        return false;
      },
    };
    this.candidateJoin.run(trigger, wanted);
  }

  private offerFirst(): void {
    const { store } = this.host;
    const take = (pairing: Pairing): boolean => {
      store.add(pairing);
      return false;
    };
    this.started = true;
    if (this.groundCandidates === undefined && store.atoms === undefined) offerAtoms(this.ground, take);
    this.groundCandidates?.start();
    for (const clause of this.index.clauses) {
      if (clause.horn || clause.lemma || clause.signs.includes(1)) continue;
      this.candidateJoin.start(clause, { within: true, exceeding: true, take });
    }
  }

  private noteGeneration(literal: ContextLiteral): void {
    const { trail, arena } = this.state;
    const reason: ClauseRef = trail.reasons[literal >> 1];
    if (reason === NO_CLAUSE || reason === DEFERRED) return;
    let generation = 0;
    for (let i: number = reason; i < reason + arena.data[reason + SIZE]; i++) {
      if (arena.data[i] !== literal)
        generation = Math.max(generation, trail.generations[arena.data[i] >> 1] + 1);
    }
    trail.generations[literal >> 1] = generation;
  }
}
