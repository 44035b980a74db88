/**
 * A ground search in plain numbers, for strategies that make millions of choices. Atoms count from 0, in the order in
 * which the clauses first have them. The literal `2 * atom` is the atom, and `2 * atom + 1` its negation.
 */
import type { LiteralView } from "./views.js";

/** A ground search as it is now. Nothing but `view` makes an object. */
export interface GroundView {
  /** How many atoms there are. An engine may add some during the search. */
  readonly atoms: number;
  /** How many literals the context has. */
  readonly length: number;
  /** The literal at a place of the context, the oldest at 0. */
  at(place: number): number;
  /** How many literals the context has up to the end of choice point `level`. A left split comes first in its own. */
  lengthAt(level: number): number;
  /** 1 if the context holds the literal, -1 if it holds its complement, else 0. */
  value(literal: number): number;
  /** The choice point in which an atom that has a value got it. */
  level(atom: number): number;
  /** Its saved phase: the value that it had when it last left the context, or 0. */
  phase(atom: number): number;
  /** Overwrites the saved phase with the sign of `phase`. */
  setPhase(atom: number, phase: number): void;
  /** The size of the clause that gave an atom its value, which has the atom too. 0 for a left split, and where an engine has not worked it out. */
  reasonSize(atom: number): number;
  reasonAt(atom: number, index: number): number;
  /** How many clauses the problem has. Their literals change places as the search goes on. */
  readonly clauses: number;
  clauseSize(clause: number): number;
  clauseAt(clause: number, index: number): number;
  view(literal: number): LiteralView;
}

/** Follows a ground search in numbers. */
export interface AtomListener {
  /**
   * Before the search goes back from a conflict. `met` has the context literals that the analysis met, bar those of
   * level 0, and `lemma` is empty if none is learned. Both are written over after the call.
   */
  conflict?(met: Int32Array, lemma: Int32Array): void;
  /** The literals at the places from `from` up to `to` have just left the context. `at` still gives them. */
  retract?(from: number, to: number): void;
}

/** Orders the atoms of a ground search. */
export interface AtomOrder extends AtomListener {
  /** The atom without a value to split on. Asked only if there is one. The split may not follow, so it keeps its place. */
  next(): number;
  /** How many choice points a restart leaves open, since they would be made again. None by default. */
  reuse?(): number;
}

/** Gives each atom that a ground search splits on its sign. */
export interface AtomPhases extends AtomListener {
  /** Whether the atom is tried first, and not its negation. */
  choose(atom: number): boolean;
}
