/** Close and Assert for clauses with variables: pair all literals, or all but one, with an empty remainder. */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { type FlatTerm, IntList, NO_TERM, type Term } from "@splitlab/logic/internal";
import type { Bound } from "../bound.js";
import { type ClauseRef, INSTANCE, NO_CLAUSE } from "../context/arena.js";
import { PARAMETRIC } from "../context/propositions.js";
import type { State } from "../state.js";
import type { AssertQueue } from "./assert-queue.js";
import type { ClauseIndex } from "./clause-index.js";
import { Join } from "./join.js";
import type { JoinClause } from "./join-clause.js";
import { DONE, PlanNode } from "./plan.js";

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
      const before: number = meter.spent++;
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
    if (!node.settlesOpen) return this.pairNext(clause, node, top, open);
    const flat: FlatTerm = this.join.load(clause, open);
    if (flat.hasParameter) return false;
    if (this.bound.exceedsFlat(flat) ? !this.mustReport(clause, open) : this.isKnown(clause, open, flat))
      return false;
    this.settledLength = flat.length;
    this.settledPlaceholders = flat.placeholders;
    this.pairNext(clause, node, top, open);
    this.settledLength = 0;
    return false;
  }

  private pairNext(clause: JoinClause, node: PlanNode, top: number, open: number): boolean {
    const { join } = this;
    const { found, unifier } = join;
    const literal: number = node.literal;
    const start: number = found.length;
    const mark: number = unifier.mark;
    const ground: boolean = join.retrieve(clause, literal);
    const end: number = found.length;
    let done = false;
    for (let i: number = start; i < end && !done; i++) {
      const partner: ContextLiteral = found.data[i];
      if (!join.accepts(literal, partner)) continue;
      const nextTop: number = join.pair(clause, literal, partner, top);
      if (nextTop >= 0) done = this.extend(clause, node.afterPairing(), nextTop, open);
      unifier.undo(mark);
      // A ground literal is false one way only, and asserting it would just close again.
      if (nextTop >= 0 && ground && this.state.propositions.kinds[partner] !== PARAMETRIC) {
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
    const flat: FlatTerm = this.join.load(clause, open);
    if (flat.hasParameter) return false;
    if (this.bound.exceedsFlat(flat)) this.dropped ||= this.mustReport(clause, open);
    else if (!this.isKnown(clause, open, flat)) this.enqueue(clause, open, flat);
    return flat.length === this.settledLength && flat.placeholders === this.settledPlaceholders;
  }

  /** Horn clauses get no split candidates, so only Assert can notice that the bound stopped their head. */
  private mustReport(clause: JoinClause, open: number): boolean {
    return !this.dropped && clause.horn && !clause.lemma && clause.signs[open] === 0;
  }

  /** Whether the instance is subsumed, or waits already. */
  private isKnown(clause: JoinClause, open: number, flat: FlatTerm): boolean {
    const { propositions, trail } = this.state;
    const general = clause.instances[open].general;
    if (general !== undefined && general.generalisations(flat) >= 0) return true;
    const atom: Term = flat.intern(false);
    const literal: ContextLiteral =
      atom === NO_TERM ? NONE : propositions.find((atom << 1) | clause.signs[open]);
    this.state.meter.spent += 2;
    return literal !== NONE && (trail.values[literal] > 0 || this.queue.reasons[literal] !== 0);
  }

  private enqueue(clause: JoinClause, open: number, flat: FlatTerm): void {
    const literal: ContextLiteral = this.state.propositions.intern(
      (flat.intern(true) << 1) | clause.signs[open],
      false,
    );
    if (this.queue.reasons[literal] !== 0) return;
    this.state.meter.spent += 20 + flat.length;
    this.queue.push(
      literal,
      this.reason(clause, open, literal),
      flat.length * 4 - Math.min(flat.placeholders, 3),
    );
  }

  private reason(clause: JoinClause, open: number, asserted: ContextLiteral): ClauseRef {
    const instance: IntList = this.instance;
    instance.length = 0;
    for (let i = 0; i < clause.size; i++) instance.push(i === open ? asserted : this.join.partners[i] ^ 1);
    return this.state.arena.add(instance.data, clause.size, INSTANCE, clause.id);
  }
}
