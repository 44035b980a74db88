/** The candidates that wait to be selected, in the strategy's order. A user's queue is audited at every pop. */
import type { ContextUnifier, Environment } from "./contract.js";
import { CandidateView, type Entry } from "./entry.js";
import { Heap } from "./heap.js";
import { type RunningStrategy, show } from "./running-strategy.js";
import type { CandidateQueue } from "./strategy.js";

const FIRST_SWEEP = 4096;

export class Waiting<U extends ContextUnifier> {
  size = 0;
  private readonly heap = new Heap<Entry<U>>();
  private readonly queue: CandidateQueue | undefined;
  private sweepAt: number = FIRST_SWEEP;

  constructor(
    private readonly strategy: RunningStrategy,
    private readonly views: Environment["views"],
    private readonly isLive: (entry: Entry) => boolean,
  ) {
    this.queue = strategy.parts.queue;
  }

  push(entry: Entry<U>): void {
    this.size++;
    entry.queued = true;
    if (this.queue === undefined) {
      entry.priority ??= this.strategy.priority(entry.candidate);
      this.heap.push(entry, entry.priority, entry.id);
      return;
    }
    try {
      this.queue.push(entry.candidate);
    } catch (thrown) {
      throw this.strategy.threw("queue.push", thrown);
    }
  }

  pop(): Entry<U> | undefined {
    const entry: Entry<U> | undefined = this.queue === undefined ? this.heap.pop() : this.popFrom(this.queue);
    if (entry === undefined) return undefined;
    entry.queued = false;
    this.size--;
    return entry;
  }

  /** Retracted candidates with a poor priority would never be popped, so they go whenever the queue has doubled. */
  sweep(): void {
    if (this.size < this.sweepAt) return;
    const keep = (entry: Entry | undefined): boolean => {
      if (entry === undefined || !entry.queued) return false;
      if (this.isLive(entry)) return true;
      entry.queued = false;
      this.size--;
      return false;
    };
    if (this.queue === undefined) this.heap.retain(keep);
    else {
      this.strategy.attempt("queue.retain", () =>
        this.queue?.retain?.((candidate) => keep(CandidateView.entryOf(candidate, this.views))),
      );
    }
    this.sweepAt = Math.max(FIRST_SWEEP, this.size * 2);
  }

  private popFrom(queue: CandidateQueue): Entry<U> | undefined {
    let popped: unknown;
    try {
      popped = queue.pop();
    } catch (thrown) {
      throw this.strategy.threw("queue.pop", thrown);
    }
    if (popped === undefined || popped === null) {
      if (this.size === 0) return undefined;
      throw this.strategy.broke("a queue loses no candidate", `it gave nothing while ${this.size} waited`);
    }
    const entry: Entry | undefined = CandidateView.entryOf(popped, this.views);
    if (entry?.queued) return entry as Entry<U>;
    const what: string = entry
      ? `candidate ${entry.id}, which was not waiting`
      : `${show(popped)}, which was never pushed`;
    throw this.strategy.broke("a queue invents no candidate", `it gave ${what}`);
  }
}
