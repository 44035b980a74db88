export { CallCounters, totalCalls } from "./calls.js";
export * from "./contract.js";
export { ContractError } from "./errors.js";
export { describeOption, resolveOptions } from "./options.js";
export { CHOICES, type PartName } from "./parts.js";
export { seededRandom } from "./random.js";
export { RunningStrategy, type Surroundings } from "./running-strategy.js";
export { createCandidates } from "./store.js";
export { Waiting, type WaitingItem } from "./waiting.js";
