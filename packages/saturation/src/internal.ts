export type { Name } from "./assumptions.js";
export type { Host, SplitClause } from "./host.js";
export type { RuleName } from "./inferences/inference.js";
export { Saturation } from "./saturation.js";
export * from "./settings.js";
export type { WaitingClauses } from "./waiting.js";
