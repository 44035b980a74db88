/** The input clauses at work on the context: Close, Assert, and the split candidates that they yield. */

import { buildsTerms } from "@splitlab/clausify/internal";
import { type Candidates, type ContextLiteral, NONE, type RunningStrategy } from "@splitlab/core/internal";
import { COST } from "@splitlab/logic/internal";
import { Bound } from "./bound.js";
import { type ClauseRef, INPUT, INSTANCE, NO_CLAUSE, SIZE } from "./context/arena.js";
import { ACTIVE } from "./context/context.js";
import { GENERAL } from "./context/propositions.js";
import type { Pairing } from "./context-unifier.js";
import { GroundCandidates, offerAtoms } from "./ground/ground-candidates.js";
import type { GroundClauses } from "./ground/ground-clauses.js";
import type { InputClauses } from "./input-clauses.js";
import { AssertJoin } from "./join/assert-join.js";
import { AssertQueue, RankOrder } from "./join/assert-queue.js";
import { CandidateJoin } from "./join/candidate-join.js";
import type { ClauseIndex } from "./join/clause-index.js";
import type { JoinClause } from "./join/join-clause.js";
import type { State } from "./state.js";

type Store = Pick<Candidates<Pairing>, "add" | "dropExceeding" | "isElementIncomplete">;

export class Inferences {
  readonly bound: Bound;
  readonly ground: GroundClauses;
  readonly index: ClauseIndex;
  readonly queue: AssertQueue = new AssertQueue();
  readonly isGround: boolean;
  /** Saturation, if that is how the clauses are at work. It is told whenever the search goes back. */
  beneath: { goBack(level: number): void } | undefined;
  private readonly assertJoin: AssertJoin;
  private readonly candidateJoin: CandidateJoin;
  /** Absent where a ground problem is split on its atoms. */
  private readonly groundCandidates: GroundCandidates | undefined;
  /** How much of the trail each join has seen. */
  private asserted = 0;
  private offered = 0;
  private started = false;
  private onTrial: boolean = false;
  /** A trial runs inside a call of the strategy, which is not called again for it. */
  private readonly trialOrder: RankOrder = new RankOrder();

  constructor(
    private readonly state: State,
    private readonly input: InputClauses,
    strategy: RunningStrategy,
    private readonly store: () => Store,
  ) {
    const { joined: lifted, ground, index } = input;
    this.isGround = lifted.length === 0;
    this.ground = ground;
    this.index = index;
    this.bound = new Bound(
      state,
      lifted.some((clause) => buildsTerms(state.bank, clause)),
      strategy,
    );
    state.propositions.register(this.queue);
    this.assertJoin = new AssertJoin(state, this.index, this.queue, this.bound, (element) => {
      if (!this.onTrial) store().dropExceeding(element);
    });
    this.candidateJoin = new CandidateJoin(state, this.index, this.bound);
    if (strategy.parts.groundCandidates !== "atoms" || lifted.length > 0) {
      this.groundCandidates = new GroundCandidates(state, this.ground, lifted.length, (pairing) =>
        store().add(pairing),
      );
    }
  }

  /** Whether Close and Assert have nothing left to do. */
  get settled(): boolean {
    const { trail, watches } = this.state;
    return (
      watches.head === trail.length &&
      (this.isGround || (this.asserted === trail.length && this.queue.size === 0))
    );
  }

  /** Begins, or begins again, with no choice point open: what the context holds is joined afresh. */
  start(): ClauseRef {
    this.asserted = 0;
    this.offered = 0;
    this.started = false;
    this.groundCandidates?.goBack(-1);
    this.beneath?.goBack(-1);
    for (const clause of this.index.clauses)
      if (clause.size === 1 && !clause.lemma) this.assertJoin.assertUnit(clause);
    return this.ground.assertUnits();
  }

  assertUnit(clause: JoinClause): void {
    this.assertJoin.assertUnit(clause);
  }

  /** One step of Close and Assert, the cheapest first. Gives a clause that closes the branch. */
  propagate(): ClauseRef {
    const { trail, watches, context, propositions } = this.state;
    if (watches.head < trail.length) return watches.propagate();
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
  offer(): void {
    const { trail, context } = this.state;
    if (!this.started) {
      this.offerFirst();
      return;
    }
    const trigger: ContextLiteral = trail.literals[this.offered++];
    this.noteGeneration(trigger);
    this.groundCandidates?.follow(trigger);
    if (context.states[trigger >> 1] !== ACTIVE) return;
    const store: Store = this.store();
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

  /** The exceeding candidates of a context literal, until `found` gives true. */
  recompute(element: ContextLiteral, found: (pairing: Pairing) => boolean): void {
    if (this.state.context.states[element >> 1] !== ACTIVE) return;
    this.candidateJoin.run(element, { within: false, exceeding: true, take: found });
  }

  /** The clause behind a unit split or Close. A literal that was struck out gives way to what struck it. */
  reason(pairing: Pairing, struck: readonly ContextLiteral[]): ClauseRef {
    const { arena, propositions } = this.state;
    // A derived clause moves in the arena, so its candidates hold no reference to it.
    const derived = this.input.derived(pairing.clause)?.literals.map((literal) => propositions.find(literal));
    if (derived) return arena.add(derived, derived.length, INPUT, pairing.clause - this.input.lifted.length);
    if (typeof pairing.instance === "number") return pairing.instance;
    const literals: ContextLiteral[] = pairing.instance.map((literal) => {
      const striker: ContextLiteral = struck[pairing.remainder.indexOf(literal)] ?? NONE;
      return striker === NONE ? literal : striker ^ 1;
    });
    return arena.add(literals, literals.length, INSTANCE, pairing.clause);
  }

  /** Retracts the choice points above `level`. At -1 the context becomes empty. */
  goBack(level: number): void {
    const { trail, context, watches } = this.state;
    const length: number = trail.lengthAt(level);
    context.goBack(length);
    trail.goBack(level);
    watches.head = Math.min(watches.head, length);
    this.asserted = Math.min(this.asserted, length);
    this.offered = Math.min(this.offered, length);
    this.queue.clear();
    this.groundCandidates?.goBack(level);
    this.beneath?.goBack(level);
    this.bound.goBack(level);
  }

  /**
   * What Close and Assert make of a literal without a value, up to about `most` literals. Propagation must have
   * settled. Only the work, and the order within watched clauses, tell afterwards that the trial took place.
   */
  trial(literal: ContextLiteral, most: number): { closes: boolean; implied: ContextLiteral[] } {
    const { trail, arena, stats } = this.state;
    const { order } = this.queue;
    const [start, arenaEnd, asserts] = [trail.length, arena.end, stats.asserts];
    this.onTrial = true;
    this.queue.order = this.trialOrder;
    trail.open(literal);
    let closing = NO_CLAUSE;
    do closing = this.propagate();
    while (closing === NO_CLAUSE && !this.settled && trail.length - start <= most);
    const added = Array.from(trail.literals.subarray(start, trail.length));
    const phases = added.map((each) => trail.phases[each >> 1]);
    this.goBack(trail.level - 1);
    for (const [i, each] of added.entries()) trail.phases[each >> 1] = phases[i];
    arena.end = arenaEnd;
    stats.asserts = asserts;
    this.queue.order = order;
    this.onTrial = false;
    this.state.meter.spend(COST.trial + added.length);
    return { closes: closing !== NO_CLAUSE, implied: added.slice(1) };
  }

  private assertNext(): ClauseRef {
    const { trail, context, stats } = this.state;
    const literal: ContextLiteral = this.queue.pop();
    const reason: ClauseRef = this.queue.reasons[literal];
    this.queue.reasons[literal] = 0;
    if (context.subsumer(literal) !== NONE) return NO_CLAUSE;
    stats.asserts++;
    return trail.imply(literal, reason);
  }

  private offerFirst(): void {
    const store: Store = this.store();
    const take = (pairing: Pairing): boolean => {
      store.add(pairing);
      return false;
    };
    this.started = true;
    if (this.groundCandidates === undefined) offerAtoms(this.ground, this.ground.refs.length, take);
    this.groundCandidates?.start();
    for (const clause of this.index.clauses) {
      if (clause.horn || clause.lemma || clause.signs.includes(1)) continue;
      this.candidateJoin.start(clause, { within: true, exceeding: true, take });
    }
  }

  private noteGeneration(literal: ContextLiteral): void {
    const { trail, arena } = this.state;
    const reason: ClauseRef = trail.reasons[literal >> 1];
    if (reason === NO_CLAUSE) return;
    let generation = 0;
    for (let i: number = reason; i < reason + arena.data[reason + SIZE]; i++) {
      if (arena.data[i] !== literal)
        generation = Math.max(generation, trail.generations[arena.data[i] >> 1] + 1);
    }
    trail.generations[literal >> 1] = generation;
  }
}
