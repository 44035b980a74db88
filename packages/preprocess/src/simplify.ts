/** Clause simplification. Equality is one more predicate here, so it is right before and after its axioms. */

import type { ClauseSet } from "@splitlab/clausify/internal";
import {
  atomOf,
  type Clause,
  COST,
  complement,
  isAnyEquality,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import { subsume } from "./subsumption.js";

/** Simplified clauses, and what a model of them needs to be one of the clauses that were given. */
export interface Simplified {
  readonly set: ClauseSet;
  /** For each eliminated predicate, a literal such as `~p(X0,X1)` that fixes it everywhere. */
  readonly pure: Literal[];
}

function withoutTautologiesAndDuplicates({ bank, clauses }: ClauseSet, meter: Meter): Clause[] {
  const slot = (literal: Literal): number => 2 * bank.serial(atomOf(literal)) + (literal & 1);
  const lastIn = new Int32Array(2 * bank.count).fill(-1);
  const byHash = new Map<number, Clause>();
  return clauses.filter((clause: Clause, index: number): boolean => {
    meter.spend(COST.unitTest + clause.literals.length);
    let hash = 0;
    for (const literal of clause.literals) {
      if (lastIn[slot(complement(literal))] === index) return false;
      lastIn[slot(literal)] = index;
      const mixed: number = Math.imul(literal, 0x9e3779b1);
      hash = (hash + (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2)) & 0x3fffffff;
    }
    const earlier: Clause | undefined = byHash.get(hash);
    if (earlier === undefined) byHash.set(hash, clause);
    return !earlier?.literals.every((literal: Literal): boolean => lastIn[slot(literal)] === index);
  });
}

/** Deletes the clauses of each predicate that occurs with one sign only, until there is no such predicate. */
function withoutPurePredicates(bank: TermBank, clauses: readonly Clause[], meter: Meter): Simplified {
  const signed = (literal: Literal): number => 2 * bank.symbol(atomOf(literal)) + (literal & 1);
  const counts = new Int32Array(2 * bank.signature.size);
  for (const { literals } of clauses) for (const literal of literals) counts[signed(literal)]++;
  const isPure = (key: number): boolean =>
    counts[key] > 0 && counts[key ^ 1] === 0 && !isAnyEquality(bank.signature, key >> 1);
  const pending: number[] = [...counts.keys()].filter(isPure);
  const pure: Literal[] = [];
  if (pending.length === 0) return { set: { bank, clauses }, pure };

  const holders: number[][] = Array.from(counts, (): number[] => []);
  clauses.forEach(({ literals }: Clause, index: number): void => {
    meter.spend(COST.purityLiteral * literals.length);
    for (const literal of literals) holders[signed(literal)].push(index);
  });
  const deleted = new Uint8Array(clauses.length);
  for (const key of pending) {
    if (!isPure(key)) continue;
    const args: Term[] = Array.from({ length: bank.signature.arities[key >> 1] }, (_, i: number) =>
      variable(i),
    );
    pure.push(literalOf(bank.make(key >> 1, args), isPositive(key)));
    for (const index of holders[key]) {
      if (deleted[index] === 1) continue;
      deleted[index] = 1;
      for (const literal of clauses[index].literals) {
        if (--counts[signed(literal)] === 0) pending.push(signed(literal) ^ 1);
      }
    }
  }
  return {
    set: { bank, clauses: clauses.filter((_, index: number): boolean => deleted[index] === 0) },
    pure,
  };
}

/**
 * Removes tautologies, duplicates, subsumed clauses, literals that subsumption resolution cuts, and pure
 * predicates. The clauses follow from those given, and with `pure` they imply them. If the empty clause
 * turns up, it is the only one.
 */
export function simplify(set: ClauseSet, meter: Meter): Simplified {
  const bank: TermBank = set.bank;
  const empty: Clause | undefined = set.clauses.find(
    (clause: Clause): boolean => clause.literals.length === 0,
  );
  if (empty !== undefined) return { set: { bank, clauses: [empty] }, pure: [] };
  return withoutPurePredicates(
    bank,
    subsume(bank, withoutTautologiesAndDuplicates(set, meter), meter),
    meter,
  );
}
