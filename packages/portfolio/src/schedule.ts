/**
 * Which configurations to try. Most problems fall to the right configuration at once, so every
 * schedule opens with short tries and only then spends long on any one.
 */
import type { Settings } from "@splitlab/prover-harness";
import type { Features } from "./features.js";

/** One configuration, and the millions of work units that it gets in the first round. */
export interface Slice {
  readonly work: number;
  readonly strategy: "weight" | "activity";
  readonly settings: Partial<Settings>;
}

const slice =
  (strategy: Slice["strategy"]) =>
  (work: number, settings: Partial<Settings>): Slice => ({
    work,
    strategy,
    settings: { lemmas: "ground", simplify: true, ...settings },
  });
const weight = slice("weight");
const activity = slice("activity");
const when = (condition: boolean, ...slices: Slice[]): Slice[] => (condition ? slices : []);

/** Below this share of clauses that build terms, the others may well be enough. */
const FEW_BUILDING = 0.4;
/** From this many formulas on, some are likely to be of no use. */
const MANY_FORMULAS = 20;

const FORWARD = { asserts: "positive" } as const;
const BY_WEIGHT = { bound: "weight" } as const;
const GENERAL = { assertOrder: "general" } as const;
/** For slices that only look for a refutation. */
const REFUTING = { equality: "flatten", dropDefinitions: true } as const;

function functionFree({ equality, horn }: Features): Slice[] {
  return [
    weight(0.5, { compose: true }),
    ...when(equality, activity(4, { equality: "flatten", splitClauses: true })),
    activity(5, { grounding: true, equality: "flatten" }),
    weight(1, { ...FORWARD, ...GENERAL, splitClauses: true }),
    ...when(equality, activity(3, { finiteModels: true }), activity(6, { grounding: true })),
    ...when(horn || equality, weight(15, { compose: true, equality: "flatten" })),
    activity(100, { grounding: true, equality: "flatten" }),
    ...when(equality, activity(20, { finiteModels: true }), activity(40, { grounding: true })),
    activity(20, { splitClauses: true, lemmas: "lifted" }),
    weight(horn ? 60 : 20, { ...FORWARD, splitClauses: true }),
  ];
}

function equational(): Slice[] {
  return [
    weight(2, { rewriting: 1, ...REFUTING, ...BY_WEIGHT }),
    activity(12, { finiteModels: true }),
    weight(1, { ...FORWARD, ...BY_WEIGHT }),
    weight(50, { rewriting: 45, ...REFUTING, ...BY_WEIGHT }),
    activity(150, { finiteModels: true }),
  ];
}

function general({ equality, equations, horn, building, formulas }: Features): Slice[] {
  const many: boolean = formulas >= MANY_FORMULAS;
  const rewriting = (work: number): Partial<Settings> => (equations ? { rewriting: work } : {});
  const first: number = equations ? 1.5 : 0.6;
  return [
    weight(first, { ...REFUTING, ...BY_WEIGHT, ...rewriting(1) }),
    ...when(building < FEW_BUILDING, weight(1, { functionFree: true, ...GENERAL })),
    weight(0.5, { ...FORWARD, splitClauses: true }),
    activity(12, { finiteModels: true }),
    ...when(
      many,
      weight(first, { sine: 1, ...rewriting(1) }),
      weight(1, { sine: 1.5, splitClauses: true, ...REFUTING }),
    ),
    weight(2, { ...FORWARD, ...BY_WEIGHT }),
    weight(4, { dropDefinitions: true, ...rewriting(1) }),
    ...when(equality, weight(2, { ...FORWARD, ...REFUTING, ...BY_WEIGHT })),
    ...when(!horn, weight(2, { splitClauses: true, ...REFUTING })),
    ...when(horn, weight(15, { ...FORWARD, ...BY_WEIGHT })),
    weight(12, { ...REFUTING, ...BY_WEIGHT, ...rewriting(1) }),
    ...when(equations, weight(12, { rewriting: 8, ...FORWARD, ...BY_WEIGHT })),
    ...when(!horn || equality, weight(10, { ...FORWARD, ...REFUTING, splitClauses: true })),
    ...when(many, weight(5, { sine: 1, ...FORWARD, ...BY_WEIGHT, splitClauses: true })),
    ...when(building < FEW_BUILDING, weight(15, GENERAL)),
    activity(40, { finiteModels: true }),
    weight(horn ? 80 : 20, { ...FORWARD, ...BY_WEIGHT }),
    activity(70, REFUTING),
  ];
}

/** The slices for a problem, in the order in which they run. */
export function scheduleFor(features: Features): Slice[] {
  if (features.ground) return [activity(Number.POSITIVE_INFINITY, { simplify: false, equality: "flatten" })];
  if (!features.functions) return functionFree(features);
  return features.pureEquality ? equational() : general(features);
}
