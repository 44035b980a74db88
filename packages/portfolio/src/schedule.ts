import type { Settings } from "@splitlab/prover-harness";
import type { Features } from "./features.js";

/** One configuration, and the millions of work units that it gets in the first round. */
export interface Slice {
  readonly work: number;
  readonly strategy: "weight" | "activity";
  readonly settings: Partial<Settings>;
}

const slice = (work: number, strategy: Slice["strategy"], settings: Partial<Settings>): Slice => ({
  work,
  strategy,
  settings: { lemmas: "ground", simplify: true, ...settings },
});

/** The slices for a problem, in the order in which they run. */
export function scheduleFor(features: Features): Slice[] {
  if (features.ground)
    return [slice(Number.POSITIVE_INFINITY, "activity", { simplify: false, equality: "flatten" })];
  if (!features.functions) {
    return [
      slice(5, "weight", { compose: true }),
      slice(200, "activity", { grounding: true }),
      slice(50, "weight", { splitClauses: true }),
    ];
  }
  return [
    slice(10, "weight", { bound: "weight" }),
    slice(50, "activity", { finiteModels: true }),
    slice(20, "weight", { rewriting: 10, bound: "weight" }),
    slice(20, "weight", { asserts: "positive" }),
  ];
}
