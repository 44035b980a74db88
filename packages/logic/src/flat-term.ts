/** A term written out in preorder. Indexes are queried with it, so that an instance is interned only if it is kept. */
import { grown } from "./int-list.js";
import { ARGS, ARITY, NO_TERM, type Term, type TermBank } from "./terms.js";
import type { Unifier } from "./unifier.js";

export class FlatTerm {
  /** A symbol, or a placeholder renumbered in order of appearance. */
  keys: Int32Array = new Int32Array(64);
  /** Where the subterm that starts at each position ends. */
  ends: Int32Array = new Int32Array(64);
  length = 0;
  depth = 0;
  /** How many different placeholders there are, and whether one of them is a parameter. */
  placeholders = 0;
  hasParameter = false;
  /** The unifier slot of each placeholder. */
  slots: Int32Array = new Int32Array(64);
  /** Writing stops past this length, and `length` is then one more. Bindings can describe huge terms. */
  limit = 1 << 30;
  private stack: Int32Array = new Int32Array(64);

  constructor(private readonly bank: TermBank) {}

  clear(): void {
    this.length = 0;
    this.depth = 0;
    this.placeholders = 0;
    this.hasParameter = false;
  }

  /** Becomes `term` under the unifier's bindings. */
  load(unifier: Unifier, term: Term, base: number): void {
    this.clear();
    this.append(unifier, term, base, 0);
  }

  /** Becomes `term`, whose placeholders are already numbered in order of appearance. */
  loadPlain(term: Term): void {
    this.clear();
    this.depth = this.bank.depth(term);
    this.placeholders = this.bank.span(term);
    this.appendPlain(term);
  }

  append(unifier: Unifier, start: Term, startBase: number, depth: number): void {
    if (this.length > this.limit) return;
    const term: Term = unifier.resolve(start, startBase);
    const base: number = unifier.base;
    const at: number = this.advance();
    if (depth > this.depth) this.depth = depth;
    if (term < 0) {
      const slot: number = base + (~term >> 1);
      let index = 0;
      while (index < this.placeholders && this.slots[index] !== slot) index++;
      if (index === this.placeholders) this.slots[this.placeholders++] = slot;
      if ((~term & 1) === 1) this.hasParameter = true;
      this.keys[at] = ~((index << 1) | (~term & 1));
    } else {
      const data: Int32Array = this.bank.data;
      this.keys[at] = data[term];
      for (let i: number = ARGS, end: number = ARGS + data[term + ARITY]; i < end; i++) {
        this.append(unifier, data[term + i], base, depth + 1);
      }
    }
    this.ends[at] = this.length;
  }

  appendPlain(term: Term): void {
    const at: number = this.advance();
    if (term < 0) {
      this.keys[at] = term;
      if ((~term & 1) === 1) this.hasParameter = true;
    } else {
      const data: Int32Array = this.bank.data;
      this.keys[at] = data[term];
      for (let i = 0; i < data[term + ARITY]; i++) this.appendPlain(data[term + ARGS + i]);
    }
    this.ends[at] = this.length;
  }

  /** Turns every variable into a parameter. */
  parametrise(): void {
    for (let i = 0; i < this.length; i++) if (this.keys[i] < 0) this.keys[i] = ~(~this.keys[i] | 1);
    this.hasParameter = this.placeholders > 0;
  }

  /** The interned term. Without `create`, `NO_TERM` if it was never made. */
  intern(create: boolean): Term {
    const { bank, keys, stack } = this;
    const arities: number[] = bank.signature.arities;
    // The stack grows downwards, so that a symbol's arguments lie in order.
    let top: number = this.length;
    for (let i: number = this.length - 1; i >= 0; i--) {
      let term: Term = keys[i];
      if (term >= 0) {
        term = create ? bank.make(keys[i], stack, top) : bank.find(keys[i], stack, top);
        if (term === NO_TERM) return NO_TERM;
        top += arities[keys[i]];
      }
      stack[--top] = term;
    }
    return stack[top];
  }

  /** Whether the subterms at two positions are the same. */
  same(first: number, second: number): boolean {
    const size: number = this.ends[first] - first;
    if (this.ends[second] - second !== size) return false;
    for (let i = 0; i < size; i++) if (this.keys[first + i] !== this.keys[second + i]) return false;
    return true;
  }

  private advance(): number {
    if (this.length === this.keys.length) {
      this.keys = grown(this.keys, 0);
      this.ends = grown(this.ends, 0);
      this.slots = grown(this.slots, 0);
      this.stack = grown(this.stack, 0);
    }
    return this.length++;
  }
}
