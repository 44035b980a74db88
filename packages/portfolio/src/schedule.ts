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
const SPLIT = { splitClauses: true } as const;
/** For slices that are after a refutation, and spend nothing on infinite models. */
const REFUTING = { dropDefinitions: true, restart: "eager" } as const;
const FLATTENED = { ...REFUTING, equality: "flatten" } as const;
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

function equational(): Slice[] {
  const completing = (work: number): Slice =>
    weight(work + 1, { rewriting: work, ...FLATTENED, ...BY_WEIGHT });
  return [
    completing(1),
    activity(2, FINITE),
    weight(1, { ...FORWARD, ...BY_WEIGHT }),
    completing(9),
    activity(14, FINITE),
    completing(45),
    activity(150, FINITE),
  ];
}

function general({ equality, equations, horn, building, formulas }: Features): Slice[] {
  const many: boolean = formulas >= MANY_FORMULAS;
  const fewBuild: boolean = building < FEW_BUILDING;
  /** A slice that first spends `rewriting` on the unit equations, if there are any. */
  const rewritten = (rewriting: number, work: number, settings: Partial<Settings>): Slice =>
    equations ? weight(rewriting + work, { ...settings, rewriting }) : weight(work, settings);
  return [
    weight(0.7, REFUTING),
    ...when(fewBuild, weight(1.5, { functionFree: true, ...GENERAL })),
    weight(0.5, { ...FORWARD, ...SPLIT }),
    activity(1, FINITE),
    rewritten(1, 0.6, { ...FLATTENED, ...BY_WEIGHT }),
    ...when(many, weight(0.7, { sine: 2, ...REFUTING }), rewritten(1, 0.5, { sine: 1, ...FLATTENED })),
    weight(4, { ...FORWARD, ...REFUTING, ...SPLIT }),
    weight(5, { ...FORWARD, ...BY_WEIGHT }),
    weight(7, REFUTING),
    activity(25, FINITE),
    ...when(horn, weight(25, { ...FORWARD, ...REFUTING }), weight(15, { ...FORWARD, ...BY_WEIGHT })),
    ...when(many, weight(4, { sine: 1.5, ...FLATTENED, ...SPLIT })),
    rewritten(1, 8, { ...FLATTENED, ...BY_WEIGHT }),
    ...when(equations, rewritten(8, 4, { ...FORWARD, ...REFUTING, ...BY_WEIGHT })),
    ...when(!horn || equality, activity(10, { ...FORWARD, ...FLATTENED, ...SPLIT })),
    ...when(many, weight(5, { sine: 1, ...FORWARD, ...BY_WEIGHT, ...SPLIT })),
    ...when(fewBuild, weight(15, GENERAL)),
    activity(70, FINITE),
    weight(horn ? 80 : 20, { ...FORWARD, ...BY_WEIGHT }),
    activity(70, FLATTENED),
  ];
}

/** The slices for a problem, in the order in which they run. */
export function scheduleFor(features: Features): Slice[] {
  if (features.ground) return [activity(Number.POSITIVE_INFINITY, { simplify: false, equality: "flatten" })];
  if (!features.functions) return functionFree(features);
  return features.pureEquality ? equational() : general(features);
}
