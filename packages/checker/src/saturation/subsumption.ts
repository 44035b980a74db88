/**
 * Subsumption: a member `C` makes `Cσ | R` true. Each literal of `C` must go to a literal of its own, so that
 * the instance is no larger than what it subsumes. Otherwise a clause would make its own factors redundant.
 */
import { atomOf, isPositive, type Literal, type Term, type TermBank } from "@splitlab/logic/internal";
import type { Clause } from "../proof/propagation.js";
import { type Bindings, isEquation, match } from "../terms.js";
import type { Effort } from "./effort.js";
import { TermIndex } from "./term-index.js";

/** A literal, with atoms that are true exactly if its own is, and no greater. */
export interface Forms {
  readonly positive: boolean;
  readonly atoms: readonly Term[];
}

/** The atom, and if it is an equation, also that with its sides exchanged. */
export function bothWays(bank: TermBank, atom: Term): Term[] {
  return isEquation(bank, atom) ? [atom, bank.make(bank.symbol(atom), bank.args(atom).reverse())] : [atom];
}

export class Subsumers {
  /** Each clause, with its largest literals first, under the first. */
  private readonly index: TermIndex<Clause>;

  constructor(
    private readonly bank: TermBank,
    clauses: readonly Clause[],
    private readonly effort: Effort,
  ) {
    this.index = new TermIndex(bank, effort);
    const size = (literal: Literal): number => bank.weight(atomOf(literal));
    for (const clause of clauses) {
      const literals = clause.toSorted((a, b) => size(b) - size(a));
      this.index.add(atomOf(literals[0]), literals);
    }
  }

  subsume(target: readonly Forms[]): boolean {
    const candidates = new Set<Clause>();
    for (const { positive, atoms } of target) {
      for (const clause of atoms.flatMap((atom) => this.index.generalising(atom)))
        if (clause.length <= target.length && isPositive(clause[0]) === positive) candidates.add(clause);
    }
    const hasPlace = (literal: Literal): boolean => this.place([literal], target, new Map());
    return [...candidates].some((clause) => clause.every(hasPlace) && this.place(clause, target, new Map()));
  }

  private place(literals: Clause, free: readonly Forms[], bindings: Bindings): boolean {
    if (literals.length === 0) return true;
    const { bank } = this;
    const pattern = atomOf(literals[0]);
    this.effort.spend(free.length);
    return free.some(({ positive, atoms }, i) => {
      if (positive !== isPositive(literals[0]) || bank.symbol(atoms[0]) !== bank.symbol(pattern))
        return false;
      return atoms.some((atom) => {
        this.effort.spend(1 + bindings.size);
        const extended = new Map(bindings);
        return (
          match(bank, pattern, atom, extended) &&
          this.place(literals.slice(1), free.toSpliced(i, 1), extended)
        );
      });
    });
  }
}
