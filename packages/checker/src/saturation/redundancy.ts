/**
 * A conclusion is *redundant* if each of its ground instances follows from instances of the set that are no
 * larger, and from unit equations between terms no larger than its own. It is shown so by rewriting its
 * literals until it is a tautology or is subsumed. No step may make a term larger.
 */
import {
  atomOf,
  equalityOfArgument,
  isPositive,
  type Literal,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { Clause } from "../proof/propagation.js";
import { isEquation, isVariable, renaming, substituteLiteral, symbolsOfTerm, variablesOf } from "../terms.js";
import { lawsOf, sorted } from "./associativity.js";
import type { Effort } from "./effort.js";
import type { Reducibility } from "./inferences.js";
import type { Ordering } from "./ordering.js";
import type { Member } from "./read-saturation.js";
import { Rewriter, type Rule } from "./rewriting.js";
import { bothWays, type Forms, Subsumers } from "./subsumption.js";
import { TermIndex } from "./term-index.js";

const MOST_REDUCTS = 300;
/** Five variables can be ordered in 541 ways, and six in 4,683. */
const MOST_ORDERED_VARIABLES = 5;

export class Redundancy implements Reducibility {
  private readonly rules: TermIndex<Rule>;
  private readonly rewriter: Rewriter;
  private readonly subsumers: Subsumers;
  private readonly clauses: readonly Clause[];
  /** The clauses in normal form. An instance of one may rest on a larger instance of the set, so only `entails` asks. */
  private normalMembers: Subsumers | undefined;
  /** The symbols for which the laws of `associativity.ts` are redundant. */
  private readonly commuting: ReadonlySet<SymbolId> = new Set();

  constructor(
    private readonly bank: TermBank,
    members: readonly Member[],
    private readonly ordering: Ordering,
    private readonly effort: Effort,
  ) {
    const clauses = members.map(({ literals }) => literals);
    this.clauses = clauses;
    this.rules = new TermIndex(bank, effort);
    this.rewriter = new Rewriter(bank, this.rules, ordering, effort);
    this.subsumers = new Subsumers(bank, clauses, effort);
    const symbols = new Set<SymbolId>();
    for (const [literal, ...others] of clauses) {
      if (others.length > 0 || !isPositive(literal) || !isEquation(bank, atomOf(literal))) continue;
      for (const [left, right] of bothWays(bank, atomOf(literal)).map((atom) => bank.args(atom))) {
        this.rules.add(left, { left, right, equation: atomOf(literal) });
        symbolsOfTerm(bank, left, symbols);
      }
    }
    const hasLaws = (symbol: SymbolId): boolean =>
      bank.signature.arities[symbol] === 2 &&
      lawsOf(bank, symbol).every((law) => this.coversOneOf([[literalOf(law, true)]]));
    this.commuting = new Set([...symbols].filter(hasLaws));
  }

  hasReducibleArgument(term: Term): boolean {
    return !isVariable(term) && this.rewriter.normaliseAtom(term) !== term;
  }

  /** Whether one of these clauses is redundant. The quicker ways to show it come first. */
  coversOneOf(clauses: readonly Clause[]): boolean {
    const plain = clauses.map((clause) => this.withEqualVariablesMerged(clause));
    return (
      plain.some((clause) => this.holdsRewritten(clause, this.rewriter, 0)) ||
      plain.some((clause) => this.holdsRewritten(clause, this.rewriter, MOST_REDUCTS)) ||
      plain.some((clause) => this.holdsInEveryOrder(clause))
    );
  }

  /**
   * Whether the set entails the clause, from instances of any size. So `x != t | C`, where `t` lacks `x`, may also
   * be shown by `C` with `t` for `x`. For a conclusion that would be unsound (Waldmann, 2024).
   */
  entails(clause: Clause): boolean {
    const seen = new Set<string>();
    const queue = [clause];
    for (const next of queue) {
      if (this.holdsRewritten(next, this.rewriter, 0)) return true;
      const normal = this.normalised(next);
      this.normalMembers ??= new Subsumers(
        this.bank,
        this.clauses.map((each) => this.normalised(each)),
        this.effort,
      );
      if (this.normalMembers.subsume(normal.map((literal) => this.formsOf(literal, this.rewriter, 0))))
        return true;
      for (const resolved of [...this.resolvents(next), ...this.resolvents(normal)])
        if (seen.size < MOST_REDUCTS && seen.size < seen.add(resolved.join()).size) queue.push(resolved);
    }
    return this.coversOneOf(queue);
  }

  /** For each way to read the clause as `x != t | C`, where `t` lacks `x`: `C` with `t` for `x`. */
  private *resolvents(clause: Clause, allows: (t: Term) => boolean = () => true): Generator<Clause> {
    const { bank } = this;
    for (const [i, literal] of clause.entries()) {
      if (isPositive(literal) || !isEquation(bank, atomOf(literal))) continue;
      for (const [x, t] of bothWays(bank, atomOf(literal)).map((atom) => bank.args(atom))) {
        if (!isVariable(x) || !allows(t) || variablesOf(bank, t).has(x)) continue;
        yield clause.toSpliced(i, 1).map((other) => substituteLiteral(bank, other, (y) => (y === x ? t : y)));
      }
    }
  }

  /** An instance of `x != y | C` follows from that of `C` which has the smaller of the two terms for both. */
  private withEqualVariablesMerged(clause: Clause): Clause {
    const [merged] = this.resolvents(clause, isVariable);
    if (merged) return this.withEqualVariablesMerged(merged);
    const rename = renaming();
    return clause.map((literal) => substituteLiteral(this.bank, literal, rename));
  }

  /** Ground joinability: in any instance the variables stand in some order, and knowing it lets more rules apply. */
  private holdsInEveryOrder(clause: Clause): boolean {
    const { bank, effort } = this;
    const variables = new Set<Term>();
    for (const literal of clause) variablesOf(bank, atomOf(literal), variables);
    if (variables.size < 2 || variables.size > MOST_ORDERED_VARIABLES) return false;
    const holdsFrom = (
      instance: Clause,
      ascending: readonly Term[],
      [x, ...later]: readonly Term[],
    ): boolean => {
      if (x === undefined) {
        const rewriter = new Rewriter(bank, this.rules, this.ordering.assuming(ascending), effort);
        return this.holdsRewritten(instance, rewriter, 0);
      }
      const merged = (y: Term): Clause =>
        instance.map((each) => substituteLiteral(bank, each, (z) => (z === x ? y : z)));
      // The next variable is equal to one of those so far, or just below it, or above them all.
      return (
        ascending.every(
          (y, i) =>
            holdsFrom(merged(y), ascending, later) &&
            holdsFrom(instance, ascending.toSpliced(i, 0, x), later),
        ) && holdsFrom(instance, [...ascending, x], later)
      );
    };
    return holdsFrom(clause, [], [...variables]);
  }

  /** Tries each literal as it stands, in normal form, and in about `reducts` forms on the way. */
  private holdsRewritten(clause: Clause, rewriter: Rewriter, reducts: number): boolean {
    const forms = clause.map((literal) => this.formsOf(literal, rewriter, reducts));
    return this.isTautology(forms) || this.subsumers.subsume(forms);
  }

  private formsOf(literal: Literal, rewriter: Rewriter, reducts: number): Forms {
    const atoms = rewriter
      .reductsOfAtom(atomOf(literal), reducts)
      .add(rewriter.normaliseAtom(atomOf(literal)));
    this.effort.spend(atoms.size);
    return {
      positive: isPositive(literal),
      atoms: [...atoms].reverse().flatMap((atom) => bothWays(this.bank, atom)),
    };
  }

  private normalised(clause: Clause): Clause {
    return clause.map((each) => literalOf(this.rewriter.normaliseAtom(atomOf(each)), isPositive(each)));
  }

  private isTautology(clause: readonly Forms[]): boolean {
    const { bank } = this;
    const denied = new Set(clause.flatMap(({ positive, atoms }) => (positive ? [] : atoms)));
    const holds = (atom: Term): boolean =>
      denied.has(atom) ||
      (isEquation(bank, atom) && this.areEqual(bank.symbol(atom), bank.arg(atom, 0), bank.arg(atom, 1)));
    return clause.some(({ positive, atoms }) => positive && atoms.some(holds));
  }

  /** Whether the terms differ only by instances of unit equations, or in the order and grouping of operands. */
  private areEqual(equality: SymbolId, s: Term, t: Term): boolean {
    const { bank, commuting } = this;
    if (s === t || this.rewriter.isInstance(equality, s, t)) return true;
    if (isVariable(s) || isVariable(t) || bank.symbol(s) !== bank.symbol(t)) return false;
    if (commuting.has(bank.symbol(s)) && sorted(bank, commuting, s) === sorted(bank, commuting, t))
      return true;
    return bank
      .args(s)
      .every((arg, i) =>
        this.areEqual(equalityOfArgument(bank.signature, bank.symbol(s), i), arg, bank.arg(t, i)),
      );
  }
}
