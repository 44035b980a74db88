/**
 * Naming the conjecture's ground terms (Smallbone, 2021). Each gets a new constant `c` and the equation
 * `f(c1, c2) = c`, so it rewrites to one small symbol, and the clauses that speak of it become light.
 *
 * Only a strategy sees the constants. In a proof, each is written as its term, and its equation as `t = t`.
 */
import {
  type Clause,
  derive,
  equalityOf,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
  UNCONNECTED,
} from "@splitlab/logic/internal";

/** A conjecture with more terms than this is data, and no goal to steer by. */
const MAX_NAMES = 200;

export interface GoalNames {
  readonly definitions: readonly Clause[];
  /** The term that each new constant stands for. */
  readonly terms: ReadonlyMap<SymbolId, Term>;
}

export const NO_NAMES: GoalNames = { definitions: [], terms: new Map() };

export function nameGoalTerms(bank: TermBank, clauses: readonly Clause[]): GoalNames {
  const definitions: Clause[] = [];
  const terms = new Map<SymbolId, Term>();
  const names = new Map<Term, Term>();
  const name = (term: Term): Term => {
    if (term < 0 || bank.arity(term) === 0) return term;
    const known = names.get(term);
    if (known !== undefined) return known;
    const args = bank.args(term).map(name);
    if (!bank.isGround(term) || names.size >= MAX_NAMES) return term;
    const symbol = bank.signature.fresh("goal", 0, "function", {
      kind: "name",
      standsFor: () => [term],
      fromConjecture: true,
    });
    const constant = bank.make(symbol);
    const { signature } = bank;
    const result = signature.sorting?.typeOf(signature, bank.symbol(term))?.result ?? UNCONNECTED;
    signature.sorting?.declare(signature, symbol, { args: [], result });
    const equation = bank.make(equalityOf(signature, result), [bank.make(bank.symbol(term), args), constant]);
    names.set(term, constant);
    terms.set(symbol, term);
    definitions.push(derive("equality_axiom", [literalOf(equation, true)], [], true));
    return constant;
  };
  for (const { literals, fromConjecture } of clauses)
    if (fromConjecture) for (const literal of literals) bank.args(literal >> 1).forEach(name);
  return { definitions, terms };
}
