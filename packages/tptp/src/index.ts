export { type PrintModelOptions, printModel } from "./print-model.js";
export { printProof } from "./print-proof.js";
export { ReadError } from "./read-error.js";
export { type IncludeResolver, type ReadOptions, readProblem } from "./read-problem.js";
