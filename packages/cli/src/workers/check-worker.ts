import { type CheckResult, check } from "@splitlab/checker";
import type { Problem } from "@splitlab/logic";
import { decodeText } from "@splitlab/tptp/internal";
import { bytesOf, type Input, problemName } from "../files/input.js";
import { readInput } from "../files/read-problem-file.js";
import { warn } from "../output.js";
import { certifiedText } from "../prove/print.js";
import { serve } from "./serve.js";

export interface CheckJob {
  readonly problem: Input;
  readonly output: Input;
}

void serve(async (job: CheckJob): Promise<CheckResult> => {
  const problem: Problem = readInput(job.problem, problemName(job.problem.file), { onWarning: warn });
  const text: string = decodeText(bytesOf(job.output), job.output.file);
  return check(problem, text.trimStart().startsWith("{") ? certifiedText(text, job.output.file) : text);
});
