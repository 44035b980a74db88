/**
 * Split candidates of ground clauses. Atoms are false by default, so a clause matters only once all
 * its negative literals have a partner. Each clause waits on one that has none yet, its *guard*.
 */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { COST, IntList } from "@splitlab/logic/internal";
import { type ClauseRef, NO_CLAUSE, SIZE } from "../context/arena.js";
import { PARAMETRIC } from "../context/propositions.js";
import { Pairing } from "../context-unifier.js";
import type { State } from "../state.js";
import type { GroundClauses } from "./ground-clauses.js";

const END = -1;

export class GroundCandidates {
  /** The clauses that each atom guards, as linked lists. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly positive: number[] = [];
  /** The atoms that a parametric literal generalises, and a stack of them, each with its choice point. */
  private readonly covered: Uint8Array;
  private readonly coverings = new IntList();

  /** A clause's id is `firstId` plus its number. */
  constructor(
    private readonly state: State,
    private readonly clauses: GroundClauses,
    private readonly firstId: number,
    private readonly offer: (pairing: Pairing) => void,
  ) {
    this.first = new Int32Array(clauses.atomCount).fill(END);
    this.next = new Int32Array(clauses.refs.length);
    this.covered = new Uint8Array(clauses.atomCount);
    for (let clause = 0; clause < clauses.refs.length; clause++)
      if (!this.findGuard(clause)) this.positive.push(clause);
  }

  /** Offers the clauses that have no negative literal. */
  start(): void {
    for (const clause of this.positive) if (!this.isSatisfied(clause)) this.emit(clause, NONE);
  }

  /** Offers the clauses whose last partner is `literal`. */
  follow(literal: ContextLiteral): void {
    if ((literal & 1) === 1) return;
    if (literal >> 1 < this.first.length) this.release(literal >> 1, literal);
    else if (this.state.propositions.kinds[literal] === PARAMETRIC) {
      for (const instance of this.clauses.instancesOf(literal)) {
        if (this.covered[instance >> 1] === 1) continue;
        this.covered[instance >> 1] = 1;
        this.coverings.push(instance >> 1);
        this.coverings.push(this.state.trail.level);
        this.release(instance >> 1, literal);
      }
    }
  }

  goBack(level: number): void {
    const coverings: IntList = this.coverings;
    while (coverings.length > 0 && coverings.data[coverings.length - 1] > level) {
      coverings.length -= 2;
      this.covered[coverings.data[coverings.length]] = 0;
    }
  }

  private release(atom: number, partner: ContextLiteral): void {
    const { first, next } = this;
    let clause: number = first[atom];
    first[atom] = END;
    while (clause !== END) {
      const following: number = next[clause];
      this.state.meter.spent += COST.guard;
      if (!this.findGuard(clause)) {
        // It stays with this atom, which is retracted no later than its other partners.
        next[clause] = first[atom];
        first[atom] = clause;
        if (!this.isSatisfied(clause)) this.emit(clause, partner);
      }
      clause = following;
    }
  }

  private findGuard(clause: number): boolean {
    const data: Int32Array = this.state.arena.data;
    const values: Int8Array = this.state.trail.values;
    const ref: ClauseRef = this.clauses.refs.data[clause];
    for (let i: number = ref; i < ref + data[ref + SIZE]; i++) {
      const atom: number = data[i] >> 1;
      if ((data[i] & 1) === 0 || values[data[i]] < 0 || this.covered[atom] === 1) continue;
      this.next[clause] = this.first[atom];
      this.first[atom] = clause;
      return true;
    }
    return false;
  }

  private isSatisfied(clause: number): boolean {
    const data: Int32Array = this.state.arena.data;
    const ref: ClauseRef = this.clauses.refs.data[clause];
    for (let i: number = ref; i < ref + data[ref + SIZE]; i++)
      if (this.state.trail.values[data[i]] > 0) return true;
    return false;
  }

  private emit(clause: number, newest: ContextLiteral): void {
    const { arena, trail } = this.state;
    const ref: ClauseRef = this.clauses.refs.data[clause];
    const remainder: ContextLiteral[] = [];
    let generation = 0;
    for (const literal of arena.literals(ref)) {
      if (trail.values[literal] === 0) remainder.push(literal);
      else generation = Math.max(generation, trail.generations[literal >> 1] + 1);
    }
    // Watching reorders a clause, and a strategy should not see that.
    remainder.sort((a, b) => a - b);
    this.offer(new Pairing(this.firstId + clause, newest, generation, remainder, ref, undefined));
  }
}

/** The candidate `~A | A` of an atom of a ground problem. */
export const cutOn = (clauses: GroundClauses, atom: number): Pairing =>
  new Pairing(clauses.refs.length + atom, NONE, 0, [atom * 2 + 1, atom * 2], NO_CLAUSE, undefined);

/** Offers it for each atom. Once none is left open, propagation has seen to every clause. */
export function offerAtoms(clauses: GroundClauses, offer: (pairing: Pairing) => void): void {
  for (let atom = 0; atom < clauses.atomCount; atom++) offer(cutOn(clauses, atom));
}
