/** What `add`, `select` and `backtrack` cost for each candidate that they touch, with few and with many waiting. */
import type { LiteralView } from "@splitlab/core";
import {
  type Candidates,
  type ContextUnifier,
  createCandidates,
  NONE,
  RunningStrategy,
  type Surroundings,
  seededRandom,
} from "@splitlab/core/internal";
import weight from "@splitlab/strategy-weight";
import { Bench } from "tinybench";

const BATCH = 1000;
const LITERALS = 4096;
const SIZES = [10_000, 1_000_000] as const;
const OPERATIONS = ["add", "select", "backtrack"] as const;
type Operation = (typeof OPERATIONS)[number];

/** A store over a context that blocks nothing, so that only the store's own work is timed. */
class Workload {
  private readonly state = { level: 0 };
  private readonly random: () => number = seededRandom(1);
  private readonly store: Candidates;
  private batch: ContextUnifier[] = [];

  constructor(waiting: number) {
    const literals = Array.from(
      { length: LITERALS },
      (_, atom) => ({ atom, weight: 1 + (atom % 23), depth: 1, universal: true }) as LiteralView,
    );
    const none = (): number => NONE;
    this.store = createCandidates(
      {
        configuration: { restart: "eager" },
        statistics: { candidates: 0, rightSplitsReused: 0 },
        state: this.state,
        bound: { exceeds: () => false, markIncomplete: () => undefined },
        context: {
          holds: () => false,
          levelOf: () => 0,
          subsumer: none,
          contradictor: none,
          striker: none,
          producer: none,
        },
        views: {
          literal: (literal) => literals[literal],
          clause: (id) => ({ id, size: 4, fromConjecture: false, literals: [] }),
        },
        recompute: () => undefined,
      },
      new RunningStrategy(weight, {} as Surroundings),
    );
    for (let i = 0; i < waiting; i++) this.store.add(this.unifier());
    this.store.select();
  }

  prepare(): void {
    this.batch = Array.from({ length: BATCH }, () => this.unifier());
  }

  /** The store ranks arrivals at the next `select`, so one is included. */
  add(): void {
    for (const unifier of this.batch) this.store.add(unifier);
    this.store.select();
  }

  /** Each selected candidate is blocked by the choice point that it would open. */
  select(): void {
    for (let i = 0; i < BATCH; i++) this.store.select();
  }

  backtrack(): void {
    this.store.backtrack(0, { literals: [] });
    while (this.store.selectRightSplit() !== undefined);
  }

  private unifier(): ContextUnifier {
    const remainder: number[] = Array.from({ length: 2 + Math.floor(this.random() * 3) }, () =>
      Math.floor(this.random() * LITERALS),
    );
    return { clause: 0, newest: NONE, generation: 0, ground: false, remainder, partnerOf: () => NONE };
  }
}

/** Median nanoseconds for each candidate. Untimed hooks keep the number of waiting candidates as it is. */
function measure(waiting: number): Record<Operation, number> {
  const workload = new Workload(waiting);
  const bench = new Bench({ time: 0, iterations: 200, warmupTime: 0, warmupIterations: 50 });
  bench.add("select", () => workload.select(), { afterEach: () => workload.backtrack() });
  bench.add("backtrack", () => workload.backtrack(), { beforeEach: () => workload.select() });
  bench.add("add", () => workload.add(), {
    beforeEach: () => workload.prepare(),
    afterEach: () => workload.select(),
  });
  const costs = bench.runSync().map(({ name, result }) => {
    if (result.state !== "completed") throw new Error(`${name} did not complete`);
    return [name, (result.latency.p50 * 1e6) / BATCH];
  });
  return Object.fromEntries(costs);
}

measure(SIZES[0]);
const [few, many] = SIZES.map(measure);
console.table(
  OPERATIONS.map((operation) => ({
    operation,
    "ns with 10,000": Math.round(few[operation]),
    "ns with 1,000,000": Math.round(many[operation]),
    ratio: Number((many[operation] / few[operation]).toFixed(2)),
  })),
);
