import { type ConformanceResult, checkStrategy } from "@splitlab/conformance";
import type { Strategy } from "@splitlab/core";
import { loadPlugIn } from "../strategies/load.js";
import { post, serve } from "./serve.js";

export interface ConformanceJob {
  readonly spec: string;
  readonly seed: number;
  readonly problems?: number;
}

export type ConformanceMessage =
  | { readonly type: "problem"; readonly text: string }
  | { readonly type: "done"; readonly result: ConformanceResult };

void serve(async ({ spec, seed, problems }: ConformanceJob): Promise<ConformanceMessage> => {
  const strategy: Strategy = await loadPlugIn(spec);
  const onProblem = (text: string): void => post<ConformanceMessage>({ type: "problem", text });
  return { type: "done", result: await checkStrategy(strategy, { seed, problems, onProblem }) };
});
