/**
 * Literal selection. Inferences need only be made on one negative literal of a clause, any one, or else on
 * all its maximal literals; and within an equation, only on a side that is not the smaller.
 *
 *     large, small   that negative literal, where there is one; `large` takes a ground one first
 *     rare           the negative literal whose predicate is the greatest in the precedence
 *     specific       the negative literal with the fewest variables, and then the largest
 *     maximal        a negative literal only if it is maximal or the largest
 *     none           always the maximal literals
 *     fewest         whichever of these choices has the fewest partners among the active clauses
 *     any-…          one literal of either sign, which is incomplete
 */
import { isPositive } from "@splitlab/logic/internal";
import { type KeptClause, type Place, placeOf } from "../clauses.js";
import { literalGreater } from "../ordering/ordering.js";
import type { SaturationSettings } from "../settings.js";
import { COUNTS, HALF_BITS, type Literal } from "../terms/store.js";
import type { Workspace } from "../workspace.js";
import type { Partners } from "./partners.js";

/** Outweighs any difference in size. */
const PREFERRED = 1 << 20;
const VARIABLE_PENALTY = 1 << 12;

export function isCompleteSelection(selection: SaturationSettings["selection"]): boolean {
  return !selection.startsWith("any-");
}

/** The first of `indexes` with the highest score. */
function best(indexes: readonly number[], score: (index: number) => number): number {
  const scores = indexes.map(score);
  return indexes[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
}

export class Selection {
  constructor(
    private readonly space: Workspace,
    private readonly partners: Partners,
  ) {}

  /** Sets the eligible places of `clause`. */
  apply(clause: KeptClause): void {
    const { literals } = clause;
    const chosen = literals.length === 1 ? [0] : this.choose(literals);
    clause.contested = chosen.length > 1;
    clause.eligible = chosen.flatMap((index) => this.placesOf(literals, index));
  }

  private choose(literals: readonly Literal[]): number[] {
    const all = [...literals.keys()];
    const negative = all.filter((index) => !isPositive(literals[index]));
    const size = (index: number): number => this.space.terms.size(literals[index] >> 1);
    const quality = (index: number): number => this.quality(literals[index]);
    const cost = (index: number): number => this.cost(literals, index);
    const cheapness = (index: number): number => quality(index) - cost(index) * 4 * PREFERRED;
    const specificity = (index: number): number =>
      quality(index) - this.space.terms.variablesOf(literals[index] >> 1).length * VARIABLE_PENALTY;
    const { selection } = this.space.settings;
    if (selection === "any-large") return [best(all, quality)];
    if (selection === "any-fewest") return [best(all, cheapness)];
    if (selection === "any-specific") return [best(all, specificity)];
    if (selection === "none" || negative.length === 0) return this.maximal(literals);
    if (selection === "small") return [best(negative, (index) => -size(index))];
    if (selection === "large") return [best(negative, (index) => this.groundFirst(literals[index]))];
    if (selection === "specific") return [best(negative, specificity)];
    if (selection === "rare") return [best(negative, (index) => this.rank(literals[index]) + quality(index))];
    const maximal = this.maximal(literals);
    const favourite = selection === "fewest" ? best(negative, cheapness) : best(all, quality);
    const rivals = maximal.filter((index) => negative.includes(index));
    if (selection === "fewest")
      return rivals.length === 0 && maximal.reduce((sum, index) => sum + cost(index), 0) < cost(favourite)
        ? maximal
        : [favourite];
    if (negative.includes(favourite)) return [favourite];
    return rivals.length > 0 ? [best(rivals, quality)] : maximal;
  }

  /** A literal with more symbols has fewer partners. A positive equation, which has the most, comes last. */
  private quality(literal: Literal): number {
    const { terms } = this.space;
    const atom = literal >> 1;
    const variables = terms.data[atom + COUNTS] & ((1 << HALF_BITS) - 1);
    const rewrites = terms.isEquation(literal) && isPositive(literal);
    return (rewrites ? 0 : PREFERRED) + 4 * terms.size(atom) - 2 * variables + (literal & 1);
  }

  private rank(literal: Literal): number {
    const { terms, symbols } = this.space;
    return terms.isEquation(literal) ? 0 : symbols.ranks[terms.data[literal >> 1]] * PREFERRED;
  }

  private groundFirst(literal: Literal): number {
    return this.quality(literal) + (this.space.terms.variableBits(literal >> 1) === 0 ? PREFERRED : 0);
  }

  private cost(literals: readonly Literal[], index: number): number {
    const places = this.placesOf(literals, index);
    return places.reduce((sum, place) => sum + this.partners.count(literals[index], place & 1), 0);
  }

  private maximal(literals: readonly Literal[]): number[] {
    const { terms, ordering } = this.space;
    return [...literals.keys()].filter(
      (index) => !literals.some((other) => literalGreater(terms, ordering, other, literals[index])),
    );
  }

  private placesOf(literals: readonly Literal[], index: number): Place[] {
    const { terms, ordering } = this.space;
    const atom = literals[index] >> 1;
    if (!terms.isEquation(literals[index])) return [placeOf(index, 0)];
    return [0, 1]
      .filter((side) => !ordering.greater(terms.arg(atom, side ^ 1), terms.arg(atom, side)))
      .map((side) => placeOf(index, side));
  }
}
