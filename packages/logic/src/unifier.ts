/**
 * Unification without copying. A term is read at a *base*, which renames it apart: its placeholder
 * `i` is slot `base + i`. Bindings are undone in stack order.
 */
import { grown } from "./int-list.js";
import { ARGS, ARITY, DEPTH, NO_TERM, SPAN, type Term, type TermBank, WEIGHT } from "./terms.js";

export class Unifier {
  /** How many subterms the occurs check has visited. Whoever charges for them resets it. */
  occursSteps: number = 0;
  /** What each slot is bound to, and the base that this is read at. */
  terms: Int32Array = new Int32Array(64);
  bases: Int32Array = new Int32Array(64);
  /** The base of the term that `resolve` last gave. */
  base = 0;
  /** How many bindings stand. Give an earlier value to `undo`. */
  mark = 0;
  /** While set, a parameter is read as the one fixed constant, and is never bound. */
  rigidParameters = false;
  private trail: Int32Array = new Int32Array(64);

  constructor(readonly bank: TermBank) {}

  /** Makes the slots below `count` usable. */
  reserve(count: number): void {
    if (count <= this.terms.length) return;
    this.terms = grown(this.terms, count);
    this.bases = grown(this.bases, count);
    this.trail = grown(this.trail, count);
  }

  undo(mark: number): void {
    while (this.mark > mark) this.terms[this.trail[--this.mark]] = NO_TERM;
  }

  /** Follows bindings to an application or a free placeholder, and leaves its base in `base`. */
  resolve(start: Term, startBase: number): Term {
    let term: Term = start;
    let base: number = startBase;
    while (term < 0) {
      const slot: number = base + (~term >> 1);
      const bound: Term = this.terms[slot];
      if (bound === NO_TERM) break;
      term = bound;
      base = this.bases[slot];
    }
    this.base = base;
    return term;
  }

  /** Unifies with the occurs check. Where a variable meets a parameter, the variable is bound. Undo after a failure too. */
  unify(left: Term, leftBase: number, right: Term, rightBase: number): boolean {
    const s: Term = this.resolve(left, leftBase);
    const sBase: number = this.base;
    const t: Term = this.resolve(right, rightBase);
    const tBase: number = this.base;
    if (s < 0 || t < 0) {
      if (s === t && sBase === tBase) return true;
      if (s < 0 && (~s & 1) === 0) return this.bind(sBase + (~s >> 1), t, tBase);
      if (t < 0 && (~t & 1) === 0) return this.bind(tBase + (~t >> 1), s, sBase);
      if (this.rigidParameters) return s < 0 && t < 0;
      return s < 0 ? this.bind(sBase + (~s >> 1), t, tBase) : this.bind(tBase + (~t >> 1), s, sBase);
    }
    const data: Int32Array = this.bank.data;
    if (data[s] !== data[t]) return false;
    if ((data[s + SPAN] | data[t + SPAN]) === 0) return s === t;
    for (let i: number = ARGS, end: number = ARGS + data[s + ARITY]; i < end; i++) {
      if (!this.unify(data[s + i], sBase, data[t + i], tBase)) return false;
    }
    return true;
  }

  /** The term under the bindings, each free placeholder replaced by `image` of its slot. */
  instance(start: Term, startBase: number, image: (slot: number, placeholder: Term) => Term): Term {
    const term: Term = this.resolve(start, startBase);
    const base: number = this.base;
    if (term < 0) return image(base + (~term >> 1), term);
    if (this.bank.isGround(term)) return term;
    const args: Term[] = this.bank.args(term);
    for (let i = 0; i < args.length; i++) args[i] = this.instance(args[i], base, image);
    return this.bank.make(this.bank.symbol(term), args);
  }

  /** The weight of the term under the bindings, counted only until it passes `most`. */
  weight(start: Term, startBase: number, most: number): number {
    const term: Term = this.resolve(start, startBase);
    if (term < 0) return 1;
    const base: number = this.base;
    const data: Int32Array = this.bank.data;
    if (data[term + SPAN] === 0) return data[term + WEIGHT];
    let weight = 1;
    for (let i: number = ARGS, end: number = ARGS + data[term + ARITY]; i < end && weight <= most; i++) {
      weight += this.weight(data[term + i], base, most - weight);
    }
    return weight;
  }

  /** Whether the term nests deeper than `most` under the bindings. */
  isDeeper(start: Term, startBase: number, most: number): boolean {
    const term: Term = this.resolve(start, startBase);
    if (term < 0 || most < 0) return most < 0;
    const base: number = this.base;
    const data: Int32Array = this.bank.data;
    if (data[term + SPAN] === 0 || data[term + DEPTH] > most) return data[term + DEPTH] > most;
    for (let i: number = ARGS, end: number = ARGS + data[term + ARITY]; i < end; i++) {
      if (this.isDeeper(data[term + i], base, most - 1)) return true;
    }
    return false;
  }

  private bind(slot: number, term: Term, base: number): boolean {
    if (term > 0 && this.bank.data[term + SPAN] !== 0 && this.occurs(slot, term, base)) return false;
    this.terms[slot] = term;
    this.bases[slot] = base;
    this.trail[this.mark++] = slot;
    return true;
  }

  private occurs(slot: number, start: Term, startBase: number): boolean {
    this.occursSteps++;
    const term: Term = this.resolve(start, startBase);
    const base: number = this.base;
    if (term < 0) return base + (~term >> 1) === slot;
    const data: Int32Array = this.bank.data;
    if (data[term + SPAN] === 0) return false;
    for (let i: number = ARGS, end: number = ARGS + data[term + ARITY]; i < end; i++) {
      if (this.occurs(slot, data[term + i], base)) return true;
    }
    return false;
  }
}
