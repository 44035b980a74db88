export type { Expression } from "./expression.js";
export { Expressions, type Macro } from "./expressions.js";
export { type Removal, removeFormulasFromTerms, type Statement } from "./removal.js";
export type { TruthValues } from "./truth-values.js";
