/** The rules from formulas to formulas, apart from Skolemisation. Formulas are compared in normal form. */
import type { SymbolId } from "@splitlab/logic/internal";
import { conjunctionOf, negation } from "../formulas.js";
import { miniscope } from "../miniscope.js";
import { type Equivalence, normalise } from "../normal-form.js";
import { demand } from "../verdict.js";
import type { ProofSoFar, Step } from "./lines.js";

/**
 *     G1  …  Gn
 *     ───────────  conjoin_conjectures      the parents and the line are conjectures
 *     G1 & … & Gn
 */
export function conjoinConjectures({ line, parents }: Step, proof: ProofSoFar): boolean {
  return proof.says(line, normalise(proof.bank, conjunctionOf(proof.bank, parents)));
}

/**
 *       G1  …  Gn
 *     ──────────────  negate_conjecture      G1 & … & Gn is the conjunction of all the problem's conjectures
 *     ~(G1 & … & Gn)
 *
 * Each is closed first. To refute the negation of only some would prove only those.
 */
export function negateConjecture({ line, parents }: Step, proof: ProofSoFar): boolean {
  const { bank } = proof;
  const goal = conjunctionOf(bank, proof.conjectures);
  demand(
    proof.isSame(normalise(bank, conjunctionOf(bank, parents)), normalise(bank, goal)),
    "all conjectures must be negated together",
  );
  return proof.says(line, normalise(bank, negation(goal)));
}

/**
 *     F
 *     ──  normalise      G is the normal form of F, with `<=>` written out
 *     G
 */
export function toNormalForm({ line, parents: [parent] }: Step, proof: ProofSoFar): boolean {
  return proof.says(line, normalise(proof.bank, parent.formula, { expand: true }));
}

/**
 *     F
 *     ──  miniscope      G is the normal form of F, with `<=>` written out, and miniscoped
 *     G
 */
export function toMiniscoped({ line, parents: [parent] }: Step, proof: ProofSoFar): boolean {
  return proof.says(line, miniscope(normalise(proof.bank, parent.formula, { expand: true })));
}

/**
 *     F[D(ts)]      ![xs]: (d(xs) <=> D(xs))  …
 *     ─────────────────────────────────────────  apply_definitions
 *                     F[d(ts)]
 *
 * Checked backwards: unfolding the definitions in the line must give the first parent.
 */
export function applyDefinitions({ line, parents: [parent, ...others] }: Step, proof: ProofSoFar): boolean {
  const { bank } = proof;
  const unfold = new Map<SymbolId, Equivalence>();
  for (const { definition } of others) {
    demand(definition?.connective === "<=>", "every parent but the first must define an equivalence");
    unfold.set(bank.symbol(definition.atom), definition);
  }
  return proof.says(parent, normalise(bank, line.formula, { unfold }));
}
