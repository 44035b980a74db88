export * from "./arbitrary.js";
export * from "./clauses.js";
export * from "./dice.js";
export * from "./oracle.js";
export * from "./shapes.js";
