/**
 * If `f` is associative and commutative, ordered rewriting with those two laws and
 * `f(x, f(y, z)) = f(y, f(x, z))` joins every ground instance of an equation whose sides differ only in the
 * order and grouping of the arguments of `f`. Every other such equation is therefore redundant.
 */
import type { SymbolId } from "@splitlab/logic/internal";
import { ARITY, type Term, type TermStore } from "../terms/store.js";

/** The size of `f(x, f(y, z))`. The laws themselves are no larger, and must stay. */
const LAW_SIZE = 5;

export class AssociativeCommutative {
  private readonly commutative = new Set<SymbolId>();
  private readonly associative = new Set<SymbolId>();
  private readonly both = new Set<SymbolId>();

  constructor(private readonly terms: TermStore) {}

  /** Takes note of an equation that holds without assumptions, in case it is one of the two laws. */
  notice(equation: Term): void {
    const { terms } = this;
    const [s, t] = [terms.arg(equation, 0), terms.arg(equation, 1)];
    if (s < 0 || t < 0 || terms.data[s] !== terms.data[t] || terms.data[s + ARITY] !== 2) return;
    const symbol = terms.data[s];
    const [left, right] = [this.operands(s, symbol, []), this.operands(t, symbol, [])];
    if (left.length !== right.length || new Set(left.filter((term) => term < 0)).size !== left.length) return;
    if (left.length === 2 && left[0] === right[1] && left[1] === right[0]) this.commutative.add(symbol);
    if (left.length === 3 && left.every((term, i) => term === right[i])) this.associative.add(symbol);
    if (this.commutative.has(symbol) && this.associative.has(symbol)) this.both.add(symbol);
  }

  joins(s: Term, t: Term): boolean {
    const { terms } = this;
    if (this.both.size === 0 || terms.size(s) !== terms.size(t) || terms.size(s) <= LAW_SIZE) return false;
    return terms.variableBits(s) === terms.variableBits(t) && this.sorted(s) === this.sorted(t);
  }

  private operands(term: Term, symbol: SymbolId, found: Term[]): Term[] {
    if (term < 0 || this.terms.data[term] !== symbol) found.push(term);
    else for (let i = 0; i < 2; i++) this.operands(this.terms.arg(term, i), symbol, found);
    return found;
  }

  /** One term for all that the laws make equal. */
  private sorted(term: Term): Term {
    if (term < 0) return term;
    const { terms } = this;
    const symbol = terms.data[term];
    const make = (args: readonly Term[]): Term => {
      const base = terms.reserve(args.length);
      for (let i = 0; i < args.length; i++) terms.stack[base + i] = args[i];
      return terms.make(symbol, base);
    };
    const args: Term[] = [];
    if (this.both.has(symbol)) this.operands(term, symbol, args);
    else for (let i = 0; i < terms.data[term + ARITY]; i++) args.push(terms.arg(term, i));
    const parts = args.map((arg) => this.sorted(arg));
    if (!this.both.has(symbol)) return make(parts);
    return parts.sort((a, b) => a - b).reduce((sum, part) => make([part, sum]));
  }
}
