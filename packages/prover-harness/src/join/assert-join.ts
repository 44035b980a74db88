/** Close and Assert for clauses with variables: pair all literals, or all but one, with an empty remainder. */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { COST, type FlatTerm, IntList, NO_TERM, type Term, type Unifier } from "@splitlab/logic/internal";
import type { Bound } from "../bound.js";
import { type ClauseRef, INSTANCE, NO_CLAUSE } from "../context/arena.js";
import { PARAMETRIC } from "../context/propositions.js";
import type { State } from "../state.js";
import type { AssertQueue } from "./assert-queue.js";
import type { ClauseIndex } from "./clause-index.js";
import { Join } from "./join.js";
import type { JoinClause } from "./join-clause.js";
import { DONE, PlanNode } from "./plan.js";

const ANY_WEIGHT = 1 << 29;
const MOST_VARIABLES = 32;

export class AssertJoin {
  private readonly join: Join;
  private readonly occurrences = new IntList();
  private readonly instance = new IntList();
  private readonly positiveOnly: boolean;
  private conflict: ClauseRef = NO_CLAUSE;
  /** Whether this trigger has lost an Assert to the bound. */
  private dropped = false;
  /** The shape of the open literal when it was settled. Once that itself is asserted, other tuples add nothing. */
  private settledLength = 0;
  private settledPlaceholders = 0;

  constructor(
    private readonly state: State,
    private readonly index: ClauseIndex,
    private readonly queue: AssertQueue,
    private readonly bound: Bound,
    private readonly onDropped: (element: ContextLiteral) => void,
  ) {
    this.join = new Join(state);
    // A parameter that is bound to anything but a parameter would leave a remainder.
    this.join.unifier.rigidParameters = true;
    this.positiveOnly = state.settings.asserts === "positive";
  }

  /** Queues a unit clause, whatever the bound. */
  assertUnit(clause: JoinClause): void {
    this.join.begin(clause, DONE, NONE);
    this.join.flat.limit = 1 << 30;
    this.enqueue(clause, 0, this.join.load(clause, 0));
  }

  /** Queues the Asserts whose newest partner is `trigger`. Gives a closing clause, if it meets one. */
  run(trigger: ContextLiteral): ClauseRef {
    const { join, index, occurrences } = this;
    const meter = this.state.meter;
    this.conflict = NO_CLAUSE;
    this.dropped = false;
    join.flat.limit = this.bound.longestAssert;
    index.find(trigger, occurrences);
    for (let i = 0; i < occurrences.length && this.conflict === NO_CLAUSE; i++) {
      const clause: JoinClause = index.owners[occurrences.data[i]];
      const place: number = index.places[occurrences.data[i]];
      const before: number = meter.spent;
      meter.spent += COST.occurrence;
      if (!this.canPair(clause)) continue;
      const top: number = join.begin(clause, place, trigger);
      if (top < 0) continue;
      clause.assertPlans[place] ??= PlanNode.start(clause, place, false);
      this.extend(clause, clause.assertPlans[place], top, DONE);
      clause.spend(meter.spent - before);
    }
    if (this.dropped && this.conflict === NO_CLAUSE) this.onDropped(trigger);
    return this.conflict;
  }

  /** At most one literal may lack partners. */
  private canPair(clause: JoinClause): boolean {
    let lacking = 0;
    for (let i = 0; i < clause.size; i++) {
      if (clause.partners[i].elements.length === 0)
        lacking += this.positiveOnly && clause.signs[i] === 1 ? 2 : 1;
      if (lacking > 1) return false;
    }
    return true;
  }

  /** `open` is the literal left to be asserted, or `DONE`. Gives true when the caller need try no other partner. */
  private extend(clause: JoinClause, node: PlanNode, top: number, open: number): boolean {
    if (node.literal === DONE) {
      if (open === DONE) this.conflict = this.reason(clause, DONE, NONE);
      return open === DONE || (this.assert(clause, open) && !node.settlesOpen);
    }
    if (open !== DONE && this.exceeds(clause, open)) return false;
    if (!node.settlesOpen) return this.pairNext(clause, node, top, open);
    const flat: FlatTerm = this.join.load(clause, open);
    if (flat.hasParameter) return false;
    if (!this.bound.exceedsFlat(flat) && this.isKnown(clause, open, flat)) return false;
    this.settledLength = flat.length;
    this.settledPlaceholders = flat.placeholders;
    this.pairNext(clause, node, top, open);
    this.settledLength = 0;
    return false;
  }

  private pairNext(clause: JoinClause, node: PlanNode, top: number, open: number): boolean {
    const { join } = this;
    const { found, unifier } = join;
    const { bank, propositions } = this.state;
    const literal: number = node.literal;
    const start: number = found.length;
    const mark: number = unifier.mark;
    const ground: boolean = join.retrieve(clause, literal);
    const end: number = found.length;
    this.state.meter.spent += (end - start) * COST.partner;
    const heaviest: number = end - start > 1 ? this.heaviestPartner(clause, node, open) : ANY_WEIGHT;
    let done = false;
    for (let i: number = start; i < end && !done; i++) {
      const partner: ContextLiteral = found.data[i];
      if (heaviest !== ANY_WEIGHT && bank.weight(propositions.atoms[partner >> 1]) > heaviest) {
        this.drop(clause, open);
        continue;
      }
      if (!join.accepts(literal, partner)) continue;
      const nextTop: number = join.pair(clause, literal, partner, top);
      if (nextTop >= 0) done = this.extend(clause, node.afterPairing(), nextTop, open);
      unifier.undo(mark);
      // A ground literal is false one way only, and asserting it would just close again.
      if (nextTop >= 0 && ground && propositions.kinds[partner] !== PARAMETRIC) {
        found.length = start;
        return done;
      }
    }
    found.length = start;
    if (done || open !== DONE || (this.positiveOnly && clause.signs[literal] === 1)) return done;
    return this.extend(clause, node.afterLeavingOpen(), top, literal);
  }

  /** Gives whether the open literal came out just as it was when it was settled. */
  private assert(clause: JoinClause, open: number): boolean {
    if (this.exceeds(clause, open)) return false;
    const flat: FlatTerm = this.join.load(clause, open);
    if (flat.hasParameter) return false;
    if (this.bound.exceedsFlat(flat)) this.drop(clause, open);
    else if (!this.isKnown(clause, open, flat)) this.enqueue(clause, open, flat);
    return flat.length === this.settledLength && flat.placeholders === this.settledPlaceholders;
  }

  /** Horn clauses get no split candidates, so only Assert can notice that the bound stopped their head. */
  private drop(clause: JoinClause, open: number): void {
    this.dropped ||= clause.horn && !clause.lemma && clause.signs[open] === 0;
  }

  private exceeds(clause: JoinClause, open: number): boolean {
    const exceeds: boolean = this.bound.exceedsAlready(this.join.unifier, clause.atoms[open]);
    if (exceeds) this.drop(clause, open);
    return exceeds;
  }

  /** A heavier partner than this would take the open literal past the bound, and need not be unified. */
  private heaviestPartner(clause: JoinClause, node: PlanNode, open: number): number {
    const { byWeight, limit } = this.bound;
    if (!byWeight || !node.withinOpen) return ANY_WEIGHT;
    const unifier: Unifier = this.join.unifier;
    return (
      unifier.weight(clause.atoms[node.literal], 0, ANY_WEIGHT) +
      limit -
      unifier.weight(clause.atoms[open], 0, limit)
    );
  }

  /** Whether the instance is subsumed, or waits already. */
  private isKnown(clause: JoinClause, open: number, flat: FlatTerm): boolean {
    const { propositions, trail } = this.state;
    const general = clause.instances[open].general;
    if (general !== undefined && general.generalisations(flat) >= 0) return true;
    const atom: Term = flat.intern(false);
    const literal: ContextLiteral =
      atom === NO_TERM ? NONE : propositions.find((atom << 1) | clause.signs[open]);
    this.state.meter.spent += COST.knownTest;
    return literal !== NONE && (trail.values[literal] > 0 || this.queue.reasons[literal] !== 0);
  }

  private enqueue(clause: JoinClause, open: number, flat: FlatTerm): void {
    const literal: ContextLiteral = this.state.propositions.intern(
      (flat.intern(true) << 1) | clause.signs[open],
      false,
    );
    if (this.queue.reasons[literal] !== 0) return;
    this.state.meter.spent += COST.assert + flat.length;
    this.queue.push(literal, this.reason(clause, open, literal), this.rank(flat));
  }

  /** A variable weighs half a symbol, since the more general literal does more. */
  private rank(flat: FlatTerm): number {
    if (this.state.settings.assertOrder === "general") return Math.max(MOST_VARIABLES - flat.placeholders, 0);
    let rank: number = flat.length;
    for (let i = 0; i < flat.length; i++) if (flat.keys[i] >= 0) rank++;
    return rank;
  }

  private reason(clause: JoinClause, open: number, asserted: ContextLiteral): ClauseRef {
    const instance: IntList = this.instance;
    instance.length = 0;
    for (let i = 0; i < clause.size; i++) instance.push(i === open ? asserted : this.join.partners[i] ^ 1);
    return this.state.arena.add(instance.data, clause.size, INSTANCE, clause.id);
  }
}
