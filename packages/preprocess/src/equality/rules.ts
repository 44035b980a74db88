/** Unit equations as completion keeps them, and the proof step that rewriting with them makes. */
import {
  type Clause,
  derive,
  type Literal,
  renumber,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { leftOf, rightOf } from "./equations.js";
import type { Ordering } from "./ordering.js";

/** A unit equation or disequation. It is no longer `alive` once a later one has simplified it. */
export interface Unit {
  readonly clause: Clause;
  readonly positive: boolean;
  alive: boolean;
}

/** A unit read in one direction, from a side that can be the greater one. */
export interface Rule {
  readonly unit: Unit;
  readonly left: Term;
  readonly right: Term;
  /** Whether `left` is the right side of the clause. */
  readonly flipped: boolean;
  /** Whether `left` is greater than `right` in every instance. */
  readonly oriented: boolean;
  /** If the sides only permute variables, the first two that differ: their images decide the order. */
  readonly pivot: readonly [Term, Term] | undefined;
  /** How many variables the unit has. */
  readonly span: number;
}

/** An instance of a clause that a step rests on. */
export interface Premise {
  readonly clause: Clause;
  readonly instance: readonly Literal[];
}

export function rulesOf(bank: TermBank, ordering: Ordering, unit: Unit): Rule[] {
  const [literal] = unit.clause.literals;
  const sides: Term[] = [leftOf(bank, literal), rightOf(bank, literal)];
  const span: number = bank.span(literal >> 1);
  const rules: Rule[] = [];
  for (const flipped of [false, true]) {
    const [left, right] = flipped ? [sides[1], sides[0]] : sides;
    if (ordering.greater(bank, right, left)) continue;
    const oriented: boolean = ordering.greater(bank, left, right);
    const pivot: [Term, Term] | undefined = oriented ? undefined : pivotOf(bank, ordering, left, right);
    rules.push({ unit, left, right, flipped, oriented, pivot, span });
  }
  // Commutativity is the same rule both ways round.
  const [forwards, backwards] = [sides, [sides[1], sides[0]]].map((pair) =>
    renumber(bank, [pair[0] << 1, pair[1] << 1]).join(),
  );
  return forwards === backwards ? rules.slice(0, 1) : rules;
}

function pivotOf(bank: TermBank, ordering: Ordering, s: Term, t: Term): [Term, Term] | undefined {
  if (s < 0 && t < 0) return [s, t];
  if (s < 0 || t < 0 || s === t || bank.symbol(s) !== bank.symbol(t)) return undefined;
  const position: number = bank.args(s).findIndex((arg, i) => arg !== bank.arg(t, i));
  const [a, b] = [bank.arg(s, position), bank.arg(t, position)];
  const balanced: boolean =
    bank.weight(s) === bank.weight(t) &&
    ordering.coversVariables(bank, s, t) &&
    ordering.coversVariables(bank, t, s);
  if (!balanced) return undefined;
  return pivotOf(bank, ordering, a, b);
}

/** The clause `literals`, renumbered, which follows from the premises by congruence closure. */
export function conclude(bank: TermBank, literals: readonly Literal[], premises: readonly Premise[]): Clause {
  const fromConjecture: boolean = premises.some((premise) => premise.clause.fromConjecture);
  const distinct: Literal[] = [...new Set(literals)];
  const parents = (): Clause[] => {
    const instances = new Map<string, Clause>();
    for (const { clause, instance } of premises) {
      const key: string = instance.join();
      const same: boolean = key === clause.literals.join();
      instances.set(
        key,
        same ? clause : derive("instantiate", [...new Set(instance)], [clause], clause.fromConjecture),
      );
    }
    return [...instances.values()];
  };
  const step: Clause = derive("paramodulation", distinct, parents, fromConjecture);
  const renumbered: Literal[] = renumber(bank, distinct);
  if (renumbered.every((literal, i) => literal === distinct[i])) return step;
  return derive("instantiate", renumbered, [step], fromConjecture);
}
