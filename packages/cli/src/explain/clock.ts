import type { SearchView } from "@splitlab/core";

/** The work of a whole run. A search knows only that of its own slice. */
export class Clock {
  private before: number = 0;
  private search: SearchView | undefined;

  get work(): number {
    return this.before + (this.search?.work ?? 0);
  }

  /** `work` is what the earlier slices took. */
  beginSlice(work: number): void {
    this.before = work;
    this.search = undefined;
  }

  follow(search: SearchView): void {
    this.search = search;
  }
}
