/** A ground search in numbers. The arrays stay private, so a strategy can write nothing but phases. */
import type { GroundView, LiteralView } from "@splitlab/core";
import type { IntList } from "@splitlab/logic/internal";
import { type Arena, type ClauseRef, DEFERRED, NO_CLAUSE, SIZE } from "../context/arena.js";
import type { Propositions } from "../context/propositions.js";
import type { Trail } from "../context/trail.js";
import type { State } from "../state.js";
import type { LiteralViews } from "./literals.js";

export class ViewedGround implements GroundView {
  readonly #trail: Trail;
  readonly #arena: Arena;
  readonly #propositions: Propositions;
  readonly #refs: IntList;
  readonly #literals: LiteralViews;

  constructor({ trail, arena, propositions }: State, refs: IntList, literals: LiteralViews) {
    this.#trail = trail;
    this.#arena = arena;
    this.#propositions = propositions;
    this.#refs = refs;
    this.#literals = literals;
    // The store audits a strategy through this very object.
    Object.freeze(this);
  }

  get atoms(): number {
    return this.#propositions.count;
  }

  get length(): number {
    return this.#trail.length;
  }

  at(place: number): number {
    return this.#trail.literals[place];
  }

  lengthAt(level: number): number {
    return this.#trail.lengthAt(level);
  }

  value(literal: number): number {
    return this.#trail.values[literal];
  }

  level(atom: number): number {
    return this.#trail.levels[atom];
  }

  phase(atom: number): number {
    return this.#trail.phases[atom];
  }

  setPhase(atom: number, phase: number): void {
    this.#trail.phases[atom] = Math.sign(phase);
  }

  reasonSize(atom: number): number {
    const reason: ClauseRef = this.#trail.reasons[atom];
    return reason === NO_CLAUSE || reason === DEFERRED ? 0 : this.#arena.data[reason + SIZE];
  }

  reasonAt(atom: number, index: number): number {
    return this.#arena.data[this.#trail.reasons[atom] + index];
  }

  get clauses(): number {
    return this.#refs.length;
  }

  clauseSize(clause: number): number {
    return this.#arena.data[this.#refs.data[clause] + SIZE];
  }

  clauseAt(clause: number, index: number): number {
    return this.#arena.data[this.#refs.data[clause] + index];
  }

  view(literal: number): LiteralView {
    if (!Number.isInteger(literal) || literal < 0 || literal >= 2 * this.atoms)
      throw new RangeError(`${literal} is no literal of this search`);
    return this.#literals.of(literal);
  }
}
