/** Trace events as steps by which two searches can be told apart. */
import type { TraceEvent } from "@splitlab/prover-harness";

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

const RESTARTS: Readonly<Record<Extract<TraceEvent, { type: "restart" }>["cause"], string>> = {
  bound: "with a greater bound",
  guide: "as its guide asks",
  lemmas: "while learning lemmas",
  path: "on a guiding path",
};

/** A backtrack only prepares the step after it, and slices that search alike may differ in name. */
export function isStep({ type }: TraceEvent): boolean {
  return type !== "backtrack" && type !== "slice";
}

export function typeOf(event: TraceEvent): string {
  return event.type === "rightSplit" && event.reused ? "reused" : event.type;
}

/** What a step is about. Which clause closes a branch is no choice, so a conflict is about nothing. */
export function textOf(event: TraceEvent): string {
  if (event.type === "restart") return RESTARTS[event.cause];
  if (event.type === "lemma") return event.literals.toSorted().join(" | ");
  if (event.type === "pick") return `${event.clause} by ${event.rule} from ${event.parents}`;
  return "literal" in event ? event.literal : "";
}

function hashed(start: number, text: string): number {
  let hash = start;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), FNV_PRIME);
  return hash;
}

export function fingerprintOf(event: TraceEvent): number {
  return hashed(hashed(FNV_OFFSET ^ event.level, typeOf(event)), textOf(event));
}
