/** Stands between the threads of a run, and outlives each. Threads meet in a search if their clauses are the same. */
import type { Report } from "./messages.js";
import { type Deliver, SharedSearch } from "./shared-search.js";

export class Hub {
  private readonly living: Set<number>;
  /** By key. A thread that comes to the same clauses again enters the next of these. */
  private readonly searches: Map<string, SharedSearch[]> = new Map();
  private readonly current: Map<number, SharedSearch> = new Map();

  constructor(
    size: number,
    private readonly deliver: Deliver,
  ) {
    this.living = new Set(Array(size).keys());
  }

  /** Whether any thread has come to a search that is shared. */
  get isInUse(): boolean {
    return this.searches.size > 0;
  }

  hear(thread: number, report: Report): void {
    if (!this.living.has(thread)) return;
    if (report.type === "quit") this.lose(thread);
    else if (report.type === "enter") {
      this.current.get(thread)?.leave(thread);
      const search = this.searchFor(thread, report.key, report.proves);
      this.current.set(thread, search);
      search.enter(thread, report.visit);
    } else this.current.get(thread)?.hear(thread, report);
  }

  /** The thread has ended, in whatever way. Its path goes to another. */
  lose(thread: number): void {
    if (!this.living.delete(thread)) return;
    for (const search of [...this.searches.values()].flat()) search.leave(thread);
  }

  private searchFor(thread: number, key: string, proves: boolean): SharedSearch {
    const alike = this.searches.get(key) ?? [];
    const known = alike.find((search: SharedSearch): boolean => search.awaits(thread));
    const search = known ?? new SharedSearch(new Set(this.living), proves, this.deliver);
    if (known === undefined) this.searches.set(key, [...alike, search]);
    return search;
  }
}
