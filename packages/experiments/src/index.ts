export type {
  CompareOptions,
  ContestantSpec,
  Measure,
  ProgressStream,
  Report,
  ReportOptions,
  SlurmOptions,
} from "./api.js";
export { compare } from "./compare.js";
export { ExperimentError } from "./errors.js";
export { report } from "./report.js";
