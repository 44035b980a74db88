/** Where a waiting clause arose. That is all it takes to build the clause again. */
import type { KeptClause, Place } from "../clauses.js";

/** The rules, by their numbers below. The first four hand on a kept clause as it is. */
export const RULE_NAMES = [
  "input",
  "component",
  "simplification",
  "thawing",
  "resolution",
  "factoring",
  "superposition",
  "equality-resolution",
  "equality-factoring",
] as const;
export type RuleName = (typeof RULE_NAMES)[number];

export const INPUT = 0;
export const COMPONENT = 1;
export const SIMPLIFICATION = 2;
export const THAWING = 3;
export const RESOLUTION = 4;
export const FACTORING = 5;
export const SUPERPOSITION = 6;
export const EQUALITY_RESOLUTION = 7;
export const EQUALITY_FACTORING = 8;

export const isGenerating = (rule: number): boolean => rule >= RESOLUTION;
export const isBinary = (rule: number): boolean => rule === RESOLUTION || rule === SUPERPOSITION;

export interface Inference {
  rule: number;
  first: KeptClause;
  place: Place;
  /** The same as `first`, for a rule with one premise. */
  second: KeptClause;
  /** For superposition, the subterm of `second` that is replaced. Otherwise the other place, if there is one. */
  target: number;
}

/** `clause` itself, as the conclusion of one of the rules that hand a clause on. */
export function handingOn(rule: number, clause: KeptClause): Inference {
  return { rule, first: clause, place: 0, second: clause, target: 0 };
}
