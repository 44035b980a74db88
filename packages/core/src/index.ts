export { type Reach, Triggers } from "@splitlab/logic/internal";
export { atomQueue } from "./atom-queue.js";
export type { AtomListener, AtomOrder, AtomPhases, GroundView } from "./atoms.js";
export type { Calls } from "./calls.js";
export type { ClauseProfile } from "./clause-profile.js";
export { StrategyError } from "./errors.js";
export { interleave } from "./interleave.js";
export type { Lane, LaneGroup } from "./lanes.js";
export type * from "./logic.js";
export { configure, OptionError } from "./options.js";
export { portableMath } from "./portable-math.js";
export type * from "./premises.js";
export { priorityQueue } from "./priority-queue.js";
export type * from "./saturation.js";
export type { OptionSpec, OptionSpecs, OptionValues } from "./strategy.js";
export * from "./strategy.js";
export { UpdatableHeap } from "./updatable-heap.js";
export type {
  Assert,
  Candidate,
  ClauseRule,
  ClauseView,
  DerivedClause,
  Introduction,
  Lemma,
  LiteralView,
  LookAhead,
  ProblemView,
  SearchView,
  SymbolView,
  TermView,
  WaitingClause,
} from "./views.js";
