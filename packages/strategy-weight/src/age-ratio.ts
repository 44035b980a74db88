import { type Candidate, type Priority, priorityQueue, type StrategyParts } from "@splitlab/core";

/** Orders by `priority`, but makes every `ratio`th split on the oldest candidate. */
export function withAgeRatio(priority: (candidate: Candidate) => Priority, ratio: number): StrategyParts {
  const queues = [priorityQueue(priority), priorityQueue((candidate) => candidate.id)] as const;
  // A candidate popped from one queue stays in the other, so each queue notes what it holds.
  const held = [new Set<Candidate>(), new Set<Candidate>()] as const;
  const waiting = new Set<Candidate>();
  let splits = 0;
  return {
    onSplit(): void {
      splits++;
    },
    queue: {
      push(candidate: Candidate): void {
        waiting.add(candidate);
        for (const side of [0, 1]) {
          if (!held[side].has(candidate)) queues[side].push(candidate);
          held[side].add(candidate);
        }
      },
      pop(): Candidate | undefined {
        const side: number = (splits + 1) % ratio === 0 ? 1 : 0;
        for (let candidate = queues[side].pop(); candidate !== undefined; candidate = queues[side].pop()) {
          held[side].delete(candidate);
          if (waiting.delete(candidate)) return candidate;
        }
        return undefined;
      },
      retain(keep: (candidate: Candidate) => boolean): void {
        for (const candidate of waiting) if (!keep(candidate)) waiting.delete(candidate);
        for (const side of [0, 1]) {
          for (const candidate of held[side]) if (!waiting.has(candidate)) held[side].delete(candidate);
          queues[side].retain((candidate) => waiting.has(candidate));
        }
      },
    },
  };
}
