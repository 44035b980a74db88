/**
 * Ordered rewriting to normal form. Rules live in the problem's bank. The terms that are rewritten live
 * in a scratch bank, which remembers what each of them became and is thrown away when it grows large.
 */
import {
  ARGS,
  ARITY,
  EQUALITY,
  grown,
  IntList,
  type Literal,
  literalOf,
  type Meter,
  NO_TERM,
  placeholderIndex,
  SERIAL,
  type Signature,
  type Term,
  TermBank,
} from "@splitlab/logic/internal";
import type { Ordering } from "./ordering.js";
import { RuleIndex } from "./rule-index.js";
import type { Premise, Rule } from "./rules.js";

const SCRATCH_TERMS = 60_000;

export class Rewriter {
  scratch: TermBank;
  /** By serial number: a smaller equal term, encoded, or the date up to which no rule applies. */
  private known: Int32Array = new Int32Array(1024);
  private readonly rules: RuleIndex;
  private readonly stack = new IntList();
  private subject: Term = NO_TERM;
  private result: Term = NO_TERM;
  /** Set while looking for a rule that gives this very term, smaller or not. */
  private wanted: Term = NO_TERM;

  /** `signature` extends that of `bank`. `least` is the constant for variables that only a right side has. */
  constructor(
    private readonly bank: TermBank,
    signature: Signature,
    private readonly ordering: Ordering,
    private readonly least: Term,
    private readonly meter: Meter,
  ) {
    this.scratch = new TermBank(signature);
    this.rules = new RuleIndex(bank, signature.size, meter, (rule) => this.accepts(rule));
  }

  add(rule: Rule): void {
    if (rule.left > 0) this.rules.add(rule);
  }

  /** May drop every scratch term. */
  tidy(): void {
    if (this.scratch.count < SCRATCH_TERMS) return;
    this.scratch = new TermBank(this.scratch.signature);
    this.known.fill(0);
  }

  /** The scratch copy of a term of the problem's bank. */
  load(term: Term): Term {
    return this.copy(this.bank, this.scratch, term);
  }

  /** The copy of a scratch literal in the problem's bank. */
  store(literal: Literal): Literal {
    return (this.copy(this.scratch, this.bank, literal >> 1) << 1) | (literal & 1);
  }

  /** A normal form of `start`. With `trace`, the rule instances that were used are added to it. */
  normalise(start: Term, trace?: Premise[]): Term {
    if (start < 0) return start;
    const { scratch, stack } = this;
    const date: number = this.rules.date;
    let term: Term = start;
    while (term > 0) {
      const serial: number = scratch.data[term + SERIAL];
      if (serial >= this.known.length) this.known = grown(this.known, scratch.count);
      const known: number = this.known[serial];
      if (known === date) break;
      let next: Term = term;
      if (known < 0 && trace === undefined) next = decode(known);
      else {
        const from: number = stack.length;
        let changed = false;
        for (let i: number = ARGS, end: number = ARGS + scratch.data[term + ARITY]; i < end; i++) {
          const arg: Term = this.normalise(scratch.data[term + i], trace);
          changed ||= arg !== scratch.data[term + i];
          stack.push(arg);
        }
        stack.length = from;
        this.meter.spend(changed ? 8 : 4);
        next = changed
          ? scratch.make(scratch.data[term], stack.data, from)
          : this.step(term, Math.max(known, 0), trace);
        this.known[serial] = next === term ? date : encode(next);
      }
      if (next === term) break;
      term = next;
    }
    if (term !== start) this.known[scratch.data[start + SERIAL]] = encode(term);
    return term;
  }

  /** Whether one rule instance, at some position, turns `s` into `t`. */
  connects(s: Term, t: Term, trace?: Premise[]): boolean {
    const { scratch } = this;
    if (this.leadsTo(s, t, trace) || this.leadsTo(t, s, trace)) return true;
    if (s < 0 || t < 0 || scratch.symbol(s) !== scratch.symbol(t)) return false;
    let position = -1;
    for (let i = 0; i < scratch.arity(s); i++) {
      if (scratch.arg(s, i) === scratch.arg(t, i)) continue;
      if (position >= 0) return false;
      position = i;
    }
    return position >= 0 && this.connects(scratch.arg(s, position), scratch.arg(t, position), trace);
  }

  /** Whether `rule` rewrites `term` at some position. */
  reduces(rule: Rule, term: Term): boolean {
    if (term < 0) return false;
    this.rules.bindings.fill(0);
    this.subject = term;
    if (this.matches(rule.left, term) && this.accepts(rule)) return true;
    return this.scratch.args(term).some((arg) => this.reduces(rule, arg));
  }

  private leadsTo(s: Term, t: Term, trace?: Premise[]): boolean {
    if (s < 0) return false;
    this.wanted = t;
    const rule: Rule | undefined = this.rules.find(this.scratch, s, 0);
    this.wanted = NO_TERM;
    if (rule !== undefined) trace?.push(this.premise(rule, s, t));
    return rule !== undefined;
  }

  /** What a rule after the date `since` makes of `term` at its root, or else `term`. */
  private step(term: Term, since: number, trace?: Premise[]): Term {
    this.subject = term;
    const rule: Rule | undefined = this.rules.find(this.scratch, term, since);
    if (rule === undefined) return term;
    trace?.push(this.premise(rule, term, this.result));
    return this.result;
  }

  private premise(rule: Rule, left: Term, right: Term): Premise {
    const atom: Term = this.scratch.make(EQUALITY, rule.flipped ? [right, left] : [left, right]);
    return { clause: rule.unit.clause, instance: [literalOf(atom, true)] };
  }

  private accepts(rule: Rule): boolean {
    const { ordering, scratch } = this;
    if (this.wanted !== NO_TERM) return this.matches(rule.right, this.wanted);
    if (rule.pivot !== undefined) {
      const s: Term = this.rules.bindings[placeholderIndex(rule.pivot[0])];
      const t: Term = this.rules.bindings[placeholderIndex(rule.pivot[1])];
      if (s !== t && !ordering.greater(scratch, s, t)) return false;
    }
    this.result = this.instantiate(rule.right);
    return rule.oriented || ordering.greater(scratch, this.subject, this.result);
  }

  private matches(pattern: Term, term: Term): boolean {
    const { bank, scratch } = this;
    this.meter.spent++;
    if (pattern < 0) {
      this.rules.bindings[placeholderIndex(pattern)] ||= term;
      return this.rules.bindings[placeholderIndex(pattern)] === term;
    }
    if (term < 0 || bank.symbol(pattern) !== scratch.symbol(term)) return false;
    for (let i = 0; i < bank.arity(pattern); i++) {
      if (!this.matches(bank.arg(pattern, i), scratch.arg(term, i))) return false;
    }
    return true;
  }

  private instantiate(pattern: Term): Term {
    if (pattern < 0) return this.rules.bindings[placeholderIndex(pattern)] || this.load(this.least);
    const { stack } = this;
    const data: Int32Array = this.bank.data;
    const from: number = stack.length;
    for (let i = 0; i < data[pattern + ARITY]; i++) stack.push(this.instantiate(data[pattern + ARGS + i]));
    stack.length = from;
    this.meter.spent += 6;
    return this.scratch.make(data[pattern], stack.data, from);
  }

  private copy(source: TermBank, target: TermBank, term: Term): Term {
    if (term < 0) return term;
    const { stack } = this;
    const from: number = stack.length;
    for (let i = 0; i < source.arity(term); i++) stack.push(this.copy(source, target, source.arg(term, i)));
    stack.length = from;
    this.meter.spent += 4;
    return target.make(source.symbol(term), stack.data, from);
  }
}

/** Any term, variables too, as a negative number, so that it is told apart from a date. */
const encode = (term: Term): number => term - (1 << 30);
const decode = (code: number): Term => code + (1 << 30);
