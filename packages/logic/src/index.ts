export type { Proof } from "./derivations.js";
export type { Problem, Status } from "./formulas.js";
export type { Model } from "./models.js";
