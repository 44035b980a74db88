export { check } from "./check.js";
export type { CheckResult } from "./verdict.js";
