/** Finds the context unifiers that have a remainder, and makes each remainder admissible. */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { COST, type FlatTerm, IntList, parameter } from "@splitlab/logic/internal";
import type { Bound } from "../bound.js";
import { PARAMETRIC } from "../context/propositions.js";
import { Pairing } from "../context-unifier.js";
import type { State } from "../state.js";
import type { ClauseIndex } from "./clause-index.js";
import { Join } from "./join.js";
import type { JoinClause } from "./join-clause.js";
import { DONE, PlanNode } from "./plan.js";

/** Which context unifiers a join is after, and where they go. */
export interface Wanted {
  /** Whether to give those that exceed the bound, and those that do not. */
  readonly exceeding: boolean;
  readonly within: boolean;
  /** Gives true to end the join. */
  take(pairing: Pairing, exceeds: boolean): boolean;
}

export class CandidateJoin {
  private readonly join: Join;
  private readonly occurrences = new IntList();
  private readonly open = new IntList();
  /** By unifier slot: how many remainder literals hold it. */
  private readonly uses = new IntList();

  constructor(
    private readonly state: State,
    private readonly index: ClauseIndex,
    private readonly bound: Bound,
  ) {
    this.join = new Join(state);
  }

  /** The context unifier of a positive clause in which every partner is ¬v. */
  start(clause: JoinClause, wanted: Wanted): void {
    this.join.flat.limit = 1 << 30;
    this.join.begin(clause, DONE, NONE);
    this.join.partners.fill(NONE);
    this.finish(clause, wanted);
  }

  /** The context unifiers whose newest partner is `trigger`. */
  run(trigger: ContextLiteral, wanted: Wanted): void {
    const { join, index, occurrences } = this;
    const { meter, context } = this.state;
    // Without parameters, Assert has derived every head of a Horn clause that is within the bound.
    const skipHorn: boolean = wanted.within && context.parametricCount === 0;
    join.flat.limit = this.bound.longest;
    index.find(trigger, occurrences);
    for (let i = 0; i < occurrences.length; i++) {
      const clause: JoinClause = index.owners[occurrences.data[i]];
      const place: number = index.places[occurrences.data[i]];
      const before: number = meter.spent;
      meter.spent += COST.occurrence;
      if (clause.lemma || (clause.horn && skipHorn) || !this.canPair(clause)) continue;
      const top: number = join.begin(clause, place, trigger);
      if (top < 0) continue;
      clause.candidatePlans[place] ??= PlanNode.start(clause, place, true);
      if (this.extend(clause, clause.candidatePlans[place], top, wanted)) return;
      clause.spend(meter.spent - before);
    }
  }

  private canPair(clause: JoinClause): boolean {
    for (let i = 0; i < clause.size; i++)
      if (clause.signs[i] === 1 && clause.partners[i].elements.length === 0) return false;
    return true;
  }

  private extend(clause: JoinClause, node: PlanNode, top: number, wanted: Wanted): boolean {
    const literal: number = node.literal;
    if (!wanted.exceeding && this.mustExceed(clause, literal === DONE)) return false;
    if (literal === DONE) return this.finish(clause, wanted);
    const { join } = this;
    const { found, unifier } = join;
    const positive: boolean = clause.signs[literal] === 0;
    if (positive && clause.instances[literal].elements.length > 0) {
      join.load(clause, literal);
      if (join.isSubsumed(clause, literal)) return false;
    }
    const start: number = found.length;
    const mark: number = unifier.mark;
    const ground: boolean = join.retrieve(clause, literal);
    const end: number = found.length;
    let stop = false;
    // A ground literal that is false for good needs no other partner.
    let settled = false;
    for (let i: number = start; i < end && !stop && !settled; i++) {
      const partner: ContextLiteral = found.data[i];
      if (!join.accepts(literal, partner)) continue;
      const nextTop: number = join.pair(clause, literal, partner, top);
      if (nextTop >= 0) stop = this.extend(clause, node.afterPairing(), nextTop, wanted);
      settled = nextTop >= 0 && ground && this.state.propositions.kinds[partner] !== PARAMETRIC;
      unifier.undo(mark);
    }
    found.length = start;
    if (stop || settled || !positive) return stop;
    join.partners[literal] = NONE;
    return this.extend(clause, node.afterPairing(), top, wanted);
  }

  /** Whether all that can be in the remainder exceeds the bound. Without parameters, only positive literals can. */
  private mustExceed(clause: JoinClause, paired: boolean): boolean {
    if (!this.bound.applies || (!paired && this.state.context.parametricCount > 0)) return false;
    for (let literal = 0; literal < clause.size; literal++) {
      const open: boolean = paired ? this.isInRemainder(literal) : clause.signs[literal] === 0;
      if (open && !this.bound.exceedsAlready(this.join.unifier, clause.atoms[literal])) return false;
    }
    return true;
  }

  /** A literal is in the remainder if its partner is ¬v, or had a parameter bound to something that is not one. */
  private isInRemainder(literal: number): boolean {
    const { propositions, bank } = this.state;
    const partner: ContextLiteral = this.join.partners[literal];
    if (partner === NONE) return true;
    if (propositions.kinds[partner] !== PARAMETRIC) return false;
    for (let i: number = bank.span(propositions.atom(partner)) - 1; i >= 0; i--) {
      if (this.join.unifier.resolve(parameter(i), this.join.bases[literal]) >= 0) return true;
    }
    return false;
  }

  private finish(clause: JoinClause, wanted: Wanted): boolean {
    const { join, open, uses, bound } = this;
    let exceeds = true;
    let unwritten = false;
    open.length = 0;
    uses.length = 0;
    for (let literal = 0; literal < clause.size; literal++) {
      if (!this.isInRemainder(literal)) continue;
      const flat: FlatTerm = join.load(clause, literal);
      if (join.isSubsumed(clause, literal)) return false;
      open.push(literal);
      exceeds &&= bound.exceedsFlat(flat);
      unwritten ||= flat.length > flat.limit;
      for (let i = 0; i < flat.placeholders; i++) {
        while (uses.length <= flat.slots[i]) uses.push(0);
        uses.data[flat.slots[i]]++;
      }
    }
    exceeds &&= open.length > 0;
    if (unwritten) bound.markIncomplete(this.state.trail.level);
    if (unwritten || !(exceeds ? wanted.exceeding : wanted.within)) return false;
    return wanted.take(this.pairing(clause), exceeds);
  }

  /** A remainder literal stays universal only if it has no parameter and shares no variable with another. */
  private pairing(clause: JoinClause): Pairing {
    const { join, open, uses } = this;
    const { propositions, trail, meter } = this.state;
    const instance: ContextLiteral[] = [];
    let generation = 0;
    for (let literal = 0; literal < clause.size; literal++) {
      const partner: ContextLiteral = join.partners[literal];
      instance.push(partner ^ 1);
      if (partner !== NONE) generation = Math.max(generation, trail.generations[partner >> 1] + 1);
    }
    const remainder: ContextLiteral[] = [];
    const partners: ContextLiteral[] = [];
    for (let i = 0; i < open.length; i++) {
      const literal: number = open.data[i];
      const flat: FlatTerm = join.load(clause, literal);
      let parametric: boolean = flat.hasParameter;
      for (let k = 0; k < flat.placeholders; k++) parametric ||= uses.data[flat.slots[k]] > 1;
      if (parametric) flat.parametrise();
      instance[literal] = propositions.intern((flat.intern(true) << 1) | clause.signs[literal], parametric);
      if (remainder.includes(instance[literal])) continue;
      remainder.push(instance[literal]);
      partners.push(join.partners[literal]);
    }
    meter.spent += (3 + open.length) * COST.remainderLiteral;
    const paired: boolean = partners.some((partner) => partner !== NONE);
    return new Pairing(
      clause.id,
      join.trigger,
      generation,
      remainder.slice(),
      instance.slice(),
      paired ? partners : undefined,
    );
  }
}
