export {
  buildsTerms,
  type ClauseSet,
  type Disjunctions,
  distinctObjects,
  hasFunctions,
  isGroundClause,
  type Translation,
} from "./clause-set.js";
export { clausify } from "./clausify.js";
export type { Demand } from "./definitions/definition.js";
export { type Pruned, pruneDefinitions } from "./definitions/prune.js";
export { restoreDefinitions } from "./definitions/restore.js";
export {
  applicationsOf,
  equal,
  groundEquation,
  isEquality,
  isUnitEquation,
  leftOf,
  rightOf,
  unequal,
} from "./equations.js";
export { Partition } from "./partition.js";
export { answersOf } from "./questions/answers.js";
export { countGroundLiterals, inferSorts, type Sort, type SortOptions, type Sorts } from "./sorts.js";
export { splitClauses, splitForGrounding, splitForModels } from "./split-clauses.js";
