/**
 * Unit propagation under congruence closure. Terms that must be equal are kept in one class, and an atom
 * is a term that may be in the class of `true` or of `false`. Variables are read as constants.
 */
import {
  atomOf,
  complement,
  equalityOfArgument,
  isPositive,
  type Literal,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { isEquation, isVariable } from "../terms.js";
import type { Clause } from "./propagation.js";

type Member = Term | "true" | "false" | `${Term} under ${SymbolId}`;

const truthOf = (literal: Literal): Member => (isPositive(literal) ? "true" : "false");

class Classes {
  /** Each member's link leads to the one that stands for its class. */
  private readonly links = new Map<Member, Member>();
  /** All atoms and terms but variables, each after its arguments. */
  private readonly applications = new Set<Term>();

  constructor(
    private readonly bank: TermBank,
    clauses: readonly Clause[],
  ) {
    for (const clause of clauses) for (const literal of clause) this.collect(atomOf(literal));
  }

  get mergeCount(): number {
    return this.links.size;
  }

  get isContradictory(): boolean {
    return this.find("true") === this.find("false");
  }

  assume(literal: Literal): void {
    this.merge(atomOf(literal), truthOf(literal));
  }

  isFalse(literal: Literal): boolean {
    return this.find(atomOf(literal)) === this.find(truthOf(complement(literal)));
  }

  areCongruent(left: Literal, right: Literal): boolean {
    return isPositive(left) === isPositive(right) && this.find(atomOf(left)) === this.find(atomOf(right));
  }

  /** One pass of: a symbol has equal values at equal arguments, and `s = t` is true exactly if `s` equals `t`. */
  close(): void {
    const { bank } = this;
    const byArguments = new Map<string, Term>();
    for (const term of this.applications) {
      const args = bank.args(term).map((_, place) => this.find(this.argument(term, place)));
      if (isEquation(bank, term)) {
        if (args[0] === args[1]) this.merge(term, "true");
        else if (this.find(term) === this.find("true")) this.merge(args[0], args[1]);
        // `s = t` and `t = s` are one atom.
        args.sort();
      }
      const key = `${bank.symbol(term)}(${args})`;
      this.merge(term, byArguments.get(key) ?? term);
      byArguments.set(key, term);
    }
  }

  /** Lines may use one name for variables of different sorts. They must not connect the classes of those sorts. */
  private argument(term: Term, place: number): Member {
    const { bank } = this;
    const arg = bank.arg(term, place);
    if (!isVariable(arg) || bank.signature.sorting === undefined) return arg;
    return `${arg} under ${equalityOfArgument(bank.signature, bank.symbol(term), place)}`;
  }

  private collect(term: Term): void {
    if (isVariable(term) || this.applications.has(term)) return;
    for (const arg of this.bank.args(term)) this.collect(arg);
    this.applications.add(term);
  }

  private find(member: Member): Member {
    let root = member;
    while (this.links.has(root)) root = this.links.get(root) as Member;
    if (root !== member) this.links.set(member, root);
    return root;
  }

  private merge(left: Member, right: Member): void {
    if (this.find(left) !== this.find(right)) this.links.set(this.find(left), this.find(right));
  }
}

/** Whether `parents` end in a conflict once `clause` is assumed false. */
export function propagatesWithEquality(bank: TermBank, clause: Clause, parents: readonly Clause[]): boolean {
  const classes = new Classes(bank, [clause, ...parents]);
  for (const literal of clause) classes.assume(complement(literal));
  let before: number;
  do {
    before = classes.mergeCount;
    classes.close();
    for (const parent of parents) {
      const open = parent.filter((literal) => !classes.isFalse(literal));
      if (open.length === 0) return true;
      // Congruent literals count as one.
      if (open.every((literal) => classes.areCongruent(literal, open[0]))) classes.assume(open[0]);
    }
  } while (classes.mergeCount > before && !classes.isContradictory);
  return classes.isContradictory;
}
