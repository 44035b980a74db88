export { StrategyError } from "./errors.js";
export { configure, OptionError, type OptionSpec, type OptionSpecs, type OptionValues } from "./options.js";
export { priorityQueue } from "./priority-queue.js";
export {
  type BacktrackEvent,
  type Candidate,
  type CandidateQueue,
  type ClauseView,
  type ConflictEvent,
  defineStrategy,
  type LiteralView,
  type Priority,
  type RightSplit,
  type RightSplitMemory,
  type SearchProgress,
  type SplitEvent,
  type Strategy,
  type StrategyParts,
  type StrategySetup,
} from "./strategy.js";
