/** The input clauses at work on the context: Close, Assert, and the split candidates that they yield. */
import { type Candidates, type ContextLiteral, NONE } from "@splitlab/core/internal";
import type { Clause, Literal } from "@splitlab/logic/internal";
import { buildsTerms, isGroundClause, type Translation } from "@splitlab/preprocess/internal";
import { Bound } from "./bound.js";
import { type ClauseRef, INSTANCE, NO_CLAUSE, SIZE } from "./context/arena.js";
import { ACTIVE } from "./context/context.js";
import { GENERAL } from "./context/propositions.js";
import type { Pairing } from "./context-unifier.js";
import { GroundCandidates, offerAtoms } from "./ground/ground-candidates.js";
import { GroundClauses } from "./ground/ground-clauses.js";
import { AssertJoin } from "./join/assert-join.js";
import { AssertQueue } from "./join/assert-queue.js";
import { CandidateJoin } from "./join/candidate-join.js";
import { ClauseIndex } from "./join/clause-index.js";
import type { JoinClause } from "./join/join-clause.js";
import type { State } from "./state.js";

type Store = Pick<Candidates<Pairing>, "add" | "dropExceeding" | "isElementIncomplete">;

export class Inferences {
  readonly bound: Bound;
  readonly ground: GroundClauses;
  readonly index: ClauseIndex;
  /** How many input clauses have variables. Clause ids count these, then the ground ones, then the atoms. */
  private readonly liftedCount: number;
  private readonly queue = new AssertQueue();
  private readonly assertJoin: AssertJoin;
  private readonly candidateJoin: CandidateJoin;
  /** Absent where a ground problem is split on its atoms. */
  private readonly groundCandidates: GroundCandidates | undefined;
  /** How much of the trail each join has seen. */
  private asserted = 0;
  private offered = 0;
  private started = false;

  constructor(
    private readonly state: State,
    { bank, clauses, ground }: Translation,
    splitOnAtoms: boolean,
    private readonly store: () => Store,
  ) {
    const lifted: Clause[] = clauses.filter((clause) => !isGroundClause(bank, clause));
    this.liftedCount = lifted.length;
    this.ground = new GroundClauses(
      state,
      clauses.filter((clause) => isGroundClause(bank, clause)),
      ground,
    );
    this.index = new ClauseIndex(state, lifted);
    this.bound = new Bound(
      state,
      lifted.some((clause) => buildsTerms(bank, clause)),
    );
    this.ground.indexAtoms();
    state.propositions.register(this.queue);
    this.assertJoin = new AssertJoin(state, this.index, this.queue, this.bound, (element) =>
      store().dropExceeding(element),
    );
    this.candidateJoin = new CandidateJoin(state, this.index, this.bound);
    if (!splitOnAtoms || lifted.length > 0) {
      this.groundCandidates = new GroundCandidates(state, this.ground, lifted.length, (pairing) =>
        store().add(pairing),
      );
    }
  }

  get isGround(): boolean {
    return this.liftedCount === 0;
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
    if (typeof pairing.instance === "number") return pairing.instance;
    const literals: ContextLiteral[] = pairing.instance.map((literal) => {
      const striker: ContextLiteral = struck[pairing.remainder.indexOf(literal)] ?? NONE;
      return striker === NONE ? literal : striker ^ 1;
    });
    return this.state.arena.add(literals, literals.length, INSTANCE, pairing.clause);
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
    this.bound.goBack(level);
  }

  clause(id: number): { literals: readonly Literal[]; fromConjecture: boolean } {
    const { arena, propositions } = this.state;
    if (id < this.liftedCount) return this.index.clauses[id].clause;
    const number: number = id - this.liftedCount;
    const atom: number = number - this.ground.refs.length;
    const literals: ContextLiteral[] =
      atom < 0 ? arena.literals(this.ground.refs.data[number]) : [atom * 2 + 1, atom * 2];
    return {
      literals: literals.sort((a, b) => a - b).map((literal) => propositions.literal(literal)),
      fromConjecture: atom < 0 && this.ground.isFromConjecture(number),
    };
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
