import { Heap } from "./heap.js";
import type { Candidate, CandidateQueue, Priority } from "./strategy.js";

/** Whether a strategy's answer can be used as a priority. */
export function isPriority(value: unknown): value is Priority {
  if (!Array.isArray(value)) return typeof value === "number" && !Number.isNaN(value);
  for (let i = 0; i < value.length; i++)
    if (typeof value[i] !== "number" || Number.isNaN(value[i])) return false;
  return true;
}

/** A queue ordered by `priority`, which is asked at each push. A building block for a strategy's own queue. */
export function priorityQueue(priority: (candidate: Candidate) => Priority): Required<CandidateQueue> {
  const heap = new Heap<Candidate>();
  return {
    push(candidate: Candidate): void {
      const value: unknown = priority(candidate);
      if (!isPriority(value)) throw new TypeError(`${String(value)} is not a priority`);
      heap.push(candidate, value, candidate.id);
    },
    pop: (): Candidate | undefined => heap.pop(),
    retain: (keep: (candidate: Candidate) => boolean): void => heap.retain(keep),
  };
}
