/**
 * Which configurations to try. Most problems fall to the right configuration at once, so every
 * schedule opens with short tries and only then spends long on any one.
 */
import type { Problem } from "@splitlab/logic";
import type { Settings } from "@splitlab/prover-harness";
import type { Features } from "./features.js";
import { type Slice, slice } from "./slice.js";

const weight = (work: number, settings: Partial<Settings>): Slice => slice(work, "weight", settings);
const activity = (work: number, settings: Partial<Settings>): Slice => slice(work, "activity", settings);
const when = (condition: boolean, ...slices: Slice[]): Slice[] => (condition ? slices : []);

/** Below this share of clauses that build terms, the others may well be enough. */
const FEW_BUILDING = 0.4;
/** From this many formulas on, some are likely to be of no use. */
const MANY_FORMULAS = 20;
const LARGE_THEORY = 1000;

const FORWARD = { asserts: "positive" } as const;
const BY_WEIGHT = { bound: "weight" } as const;
const GENERAL = { assertOrder: "general" } as const;
const SPLIT = { splitClauses: true } as const;
/** For slices that are after a refutation, and spend nothing on infinite models. */
const REFUTING = { dropDefinitions: true, restart: "eager" } as const;
const FINITE = { finiteModels: true, dropDefinitions: true } as const;

function functionFree({ equality, horn }: Features): Slice[] {
  return [
    weight(0.5, { compose: true }),
    ...when(equality, activity(4, { equality: "flatten", ...SPLIT })),
    activity(5, { grounding: true, equality: "flatten" }),
    weight(1, { ...FORWARD, ...GENERAL, ...SPLIT }),
    ...when(equality, activity(3, { finiteModels: true }), activity(6, { grounding: true })),
    ...when(horn || equality, weight(15, { compose: true, equality: "flatten" })),
    activity(100, { grounding: true, equality: "flatten" }),
    ...when(equality, activity(20, { finiteModels: true }), activity(40, { grounding: true })),
    activity(20, { ...SPLIT, lemmas: "lifted" }),
    weight(horn ? 60 : 20, { ...FORWARD, ...SPLIT }),
  ];
}

const saturate = (work: number, settings: Partial<Settings>): Slice =>
  weight(work, { saturation: true, ...settings });

function general({ horn, building, formulas }: Features): Slice[] {
  const many = formulas >= MANY_FORMULAS;
  return [
    saturate(2, {}),
    weight(0.7, REFUTING),
    activity(1, FINITE),
    ...when(building < FEW_BUILDING, weight(1.5, { functionFree: true, ...GENERAL })),
    ...when(many, saturate(2, { sine: 1.5, dropDefinitions: true })),
    weight(2, { ...FORWARD, ...SPLIT }),
    saturate(5, { ordering: "lpo", clauseOrder: "goal", unfold: true, selection: "maximal" }),
    saturate(20, { dropDefinitions: true, unfold: true }),
    activity(20, FINITE),
    weight(horn ? 20 : 5, { ...FORWARD, ...BY_WEIGHT }),
  ];
}

/** Slices that select axioms, to run before the whole of a large theory is clausified. */
export function openingFor({ formulas }: Problem): Slice[] {
  return when(
    formulas.length >= LARGE_THEORY,
    saturate(2, { sine: 1, sineDepth: 3 }),
    saturate(3, { sine: 1.5 }),
  );
}

/** The slices for a problem, in the order in which they run. */
export function scheduleFor(features: Features): Slice[] {
  if (features.ground) return [activity(Number.POSITIVE_INFINITY, { simplify: false, equality: "flatten" })];
  if (!features.functions) return functionFree(features);
  return general(features);
}
