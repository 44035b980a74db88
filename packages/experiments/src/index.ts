export type {
  CompareOptions,
  ContestantSpec,
  ProgressStream,
  Report,
  ReportOptions,
  SlurmOptions,
} from "./api.js";
export { ExperimentError } from "./errors.js";
