export { ReadError } from "./read-error.js";
export { type IncludeResolver, type ReadOptions, readProblem } from "./read-problem.js";
