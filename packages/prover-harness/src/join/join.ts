/**
 * What the two joins share. A join pairs the literals of a clause with context literals, and is
 * incremental: it looks only at the tuples whose newest member is the *trigger*. The clause's
 * variables are the unifier's first slots, and each partner's placeholders follow.
 */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import {
  ARGS,
  ARITY,
  COST,
  FlatTerm,
  IntList,
  NO_TERM,
  SPAN,
  type Term,
  Unifier,
} from "@splitlab/logic/internal";
import { ACTIVE } from "../context/context.js";
import { LAST_BIT, type Relation } from "../context/relation.js";
import type { State } from "../state.js";
import type { JoinClause } from "./join-clause.js";

export class Join {
  readonly unifier: Unifier;
  readonly flat: FlatTerm;
  /** A stack of possible partners, one stretch for each step under way. */
  readonly found = new IntList();
  trigger: ContextLiteral = NONE;
  /** Which literal of the clause the trigger pairs with. */
  place = 0;
  /** By clause literal: its partner, and the base at which that is read. */
  readonly partners: ContextLiteral[] = [];
  readonly bases: number[] = [];
  private position = 0;
  private readonly args = new IntList();

  constructor(private readonly state: State) {
    this.unifier = new Unifier(state.bank);
    this.flat = new FlatTerm(state.bank);
  }

  /** Starts on a clause, with `trigger` as the partner of one literal. Gives the first free slot, or -1. */
  begin(clause: JoinClause, place: number, trigger: ContextLiteral): number {
    this.unifier.undo(0);
    this.unifier.reserve(clause.span);
    this.found.length = 0;
    this.trigger = trigger;
    this.place = place;
    while (this.partners.length < clause.size) {
      this.partners.push(NONE);
      this.bases.push(0);
    }
    this.position = trigger === NONE ? -1 : this.state.context.positions[trigger >> 1];
    return trigger === NONE ? clause.span : this.pair(clause, place, trigger, clause.span);
  }

  /** Unifies a clause literal with `partner`, read at `base`. Gives the first free slot, or -1. Undo in either case. */
  pair(clause: JoinClause, literal: number, partner: ContextLiteral, base: number): number {
    const atom: Term = this.state.propositions.atoms[partner >> 1];
    const top: number = base + this.state.bank.data[atom + SPAN];
    this.state.meter.spent += COST.pairing + this.unifier.occursSteps * COST.occursStep;
    this.unifier.occursSteps = 0;
    this.unifier.reserve(top);
    this.partners[literal] = partner;
    this.bases[literal] = base;
    return this.unifier.unify(clause.atoms[literal], 0, atom, base) ? top : -1;
  }

  /** Whether `partner` belongs in a tuple of this trigger. The trigger itself counts only after its first place. */
  accepts(literal: number, partner: ContextLiteral): boolean {
    const { states, positions } = this.state.context;
    if (states[partner >> 1] !== ACTIVE) return false;
    return positions[partner >> 1] < this.position || (partner === this.trigger && literal > this.place);
  }

  /** Pushes the possible partners of a clause literal on `found`. Gives whether its instance is plainly ground. */
  retrieve(clause: JoinClause, literal: number): boolean {
    const { bank, propositions, trail, meter } = this.state;
    const { unifier, args } = this;
    const relation: Relation = clause.partners[literal];
    const atom: Term = clause.atoms[literal];
    const data: Int32Array = bank.data;
    const arity: number = data[atom + ARITY];
    let mask = 0;
    let ground = true;
    meter.spend(COST.retrieval);
    args.reserve(arity);
    for (let i = 0; i < arity; i++) {
      const arg: Term = unifier.resolve(data[atom + ARGS + i], 0);
      args.data[i] = arg;
      if (arg >= 0) mask |= 1 << Math.min(i, LAST_BIT);
      if (arg < 0 || data[arg + SPAN] !== 0) ground = false;
    }
    if (relation.elements.length === 0) return ground;
    if (!ground || !relation.allGround) relation.retrieve(unifier, atom, mask, this.found, false);
    else {
      const instance: Term = bank.find(data[atom], args.data);
      const partner: ContextLiteral =
        instance === NO_TERM ? NONE : propositions.find((instance << 1) | (clause.signs[literal] ^ 1));
      if (partner !== NONE && trail.values[partner] > 0) this.found.push(partner);
    }
    return ground;
  }

  /** Writes the instance of a clause literal into `flat`. */
  load(clause: JoinClause, literal: number): FlatTerm {
    this.flat.load(this.unifier, clause.atoms[literal], 0);
    this.state.meter.spend((4 + this.flat.length) * COST.instanceSymbol);
    return this.flat;
  }

  /** Whether a universal context literal subsumes the instance that was just loaded. */
  isSubsumed(clause: JoinClause, literal: number): boolean {
    const flat: FlatTerm = this.flat;
    return (
      flat.length <= flat.limit &&
      this.state.context.subsumes(clause.instances[literal], clause.signs[literal], flat)
    );
  }
}
