export type { ClauseSet, Translation } from "./clause-set.js";
export { clausify } from "./clausify/clausify.js";
export { usesEquality } from "./equality/axioms.js";
export { buildsTerms, isGroundClause, prepare } from "./prepare.js";
