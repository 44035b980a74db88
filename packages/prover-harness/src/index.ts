export { type AnswersOptions, type AnswersResult, findAnswers } from "./answers/find-answers.js";
export type { ProveOptions, Result, Stats, TraceEvent } from "./api.js";
export { prove } from "./prove.js";
export type { Settings } from "./settings.js";
