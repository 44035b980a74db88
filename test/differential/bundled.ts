// What `product.ts` bundles.
export { check } from "@splitlab/checker";
export { answersOf } from "@splitlab/clausify/internal";
export {
  anyShape,
  DiceArbitrary,
  SHAPES,
  smallerProblems,
  statusByGrounding,
  times,
  toTptp,
} from "@splitlab/conformance/internal";
export { configure } from "@splitlab/core";
export { pigeonhole } from "@splitlab/experiments/internal";
export { printTerm, Stopped } from "@splitlab/logic/internal";
export { proveAuto } from "@splitlab/portfolio";
export { prove } from "@splitlab/prover-harness";
export { localLinks, SETTINGS, Teammate, totalStats } from "@splitlab/prover-harness/internal";
export { forgetful, implied } from "@splitlab/right-split-memory";
export { default as activity } from "@splitlab/strategy-activity";
export { default as cubes } from "@splitlab/strategy-cubes";
export { default as depthFirst } from "@splitlab/strategy-depth-first";
export { default as goal } from "@splitlab/strategy-goal";
export { default as jumping } from "@splitlab/strategy-jumping";
export { default as learningRate } from "@splitlab/strategy-learning-rate";
export { default as modes } from "@splitlab/strategy-modes";
export { default as random } from "@splitlab/strategy-random";
export { default as weight } from "@splitlab/strategy-weight";
export { printModel, printProof, printReadableProof, readableProof, readProblem } from "@splitlab/tptp";
export { statusLine } from "@splitlab/tptp/internal";
export * as fc from "fast-check";
