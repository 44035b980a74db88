import type { PartName } from "./parts.js";

/** How often each part was called. A part that no strategy had is absent. */
export type Calls = { readonly [Part in PartName]?: number };

/** Counts the calls of one run, over all its searches. */
export class CallCounters {
  private readonly counters: Map<PartName, { count: number }> = new Map();

  of(part: PartName): { count: number } {
    const counter = this.counters.get(part) ?? { count: 0 };
    this.counters.set(part, counter);
    return counter;
  }

  read(): Calls {
    return Object.fromEntries([...this.counters].map(([part, { count }]) => [part, count]));
  }
}

export function totalCalls(runs: Iterable<Calls>): Calls {
  const total = new CallCounters();
  for (const calls of runs) {
    for (const [part, count] of Object.entries(calls)) total.of(part as PartName).count += count;
  }
  return total.read();
}
