/** Rewriting: with a unit equation `l = r` of the set, replace `lσ` by `rσ` where `lσ > rσ`. */

import { equalityOfValue, type SymbolId, type Term, type TermBank } from "@splitlab/logic/internal";
import { cached } from "../lists.js";
import { equalityOfVariable } from "../sorts.js";
import { type Bindings, isVariable, match, substitute } from "../terms.js";
import type { Effort } from "./effort.js";
import type { Ordering } from "./ordering.js";
import type { TermIndex } from "./term-index.js";

/** A unit equation, read in one direction. */
export interface Rule {
  readonly left: Term;
  readonly right: Term;
  /** The atom, whose predicate says which sort it is about. */
  readonly equation: Term;
}

export class Rewriter {
  private readonly normalForms = new Map<Term, Term>();

  constructor(
    private readonly bank: TermBank,
    /** Both directions of each equation, under their left sides. */
    private readonly rules: TermIndex<Rule>,
    private readonly ordering: Ordering,
    private readonly effort: Effort,
  ) {}

  /** Rewrites the arguments of an atom as far as they go, the innermost terms first. */
  normaliseAtom(atom: Term): Term {
    const args = this.bank.args(atom).map((arg) => this.normalise(arg));
    return this.bank.make(this.bank.symbol(atom), args);
  }

  /** What an atom can be rewritten to in any order, the nearest first, until there are about `most`. */
  reductsOfAtom(atom: Term, most: number): Set<Term> {
    const found = new Set([atom]);
    for (const next of found)
      if (found.size < most) for (const reduct of this.stepsInside(next)) found.add(reduct);
    return found;
  }

  /** Whether `s = t` is an instance of a unit equation. */
  isInstance(equality: SymbolId, s: Term, t: Term): boolean {
    return this.rules.generalising(s).some(({ left, right, equation }) => {
      if (this.bank.symbol(equation) !== equality) return false;
      const bindings: Bindings = new Map();
      return match(this.bank, left, s, bindings) && match(this.bank, right, t, bindings);
    });
  }

  private normalise(term: Term): Term {
    if (isVariable(term)) return term;
    return cached(this.normalForms, term, () => {
      const inside = this.normaliseAtom(term);
      if (inside !== term) return this.normalise(inside);
      const [reduct] = this.stepsAtTop(term);
      return reduct === undefined ? term : this.normalise(reduct);
    });
  }

  private *stepsAtTop(term: Term): Generator<Term> {
    const { bank } = this;
    for (const { left, right, equation } of this.rules.generalising(term)) {
      if (bank.symbol(equation) !== equalityOfValue(bank.signature, bank.symbol(term))) continue;
      const bindings: Bindings = new Map();
      if (!match(bank, left, term, bindings)) continue;
      // A variable that only the right side has may be anything, and is best made small.
      const least = (x: Term): Term | undefined =>
        this.ordering.leastConstant(equalityOfVariable(bank, equation, x));
      const reduct = substitute(bank, right, (x) => bindings.get(x) ?? least(x) ?? term);
      this.effort.spend(bank.weight(reduct));
      if (this.ordering.greater(term, reduct)) yield reduct;
    }
  }

  private *stepsInside(term: Term): Generator<Term> {
    const args = this.bank.args(term);
    for (const [i, arg] of args.entries()) {
      if (isVariable(arg)) continue;
      for (const reduct of [...this.stepsAtTop(arg), ...this.stepsInside(arg)])
        yield this.bank.make(this.bank.symbol(term), args.with(i, reduct));
    }
  }
}
