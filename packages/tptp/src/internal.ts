export { decodeText } from "./decode.js";
export { isDimacs } from "./dimacs.js";
export type { GeneralTerm } from "./general-terms.js";
export { LIMITS } from "./limits.js";
export { printClause, printFormula } from "./print.js";
export { type AnnotatedFormula, readAnnotated } from "./statements.js";
export { findStatus, statusLine } from "./szs.js";
