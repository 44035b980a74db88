/** Clauses in messages. */
import { atomOf, isPositive, type Literal, type Term, type TermBank } from "@splitlab/logic/internal";
import { cached } from "../lists.js";
import type { Clause } from "../proof/propagation.js";
import { isEquation, isObject, isVariable } from "../terms.js";

/** A longer clause is cut short. */
const MOST_SHOWN = 200;

export function showClause(bank: TermBank, clause: Clause): string {
  const variables = new Map<Term, string>();
  const showTerm = (term: Term): string => {
    if (isVariable(term)) return cached(variables, term, () => `X${variables.size}`);
    const name = bank.signature.names[bank.symbol(term)];
    if (isObject(bank, bank.symbol(term))) return `"${name}"`;
    if (bank.weight(term) > MOST_SHOWN) return `${name}(…)`;
    return bank.arity(term) === 0 ? name : `${name}(${bank.args(term).map(showTerm)})`;
  };
  const showLiteral = (literal: Literal): string => {
    const atom = atomOf(literal);
    if (!isEquation(bank, atom)) return (isPositive(literal) ? "" : "~") + showTerm(atom);
    return bank
      .args(atom)
      .map(showTerm)
      .join(isPositive(literal) ? " = " : " != ");
  };
  const text = clause.map(showLiteral).join(" | ");
  return text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text;
}
