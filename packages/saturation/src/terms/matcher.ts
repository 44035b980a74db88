/** Matching: binding the variables of a pattern so that it becomes a target, whose own are read as constants. */
import { grown } from "@splitlab/logic/internal";
import type { Tally } from "../costs.js";
import { ARGS, ARITY, NO_TERM, SIZE, type Term, type TermStore, VARIABLES } from "./store.js";

export class Matcher {
  /** By variable number. */
  images: Int32Array = new Int32Array(64);
  /** How many variables are bound. `undo` goes back to an earlier count. */
  count = 0;
  private trail: Int32Array = new Int32Array(64);

  constructor(
    private readonly terms: TermStore,
    private readonly tally: Tally,
  ) {}

  /** Makes room for patterns with this many variables. */
  reserve(variables: number): void {
    if (variables <= this.images.length) return;
    this.images = grown(this.images, variables);
    this.trail = grown(this.trail, variables);
  }

  undo(count: number): void {
    while (this.count > count) this.images[this.trail[--this.count]] = NO_TERM;
  }

  /** Forgets all bindings, and matches. */
  match(pattern: Term, target: Term): boolean {
    this.undo(0);
    return this.extend(pattern, target);
  }

  /** Adds to the bindings. A failure leaves some behind. */
  extend(pattern: Term, target: Term): boolean {
    if (pattern < 0) {
      if (this.images[~pattern] !== NO_TERM) return this.images[~pattern] === target;
      this.images[~pattern] = target;
      this.trail[this.count++] = ~pattern;
      return true;
    }
    const { data } = this.terms;
    this.tally.visits++;
    if (data[pattern + VARIABLES] === 0) return pattern === target;
    if (target < 0 || data[pattern] !== data[target] || data[pattern + SIZE] > data[target + SIZE])
      return false;
    for (let i = ARGS, end = ARGS + data[pattern + ARITY]; i < end; i++)
      if (!this.extend(data[pattern + i], data[target + i])) return false;
    return true;
  }

  /** As `extend`, with the sides of the equation `pattern` against `left` and `right`. */
  extendSides(pattern: Term, left: Term, right: Term): boolean {
    return this.extend(this.terms.arg(pattern, 0), left) && this.extend(this.terms.arg(pattern, 1), right);
  }

  /** The images of the first `count` variables. */
  substitution(count: number): Term[] {
    const images: Term[] = [];
    for (let index = 0; index < count; index++) images.push(this.images[index]);
    return images;
  }
}
