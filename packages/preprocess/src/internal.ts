export { buildsTerms, type ClauseSet, hasFunctions, isGroundClause, type Translation } from "./clause-set.js";
export { clausify } from "./clausify/clausify.js";
export { usesEquality } from "./equality/axioms.js";
export { prepare } from "./prepare.js";
