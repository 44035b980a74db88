/**
 * The steps of preparation. The clauses that a step gives follow from those that it was given, with definitions
 * of new symbols, so a refutation always counts. What a model shows differs, and each step returns that.
 */
import { buildsTerms, type ClauseSet, splitClauses } from "@splitlab/clausify/internal";
import { atomOf, type Literal, type Meter, type Model } from "@splitlab/logic/internal";
import { composeChains } from "./compose.js";
import { eliminatePredicates } from "./eliminate.js";
import { withEqualityAxioms } from "./equality/axioms.js";
import { eliminateEquality } from "./equality/flatten.js";
import { type Unfolded, unfoldDefinitions } from "./equality/unfold.js";
import { simplify } from "./simplify.js";

/** From a model of a step's clauses to one of the clauses before it, or to undefined if it shows nothing. */
export type Restore = (model: Model, meter: Meter) => Model | undefined;

export interface Prepared {
  readonly set: ClauseSet;
  readonly restore: Restore;
}

export const KEEPS_MODELS: Restore = (model) => model;
export const LOSES_MODELS: Restore = () => undefined;

/** A model over all terms needs the equality axioms for every symbol of the problem, and one may be gone. */
function afterUnfolding({ definitions, unfolded }: Unfolded, keepsDefinitions: boolean): Restore {
  const lacksNothing = keepsDefinitions || definitions.length === 0;
  return (model) => {
    if (model.kind === "herbrand") return undefined;
    const abbreviations = model.kind === "saturated" ? unfolded() : undefined;
    if (model.kind === "saturated" && abbreviations) return { ...model, unfolded: abbreviations };
    return lacksNothing ? model : undefined;
  };
}

/** Gives each pure predicate the one value that its deleted clauses want. */
function withPure(pure: readonly Literal[]): Restore {
  return (model) => {
    if (model.kind === "saturated")
      return { ...model, members: model.members.concat(pure.map((literal) => ({ literals: [literal] }))) };
    const { bank } = model;
    const fixed = new Set(pure.map((literal) => bank.symbol(atomOf(literal))));
    const others = model.literals.filter((literal) => !fixed.has(bank.symbol(atomOf(literal))));
    return { ...model, literals: others.concat(pure) };
  };
}

export const STEPS = {
  simplify(given: ClauseSet, meter: Meter): Prepared {
    const { set, pure } = simplify(given, meter);
    return { set, restore: withPure(pure) };
  },
  /** The definitions stay, for a model to give their symbols a value. */
  unfold(given: ClauseSet, meter: Meter): Prepared {
    const result = unfoldDefinitions(given, meter);
    const clauses = result.definitions.concat(result.clauses);
    return { set: { bank: given.bank, clauses }, restore: afterUnfolding(result, true) };
  },
  unfoldAndDrop(given: ClauseSet, meter: Meter): Prepared {
    const result = unfoldDefinitions(given, meter);
    return { set: { bank: given.bank, clauses: result.clauses }, restore: afterUnfolding(result, false) };
  },
  eliminate: (given: ClauseSet, meter: Meter): Prepared => ({
    set: eliminatePredicates(given, meter),
    restore: LOSES_MODELS,
  }),
  leaveOutFunctions({ bank, clauses }: ClauseSet): Prepared {
    const kept = clauses.filter((clause) => !buildsTerms(bank, clause));
    return {
      set: { bank, clauses: kept },
      restore: kept.length === clauses.length ? KEEPS_MODELS : LOSES_MODELS,
    };
  },
  axiomatiseEquality: (given: ClauseSet): Prepared => ({
    set: withEqualityAxioms(given),
    restore: KEEPS_MODELS,
  }),
  flattenEquality: (given: ClauseSet, meter: Meter): Prepared => ({
    set: eliminateEquality(given, meter),
    restore: LOSES_MODELS,
  }),
  compose: (given: ClauseSet, meter: Meter): Prepared => ({
    set: composeChains(given, meter),
    restore: KEEPS_MODELS,
  }),
  split: (given: ClauseSet): Prepared => ({ set: splitClauses(given), restore: KEEPS_MODELS }),
} as const;
