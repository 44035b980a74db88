export {
  type ConformanceOptions,
  type ConformanceResult,
  checkStrategy,
  conformance,
} from "./check-strategy.js";
