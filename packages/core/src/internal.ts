export * from "./contract.js";
export { ContractError } from "./errors.js";
export { describeOption, resolveOptions } from "./options.js";
export { seededRandom } from "./random.js";
export { RunningStrategy } from "./running-strategy.js";
export { createCandidates } from "./store.js";
