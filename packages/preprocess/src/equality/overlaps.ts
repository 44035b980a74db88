/** Finds where the left sides of rules overlap, and builds the critical pairs in the rewriter's scratch bank. */
import {
  ARGS,
  ARITY,
  FlatTerm,
  generalises,
  grown,
  IntList,
  literalOf,
  type Meter,
  NO_TERM,
  placeholderIndex,
  type Term,
  type TermBank,
  Trie,
  Unifier,
  variable,
} from "@splitlab/logic/internal";
import type { Ordering } from "./ordering.js";
import type { Rewriter } from "./rewriter.js";
import type { Premise, Rule } from "./rules.js";

const MAX_PEAK_WEIGHT = 300;

export class Overlaps {
  readonly rules: Rule[] = [];
  /** The sides of the pair that `build` last made. */
  left: Term = NO_TERM;
  right: Term = NO_TERM;
  /** The subterms of each rule's left side, in preorder. */
  private readonly subterms: Term[][] = [];
  private readonly leftSides: Trie;
  /** Its values index `places`, which holds a rule's number and a position. */
  private readonly inner: Trie;
  private readonly places = new IntList();
  private readonly flat: FlatTerm;
  private readonly unifier: Unifier;
  private readonly stack = new IntList();
  /** The scratch term of each unifier slot, once it is known. */
  private images: Int32Array = new Int32Array(64);
  private variables = 0;

  constructor(
    private readonly bank: TermBank,
    private readonly rewriter: Rewriter,
    private readonly ordering: Ordering,
    private readonly meter: Meter,
  ) {
    this.leftSides = new Trie(bank.signature.arities, false, meter);
    this.inner = new Trie(bank.signature.arities, false, meter);
    this.flat = new FlatTerm(bank);
    this.unifier = new Unifier(bank);
  }

  /** Adds a rule, and reports each place where it may overlap with a live one or itself. */
  add(rule: Rule, report: (from: number, into: number, position: number) => void): void {
    const { bank, flat, places, rules } = this;
    const id: number = rules.push(rule) - 1;
    const subterms: Term[] = [];
    const collect = (term: Term): void => {
      subterms.push(term);
      if (term > 0) bank.args(term).forEach(collect);
    };
    collect(rule.left);
    this.subterms.push(subterms);
    this.unifier.reserve(2 * rule.span);
    if (2 * rule.span > this.images.length) this.images = grown(this.images, 2 * rule.span);
    const found = new IntList();
    subterms.forEach((subterm, position) => {
      if (subterm < 0) return;
      flat.loadPlain(subterm);
      this.inner.insert(flat, places.length);
      places.push(id);
      places.push(position);
      // Between equations, the overlap of two roots is found below.
      if (position === 0 && rule.unit.positive) return;
      found.length = 0;
      this.leftSides.unifiable(flat, found);
      for (const from of found.slice()) if (rules[from].unit.alive) report(from, id, position);
    });
    if (!rule.unit.positive) return;
    flat.loadPlain(rule.left);
    this.leftSides.insert(flat, id);
    found.length = 0;
    this.inner.unifiable(flat, found);
    for (const place of found.slice()) {
      if (rules[places.data[place]].unit.alive) report(id, places.data[place], places.data[place + 1]);
    }
  }

  /** The live rules whose left side holds an instance of `term`. */
  holding(term: Term): Set<Rule> {
    const found = new IntList();
    const rules = new Set<Rule>();
    this.flat.loadPlain(term);
    this.inner.unifiable(this.flat, found, true);
    for (const place of found.slice()) {
      const id: number = this.places.data[place];
      if (!this.rules[id].unit.alive) continue;
      this.meter.spend(5);
      if (generalises(this.bank, term, this.subterms[id][this.places.data[place + 1]]))
        rules.add(this.rules[id]);
    }
    return rules;
  }

  /** Sets `left` and `right` to the critical pair, if there is one that is needed. Its two premises go to `trace`. */
  build(fromId: number, intoId: number, position: number, trace?: Premise[]): boolean {
    const { rewriter, ordering, unifier } = this;
    const { scratch } = rewriter;
    const from: Rule = this.rules[fromId];
    const into: Rule = this.rules[intoId];
    const base: number = into.span;
    this.meter.spend(25);
    unifier.undo(0);
    if (!unifier.unify(this.subterms[intoId][position], 0, from.left, base)) return false;
    for (let slot: number = base + from.span - 1; slot >= 0; slot--) this.images[slot] = NO_TERM;
    this.variables = 0;
    const redex: Term = this.instance(from.left, base);
    if (scratch.weight(redex) > MAX_PEAK_WEIGHT) return false;
    // If the redex is reducible further in, smaller overlaps make up for this one.
    for (let i = 0; redex > 0 && i < scratch.arity(redex); i++) {
      if (rewriter.normalise(scratch.arg(redex, i)) !== scratch.arg(redex, i)) return false;
    }
    const reduct: Term = this.instance(from.right, base);
    if (!from.oriented && (reduct === redex || ordering.greater(scratch, reduct, redex))) return false;
    this.right = this.instance(into.right, 0);
    if (!into.oriented && ordering.greater(scratch, this.right, this.instance(into.left, 0))) return false;
    this.left = this.replace(into.left, position, reduct);
    if (scratch.weight(this.left) + scratch.weight(this.right) > 2 * MAX_PEAK_WEIGHT) return false;
    trace?.push(this.premise(from, base), this.premise(into, 0));
    return true;
  }

  private premise({ unit }: Rule, base: number): Premise {
    const atom: Term = this.instance(unit.clause.literals[0] >> 1, base);
    return { clause: unit.clause, instance: [literalOf(atom, unit.positive)] };
  }

  private instance(term: Term, base: number): Term {
    const { stack, unifier } = this;
    if (term < 0) {
      const slot: number = base + placeholderIndex(term);
      const bound: Term = unifier.terms[slot];
      this.images[slot] ||=
        bound === NO_TERM ? variable(this.variables++) : this.instance(bound, unifier.bases[slot]);
      return this.images[slot];
    }
    const data: Int32Array = this.bank.data;
    const from: number = stack.length;
    for (let i = 0; i < data[term + ARITY]; i++) stack.push(this.instance(data[term + ARGS + i], base));
    stack.length = from;
    this.meter.spent += 7;
    return this.rewriter.scratch.make(data[term], stack.data, from);
  }

  /** The instance of `term`, with `reduct` at the preorder `position`. */
  private replace(term: Term, position: number, reduct: Term): Term {
    if (position === 0) return reduct;
    const { bank, stack } = this;
    const from: number = stack.length;
    let offset: number = position - 1;
    for (let i = 0; i < bank.arity(term); i++) {
      const arg: Term = bank.arg(term, i);
      stack.push(
        offset >= 0 && offset < bank.weight(arg) ? this.replace(arg, offset, reduct) : this.instance(arg, 0),
      );
      offset -= bank.weight(arg);
    }
    stack.length = from;
    this.meter.spent += 7;
    return this.rewriter.scratch.make(bank.symbol(term), stack.data, from);
  }
}
