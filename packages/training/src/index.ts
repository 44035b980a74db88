export type { Offer, Offered } from "./asking-queue.js";
export { type Observation, SteppedSearch, type SteppingOptions } from "./stepping.js";
