/**
 * Saturation beneath the search. The context is made of the names of components. What saturation hands up
 * become ground clauses, which propagate, close branches and yield split candidates as any others do. Only when
 * the store has nothing to select is saturation told how the context has changed, and a clause is picked.
 */
import type { WaitingClause } from "@splitlab/core";
import type { ContextLiteral, RunningStrategy, Watcher } from "@splitlab/core/internal";
import { COST } from "@splitlab/logic/internal";
import { Saturation, type SplitClause } from "@splitlab/saturation/internal";
import { type ClauseRef, INPUT, NO_CLAUSE } from "../context/arena.js";
import type { Pairing } from "../context-unifier.js";
import type { InputClauses } from "../input-clauses.js";
import type { Lemmas } from "../learning/lemmas.js";
import type { Observers } from "../observers.js";
import type { State } from "../state.js";
import type { Views } from "../views/views.js";
import { ClauseChoice } from "./clause-choice.js";
import { SplitCandidates } from "./split-candidates.js";

/** The parts of the search that saturation works with. */
export interface Above {
  readonly input: InputClauses;
  readonly views: Views;
  readonly lemmas: Lemmas;
  readonly observers: Observers;
  /** Has `clausePriority` or `clauseQueue`. */
  readonly chooser: RunningStrategy;
  readonly watcher: Watcher<WaitingClause> | undefined;
  offer(pairing: Pairing): void;
}

export class Saturator {
  readonly saturation: Saturation;
  private readonly choice: ClauseChoice;
  private readonly candidates: SplitCandidates;
  /** What saturation has handed up and the search has not taken in yet, the newest last. */
  private readonly handed: SplitClause[] = [];
  /** What it has taken in, by its number among the ground clauses. Kept only for a watcher. */
  private readonly taken: Map<number, SplitClause> = new Map();
  /** The context as saturation knows it, and how much of that has stayed on the trail since. */
  private readonly known: ContextLiteral[] = [];
  private unchanged: number = 0;

  constructor(
    private readonly state: State,
    private readonly above: Above,
  ) {
    const { bank, settings, meter, stats } = state;
    const { input, views } = above;
    this.saturation = new Saturation(bank, input.lifted, settings, meter, stats, {
      offer: (id) => this.choice.push(id),
      require: (clause) => this.handed.push(clause),
    });
    this.choice = new ClauseChoice(this.saturation, bank, views.literals, above.chooser, above.watcher);
    this.candidates = new SplitCandidates(state, above.offer);
    views.literals.componentOf = (name) => this.saturation.componentOf(name);
    this.saturation.start();
  }

  /** Whether the search has all that saturation has derived, and the store all its candidates. */
  get allOffered(): boolean {
    return this.handed.length === 0 && this.candidates.allOffered;
  }

  /** Takes in one derived clause, or else offers the candidates. Gives a clause that closes the branch. */
  offer(): ClauseRef {
    const clause = this.handed.pop();
    if (clause !== undefined) return this.takeIn(clause);
    this.candidates.offerAll();
    return NO_CLAUSE;
  }

  /** The store has nothing to select. Gives false if no clause waits either: the enabled clauses are saturated. */
  advance(): boolean {
    this.catchUp();
    while (this.handed.length === 0) {
      const clause = this.choice.pop();
      if (clause === undefined) return this.saturation.reopen();
      if (!clause.obsolete) {
        this.above.observers.picked(clause);
        this.above.watcher?.choose(clause);
      }
      if (this.saturation.pick(clause.id)) break;
    }
    return true;
  }

  /** With a watcher: the ids of the picked clauses that these ground clauses were derived from. */
  picksBehind(sources: readonly number[]): Set<number> {
    return this.saturation.picksBehind(sources.flatMap((source) => this.taken.get(source) ?? []));
  }

  /** The trail has gone back to `level`. */
  goBack(level: number): void {
    this.unchanged = Math.min(this.unchanged, this.state.trail.length);
    this.candidates.goBack(level);
  }

  /** A name that left and came back since the last time stays enabled, so a restart costs next to nothing. */
  private catchUp(): void {
    const { trail, propositions, meter } = this.state;
    const { known, saturation, unchanged } = this;
    if (unchanged === known.length && unchanged === trail.length) return;
    const gone = known.splice(unchanged).filter((literal) => trail.values[literal] <= 0);
    saturation.disable(gone.map((literal) => propositions.literal(literal)));
    meter.spent += COST.guard * (trail.length - unchanged);
    for (const literal of trail.literals.subarray(unchanged, trail.length)) {
      known.push(literal);
      saturation.enable(propositions.literal(literal));
    }
    this.unchanged = trail.length;
  }

  /** The clause may be unit or false since an older choice point. Should a backjump undo that, the store finds it again. */
  private takeIn(clause: SplitClause): ClauseRef {
    const { assumptions, names, derivation } = clause;
    const { trail, propositions, arena, stats } = this.state;
    const { input, lemmas } = this.above;
    const intern = (name: number): ContextLiteral => propositions.intern(name, false);
    const source = input.ground.addDerived(derivation);
    const id = input.lifted.length + source;
    if (this.above.watcher !== undefined) this.taken.set(source, clause);
    this.candidates.add({ id, assumptions: assumptions.map(intern), names: names.map(intern) });
    // The literals to watch come first: those that are not false, then the newest.
    const rank = (literal: ContextLiteral): number =>
      trail.values[literal] < 0 ? trail.levels[literal >> 1] : trail.level + 1;
    const literals = derivation.literals.map(intern).sort((a, b) => rank(b) - rank(a));
    const ref = arena.add(literals, literals.length, INPUT, source);
    if (literals.length > 1) lemmas.keepForGood(ref);
    if (literals.length === 0) return ref;
    if (literals.length > 1 && trail.values[literals[1]] >= 0) return NO_CLAUSE;
    if (trail.values[literals[0]] === 0) stats.asserts++;
    return trail.imply(literals[0], ref);
  }
}
