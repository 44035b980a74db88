/** The log of probes: a line for each run of one configuration on one problem. */
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import type { Kind } from "@splitlab/portfolio/internal";

export interface Probe {
  readonly problem: string;
  readonly kind: Kind;
  readonly configuration: string;
  /** `ended` is a search that could not go on, whatever its limit. */
  readonly outcome: "solved" | "ended" | "limit";
  readonly status: string;
  /** In millions of units. */
  readonly work: number;
  readonly seconds: number;
}

export function readLog(file: string): Probe[] {
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
  return lines.filter((line) => line !== "").map((line) => JSON.parse(line));
}

export function appendToLog(file: string, probe: Probe): void {
  appendFileSync(file, `${JSON.stringify(probe)}\n`);
}
