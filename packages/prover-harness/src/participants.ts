import type { InputFormula, Problem } from "@splitlab/logic/internal";
import type { Observer } from "./observer.js";
import type { Scene, Started } from "./plug-ins.js";
import type { Teammate } from "./sharing/teammate.js";
import type { Allowance } from "./views/search-view.js";

/** Who steers and who follows one search. */
export interface Participants {
  readonly problem: Problem;
  /** Those of its formulas that were clausified, in the bank of the search. */
  readonly formulas: readonly InputFormula[];
  readonly allowance: Allowance;
  /** Starts the strategy and the memory, once there is a problem to show them. */
  start(scene: Scene): Started;
  readonly observers: readonly Observer[];
  readonly proof: boolean;
  readonly invariants: boolean;
  /** Where other threads run the same search. */
  readonly team?: Teammate;
}
