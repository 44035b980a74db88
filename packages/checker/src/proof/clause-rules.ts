/** The rules that give clauses. A clause is a set of literals, and its variables are universal. */
import {
  atomOf,
  type Formula,
  isPositive,
  type Literal,
  literalOf,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { asClause, underForall } from "../formulas.js";
import { subsumes, variablesOf } from "../terms.js";
import { demand } from "../verdict.js";
import { propagatesWithEquality } from "./congruence.js";
import type { Line, ProofSoFar, Step } from "./lines.js";

/**
 *     F
 *     ──  clausify      C contains an instance of a clause that the normal form of F multiplies out to
 *     C
 */
export function clausify({ line, parents: [parent] }: Step, proof: ProofSoFar): boolean {
  return proof.clauseFormOf(neededPart(proof.bank, line.clause, parent)).subsumes(line.clause);
}

/** Of `d <=> F`, only the direction that the clause is from: the other may have very many clauses. */
function neededPart(bank: TermBank, clause: readonly Literal[], { formula, definition }: Line): Formula {
  if (definition?.connective !== "<=>") return formula;
  const defined = bank.symbol(definition.atom);
  const concludesAtom = clause.some(
    (literal) => isPositive(literal) && bank.symbol(atomOf(literal)) === defined,
  );
  return concludesAtom ? definition.directions["<="] : definition.directions["=>"];
}

/**
 *       C
 *     ──────  instantiate      σ is any substitution
 *     Cσ | R
 */
export function instantiate({ line, parents: [parent] }: Step, { bank }: ProofSoFar): boolean {
  return subsumes(bank, parent.clause, line.clause);
}

/**
 *     C1  …  Cn
 *     ─────────  resolution      with C assumed false, unit propagation over C1 … Cn ends in a conflict
 *         C
 *
 * Nothing is unified: a variable is read as the same constant in all these clauses.
 */
export function resolution({ line, parents }: Step, { propagation }: ProofSoFar): boolean {
  return propagation.refutes(
    line.clause,
    parents.map(({ clause }) => clause),
  );
}

/**
 *     C1  …  Cn
 *     ─────────  paramodulation      as for resolution, but under congruence closure
 *         C
 */
export function paramodulation({ line, parents }: Step, { bank }: ProofSoFar): boolean {
  return propagatesWithEquality(
    bank,
    line.clause,
    parents.map(({ clause }) => clause),
  );
}

/**
 *     R | D      d(xs) <=> ![ys]: D
 *     ─────────────────────────────  fold      no variable of ys occurs in R
 *              R | d(xs)
 *
 * Also by `<=`. Since `R` does not depend on `ys`, the first parent says `R | ![ys]: D`.
 */
export function fold({ line, parents: [parent, second] }: Step, { bank }: ProofSoFar): boolean {
  const definition = second?.definition;
  demand(definition && definition.connective !== "=>", "its second parent must be a definition");
  const { atom, body } = definition;
  const folded = new Set(asClause(underForall(body)));
  const rest = parent.clause.filter((literal) => !folded.has(literal));
  const inRest = new Set<Term>();
  for (const literal of rest) variablesOf(bank, atomOf(literal), inRest);
  if (body.kind === "forall" && body.variables.some((y) => inRest.has(y))) return false;
  const present = new Set(line.clause);
  return present.has(literalOf(atom, true)) && rest.every((literal) => present.has(literal));
}
