/**
 * The first-order side of the context. A literal on the trail is *admitted* here before it takes
 * part in a join: it is checked against the others, indexed, and hides those that it subsumes.
 */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import {
  COST,
  FlatTerm,
  generalises,
  grown,
  IntList,
  type Meter,
  NO_TERM,
  type Term,
  type TermBank,
  Trie,
  Unifier,
} from "@splitlab/logic/internal";
import { type Arena, type ClauseRef, NO_CLAUSE } from "./arena.js";
import {
  GENERAL,
  GROUND,
  PARAMETRIC,
  type PerProposition,
  type Propositions,
  SKOLEM,
} from "./propositions.js";
import { maskOf, Relation } from "./relation.js";
import type { Trail } from "./trail.js";

const OUTSIDE = 0;
/** Indexed, and a partner in joins. */
export const ACTIVE = 1;
/** Indexed, but subsumed by a newer literal. */
const HIDDEN = 2;
/** Subsumed when it came, so never indexed. */
const SHADOW = 3;

export class Context implements PerProposition {
  /** By predicate and sign. Only the predicates of clauses with variables have one. */
  readonly relations: (Relation | undefined)[] = [];
  /** By proposition: whether it is `ACTIVE`, and its place on the trail. */
  states: Uint8Array = new Uint8Array(0);
  positions: Int32Array = new Int32Array(0);
  /** How much of the trail has been admitted. */
  admitted = 0;
  parametricCount = 0;
  /** Pairs: a hidden literal, and the place of the one that hides it. */
  private readonly hides = new IntList();
  private readonly found = new IntList();
  private readonly flat: FlatTerm;
  private readonly unifier: Unifier;

  constructor(
    private readonly bank: TermBank,
    private readonly propositions: Propositions,
    private readonly trail: Trail,
    private readonly arena: Arena,
    private readonly meter: Meter,
  ) {
    this.flat = new FlatTerm(bank);
    this.unifier = new Unifier(bank);
    for (let i = 0; i < bank.signature.size * 2; i++) this.relations.push(undefined);
    propositions.register(this);
  }

  reserve(count: number): void {
    this.states = grown(this.states, count);
    this.positions = grown(this.positions, count);
  }

  /** The relation of this predicate and sign. Asking for it makes the predicate first-order. */
  relation(key: number): Relation {
    this.relations[key] ??= new Relation(this.bank, this.propositions, this.meter);
    this.relations[key ^ 1] ??= new Relation(this.bank, this.propositions, this.meter);
    return this.relations[key];
  }

  holds(literal: ContextLiteral): boolean {
    return this.trail.values[literal] > 0;
  }

  levelOf(literal: ContextLiteral): number {
    return this.trail.levels[literal >> 1];
  }

  /** The context literal that makes `literal` true or false, or `NONE`. It is for views, and so costs no work. */
  witness(literal: ContextLiteral): ContextLiteral {
    const value = this.trail.values[literal];
    if (value !== 0) return value > 0 ? literal : literal ^ 1;
    const spent = this.meter.spent;
    // A Skolem literal is false if its universal literal is subsumed, and true if that is refuted throughout.
    let witness = this.generaliser(literal, 0);
    if (witness === NONE) witness = this.generaliser(literal, 1);
    this.meter.spent = spent;
    return witness;
  }

  subsumer(literal: ContextLiteral): ContextLiteral {
    if (this.trail.values[literal] > 0) return literal;
    return this.propositions.kinds[literal] === SKOLEM ? NONE : this.generaliser(literal, 0);
  }

  contradictor(literal: ContextLiteral): ContextLiteral {
    const kind: number = this.propositions.kinds[literal];
    if (kind === GENERAL) return this.unifyingOpponent(literal);
    return this.trail.values[literal] < 0 ? literal ^ 1 : this.generaliser(literal, 1);
  }

  striker(literal: ContextLiteral): ContextLiteral {
    const { propositions, bank } = this;
    if (propositions.kinds[literal] !== GENERAL) return NONE;
    if (this.trail.values[literal] < 0) return literal ^ 1;
    const skolems: ContextLiteral[] = this.relation(propositions.relation(literal)).skolems;
    this.meter.spent += skolems.length * COST.skolemTest;
    return (
      skolems.find((skolem) => generalises(bank, propositions.atom(literal), propositions.atom(skolem))) ??
      NONE
    );
  }

  producer(literal: ContextLiteral, partner: ContextLiteral): ContextLiteral {
    const { propositions, bank, found } = this;
    const trie: Trie | undefined = this.relations[propositions.relation(literal)]?.parametric;
    if (trie === undefined || trie.size === 0) return NONE;
    this.flat.loadPlain(propositions.atom(literal));
    if (partner === NONE) return trie.generalisations(this.flat);
    found.length = 0;
    trie.generalisations(this.flat, found);
    const general: Term = propositions.atom(partner);
    for (let i = 0; i < found.length; i++) {
      const atom: Term = propositions.atom(found.data[i]);
      if (generalises(bank, general, atom) && !generalises(bank, atom, general)) return found.data[i];
    }
    return NONE;
  }

  /** Whether a universal literal subsumes the instance in `flat`, however it is instantiated further. */
  subsumes(relation: Relation, sign: number, flat: FlatTerm): boolean {
    if (flat.placeholders === 0) {
      const atom: Term = flat.intern(false);
      const literal: ContextLiteral = atom === NO_TERM ? NONE : this.propositions.find((atom << 1) | sign);
      if (literal !== NONE && this.trail.values[literal] > 0) return true;
    }
    return relation.general !== undefined && relation.general.generalisations(flat) >= 0;
  }

  /** Admits the next literal of the trail. Gives the closing clause if it is contradicted. */
  admit(): ClauseRef {
    const { propositions } = this;
    const position: number = this.admitted++;
    const literal: ContextLiteral = this.trail.literals[position];
    const relation: Relation | undefined = this.relations[propositions.relation(literal)];
    if (relation === undefined) return NO_CLAUSE;
    const kind: number = propositions.kinds[literal];
    let opponent: ContextLiteral = this.contradictor(literal);
    if (opponent === NONE) opponent = this.striker(literal);
    if (opponent !== NONE) return this.arena.link(literal ^ 1, opponent ^ 1);
    this.positions[literal >> 1] = position;
    if (kind === SKOLEM) {
      this.relation(propositions.relation(literal ^ 1)).skolems.push(literal);
      this.states[literal >> 1] = HIDDEN;
    } else if (this.generaliser(literal, 0) !== NONE) this.states[literal >> 1] = SHADOW;
    else {
      if (kind === GENERAL) this.hideInstances(literal, relation, position);
      if (kind !== GROUND) this.indexGeneralisation(literal, relation, kind);
      relation.elements.push(literal);
      this.states[literal >> 1] = ACTIVE;
    }
    return NO_CLAUSE;
  }

  /** Undoes the admission of all but the first `length` literals of the trail. */
  goBack(length: number): void {
    const { propositions, states, hides } = this;
    while (hides.length > 0 && hides.data[hides.length - 1] >= length) {
      hides.length -= 2;
      states[hides.data[hides.length] >> 1] = ACTIVE;
      this.relation(propositions.relation(hides.data[hides.length])).hidden--;
    }
    for (; this.admitted > length; this.admitted--) {
      const literal: ContextLiteral = this.trail.literals[this.admitted - 1];
      const state: number = states[literal >> 1];
      states[literal >> 1] = OUTSIDE;
      if (state === OUTSIDE || state === SHADOW) continue;
      const kind: number = propositions.kinds[literal];
      const relation: Relation = this.relation(
        propositions.relation(kind === SKOLEM ? literal ^ 1 : literal),
      );
      if (kind === SKOLEM) relation.skolems.pop();
      // Compacting may have taken a hidden literal out already.
      else if (relation.elements.data[relation.elements.length - 1] === literal) relation.pop();
      if (state === HIDDEN && kind !== SKOLEM) relation.hidden = Math.max(relation.hidden - 1, 0);
      if (kind === GENERAL) relation.general?.pop();
      if (kind === PARAMETRIC) {
        relation.parametric?.pop();
        this.parametricCount--;
      }
    }
  }

  /** Whether a literal of the trail is part of the model, and not implied by another. */
  isInModel(literal: ContextLiteral): boolean {
    return this.states[literal >> 1] === ACTIVE || this.states[literal >> 1] === OUTSIDE;
  }

  /** A universal literal with variables that generalises the atom of `literal`, of its sign or, with `flip`, the other. */
  private generaliser(literal: ContextLiteral, flip: number): ContextLiteral {
    if (this.admitted === 0) return NONE;
    const trie: Trie | undefined = this.relations[this.propositions.relation(literal) ^ flip]?.general;
    if (trie === undefined || trie.size === 0) return NONE;
    this.flat.loadPlain(this.propositions.atom(literal));
    return trie.generalisations(this.flat);
  }

  private unifyingOpponent(literal: ContextLiteral): ContextLiteral {
    const { propositions, bank, unifier, found } = this;
    const atom: Term = propositions.atom(literal);
    this.retrieve(this.relation(propositions.relation(literal) ^ 1), atom, false);
    for (let i = 0; i < found.length; i++) {
      const other: ContextLiteral = found.data[i];
      const otherAtom: Term = propositions.atom(other);
      unifier.reserve(bank.span(atom) + bank.span(otherAtom));
      const contradicts: boolean =
        propositions.kinds[other] === PARAMETRIC
          ? generalises(bank, atom, otherAtom)
          : unifier.unify(atom, 0, otherAtom, bank.span(atom));
      unifier.undo(0);
      if (contradicts) return other;
    }
    return NONE;
  }

  private hideInstances(literal: ContextLiteral, relation: Relation, position: number): void {
    const { propositions, found, states } = this;
    const atom: Term = propositions.atom(literal);
    this.retrieve(relation, atom, true);
    for (let i = 0; i < found.length; i++) {
      const other: ContextLiteral = found.data[i];
      if (states[other >> 1] !== ACTIVE || !generalises(this.bank, atom, propositions.atom(other))) continue;
      states[other >> 1] = HIDDEN;
      relation.hidden++;
      if (this.trail.level === 0) continue;
      this.hides.push(other);
      this.hides.push(position);
    }
    if (this.trail.level === 0 && relation.hidden > 16 + relation.size) {
      relation.compact((element) => states[element >> 1] === ACTIVE);
    }
  }

  private retrieve(relation: Relation, atom: Term, instancesOnly: boolean): void {
    this.found.length = 0;
    this.unifier.reserve(this.bank.span(atom));
    relation.retrieve(this.unifier, atom, maskOf(this.bank, atom), this.found, instancesOnly);
    this.meter.spent += this.found.length * COST.match;
  }

  private indexGeneralisation(literal: ContextLiteral, relation: Relation, kind: number): void {
    const key: "general" | "parametric" = kind === GENERAL ? "general" : "parametric";
    relation[key] ??= new Trie(this.bank.signature.arities, true, this.meter);
    this.flat.loadPlain(this.propositions.atom(literal));
    relation[key].insert(this.flat, literal);
    if (kind === PARAMETRIC) this.parametricCount++;
  }
}
