/** Rewrites whole clauses with the unit equations that it has been given. */
import {
  atomOf,
  type Clause,
  complement,
  isPositive,
  type Literal,
  type Meter,
  placeholderIndex,
  type Signature,
  type SymbolId,
  substitute,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import type { ClauseSet } from "../clause-set.js";
import { applicationsOf, isEquality, leftOf, rightOf } from "./equations.js";
import { Ordering } from "./ordering.js";
import { Rewriter } from "./rewriter.js";
import { conclude, type Premise, type Rule } from "./rules.js";

const MAX_TESTED_VARIABLES = 8;
const MAX_TESTED_ORDERS = 24;

export class Simplifier {
  readonly ordering: Ordering;
  readonly rewriter: Rewriter;
  private readonly bank: TermBank;
  /** Constants of the scratch bank alone, in rising order, that stand for unknown ground terms. */
  private readonly unknowns: SymbolId[];
  private permutes = false;

  constructor(
    set: ClauseSet,
    private readonly meter: Meter,
  ) {
    const { bank } = set;
    this.bank = bank;
    const signature: Signature = bank.signature.copy();
    this.unknowns = Array.from({ length: MAX_TESTED_VARIABLES }, () => signature.fresh("u", 0, "function"));
    const applications: Term[] = applicationsOf(bank, set.clauses);
    const precedence: number[] = precedenceOf(bank, signature, applications);
    let least: Term = variable(0);
    for (const term of applications) {
      if (bank.arity(term) > 0 || signature.kinds[bank.symbol(term)] === "predicate") continue;
      if (least < 0 || precedence[bank.symbol(term)] < precedence[bank.symbol(least)]) least = term;
    }
    this.ordering = new Ordering(precedence, meter);
    this.rewriter = new Rewriter(bank, signature, this.ordering, least, meter);
    meter.spend(30 * signature.size + 5 * applications.length);
  }

  add(rule: Rule): void {
    this.rewriter.add(rule);
    this.permutes ||= !rule.oriented;
  }

  /** The clause in normal form: itself if nothing changes, undefined if the equations imply it. */
  simplify(clause: Clause): Clause | undefined {
    const literals: Literal[] = this.load(clause);
    const trace: Premise[] = [{ clause, instance: literals }];
    const simpler: Literal[] | undefined = this.normalise(literals, trace);
    if (simpler === undefined) return undefined;
    return trace.length === 1 && simpler.length === literals.length ? clause : this.conclude(simpler, trace);
  }

  load(clause: Clause): Literal[] {
    return clause.literals.map((literal) => (this.rewriter.load(atomOf(literal)) << 1) | (literal & 1));
  }

  /** Scratch literals in normal form, without the false ones. Undefined if their disjunction is true. */
  normalise(literals: readonly Literal[], trace: Premise[]): Literal[] | undefined {
    const { rewriter } = this;
    const { scratch } = rewriter;
    const result = new Set<Literal>();
    for (const literal of literals) {
      const normal: Literal = (rewriter.normalise(atomOf(literal), trace) << 1) | (literal & 1);
      if (isEquality(scratch, normal)) {
        const s: Term = leftOf(scratch, normal);
        const t: Term = rightOf(scratch, normal);
        if (s === t || rewriter.connects(s, t, trace)) {
          if (isPositive(normal)) return undefined;
          continue;
        }
      }
      if (result.has(complement(normal))) return undefined;
      result.add(normal);
    }
    return [...result];
  }

  /** As `conclude`, from scratch literals. */
  conclude(literals: readonly Literal[], trace: readonly Premise[]): Clause {
    const store = (some: readonly Literal[]): Literal[] =>
      some.map((literal) => this.rewriter.store(literal));
    const premises: Premise[] = trace.map(({ clause, instance }) => ({ clause, instance: store(instance) }));
    this.meter.spend(100);
    return conclude(this.bank, store(literals), premises);
  }

  /**
   * Whether the scratch terms have one normal form however their variables are ordered, judged by a
   * sample of orders. Such an equation only repeats, say, associativity and commutativity.
   */
  seemsGroundJoinable(s: Term, t: Term): boolean {
    const { rewriter, unknowns } = this;
    const { scratch } = rewriter;
    const count: number = Math.max(scratch.span(s), scratch.span(t));
    if (!this.permutes || count < 2 || count > unknowns.length) return false;
    let orders = 1;
    for (let i = 2; i <= count; i++) orders *= i;
    for (let round = 0; round < Math.min(orders, MAX_TESTED_ORDERS); round++) {
      // A prime stride visits different permutations, spread over all of them.
      let code: number = (round * 7919) % orders;
      const unused: SymbolId[] = unknowns.slice(0, count);
      const images: Term[] = [];
      for (let left: number = count; left > 0; code = Math.floor(code / left--)) {
        images.push(scratch.make(unused.splice(code % left, 1)[0]));
      }
      const normal = (term: Term): Term =>
        rewriter.normalise(substitute(scratch, term, (x) => images[placeholderIndex(x)]));
      this.meter.spend(20 + 4 * (scratch.weight(s) + scratch.weight(t)));
      if (normal(s) !== normal(t)) return false;
    }
    return true;
  }
}

/** Unary symbols rank highest and constants lowest. Among those of one arity, rare ones rank higher. */
function precedenceOf(bank: TermBank, signature: Signature, applications: readonly Term[]): number[] {
  const uses = new Int32Array(signature.size);
  for (const term of applications) {
    for (const arg of bank.args(term)) if (arg > 0) uses[bank.symbol(arg)]++;
  }
  const group = (symbol: SymbolId): number =>
    signature.arities[symbol] === 1 ? Number.MAX_SAFE_INTEGER : signature.arities[symbol];
  const symbols: SymbolId[] = Array.from(uses, (_, symbol) => symbol);
  symbols.sort((f, g) => group(f) - group(g) || uses[g] - uses[f]);
  const precedence: number[] = symbols.slice();
  symbols.forEach((symbol, rank) => {
    precedence[symbol] = rank;
  });
  return precedence;
}
