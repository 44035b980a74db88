/** What becomes of candidates that exceed the bound, under each restart mode. */
import { blockerOf } from "./applicability.js";
import { type ContextLiteral, type ContextUnifier, type Environment, NONE } from "./contract.js";

export class Exceeding<U extends ContextUnifier> {
  /** The elements whose exceeding candidates were dropped, oldest first. */
  private readonly marked: { element: ContextLiteral; level: number }[] = [];
  private readonly isMarked = new Set<ContextLiteral>();
  /** Exceeding candidates that no element can bring back. */
  private readonly kept: { unifier: U; level: number }[] = [];

  constructor(private readonly environment: Environment<U>) {}

  /** Whether every literal of the remainder exceeds the bound. */
  exceedsOutright(unifier: U): boolean {
    const { remainder } = unifier;
    return (
      !unifier.ground &&
      remainder.length > 0 &&
      remainder.every((literal) => this.environment.bound.exceeds(literal))
    );
  }

  keep(unifier: U): void {
    this.kept.push({ unifier, level: this.environment.state.level });
  }

  drop(element: ContextLiteral): void {
    const { configuration, bound, state } = this.environment;
    if (configuration.restart !== "delayed") bound.markIncomplete(state.level);
    else if (!this.isMarked.has(element)) {
      this.isMarked.add(element);
      this.marked.push({ element, level: state.level });
    }
  }

  isIncomplete(element: ContextLiteral): boolean {
    return this.isMarked.has(element);
  }

  check(): void {
    const { context, bound } = this.environment;
    for (const { unifier, level } of this.kept) {
      if (blockerOf(context, unifier) === NONE) bound.markIncomplete(level);
    }
    for (const { element, level } of this.marked) {
      let found = false;
      this.environment.recompute(element, (unifier) => {
        found ||= this.exceedsOutright(unifier) && blockerOf(context, unifier) === NONE;
        return found;
      });
      // Recomputing is dear, and the oldest incomplete element decides where the search goes on.
      if (found) {
        bound.markIncomplete(level);
        return;
      }
    }
  }

  goBack(level: number): void {
    const { kept, marked } = this;
    while (kept.length > 0 && kept[kept.length - 1].level > level) kept.pop();
    while (marked.length > 0 && marked[marked.length - 1].level > level) {
      this.isMarked.delete(marked[marked.length - 1].element);
      marked.pop();
    }
  }
}
