/** A lighter stand-in for the equality axioms. It can lose refutations, so it never shows satisfiability. */
import type { Clause } from "@splitlab/logic/internal";
import type { ClauseSet } from "../clause-set.js";
import {
  congruence,
  distinctness,
  reflexivity,
  symbolsOf,
  symmetry,
  transitivity,
  usesEquality,
} from "./axioms.js";

/** Consequences of `set` in which equality is an ordinary predicate, with congruence for predicates only. */
export function eliminateEquality(set: ClauseSet): ClauseSet {
  if (!usesEquality(set)) return set;
  const { bank } = set;
  const symbols: number[] = symbolsOf(set);
  const clauses: Clause[] = [...set.clauses, reflexivity(bank), symmetry(bank), transitivity(bank)];
  for (const symbol of symbols) {
    if (bank.signature.kinds[symbol] !== "predicate") continue;
    for (let i = 0; i < bank.signature.arities[symbol]; i++) clauses.push(congruence(bank, symbol, i));
  }
  return { bank, clauses: clauses.concat(distinctness(bank, symbols)) };
}
