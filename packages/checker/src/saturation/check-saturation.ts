/**
 *     S lacks the empty clause        the conclusion of every inference from S is redundant
 *     S entails every premise, the negated conjecture, and that the problem's distinct objects differ
 *     ───────────────────────────────────────────────────────────────────────────────────────────────
 *                                 Satisfiable, or CounterSatisfiable
 *
 * Why such an S has a model (Bachmair and Ganzinger). Order its ground instances by their greatest term or
 * atom; then put positive unit equations first; then compare them as multisets of literals. Go through them
 * upwards, and let each false one that selects nothing make its strictly greatest literal true, as a rewrite
 * rule, if that is positive with an irreducible greater side and the rest stays false. Suppose that some
 * instance ends up false, and let C be the least. Then one of the rules of `inferences.ts` leads from C to a
 * conclusion that is smaller and false too. But `redundancy.ts` has derived that conclusion from instances
 * smaller than C, which are true.
 */
import type { InputFormula } from "@splitlab/logic/internal";
import type { Certificate } from "../certificate.js";
import type { Clause } from "../proof/propagation.js";
import { demand, Unchecked } from "../verdict.js";
import { Effort } from "./effort.js";
import { inferencesFrom } from "./inferences.js";
import { obligationsOf } from "./obligations.js";
import { readSaturation } from "./read-saturation.js";
import { Redundancy } from "./redundancy.js";
import { showClause } from "./show.js";

export function checkSaturation(inputs: readonly InputFormula[], certificate: Certificate): string {
  const { bank } = certificate;
  const effort = new Effort();
  const { members, ordering, steps, unfolding } = readSaturation(certificate, effort);
  const redundancy = new Redundancy(bank, members, ordering, effort);
  const shown = (clause: Clause): string => showClause(bank, clause);
  // The search for a reason is not exhaustive, so finding none proves no fault. A fault may still turn up later.
  let doubt: string | undefined;

  for (const { clause, origin } of obligationsOf(inputs, { ...certificate, lines: steps })) {
    demand(clause.length > 0, `${origin} is false`);
    const unfolded = unfolding.ofClause(clause);
    if (doubt === undefined && !redundancy.entails(unfolded))
      doubt = `nothing shows that the set entails ${shown(unfolded)}, from ${origin}`;
  }
  let count = 0;
  for (const { rule, premises, conclusions } of inferencesFrom(bank, members, ordering, redundancy, effort)) {
    const inference = (): string => `${rule} on ${premises.map(({ name }) => name).join(" and ")}`;
    count++;
    if (conclusions[0].length === 0) demand(false, `${inference()} gives the empty clause`);
    if (doubt === undefined && !redundancy.coversOneOf(conclusions))
      doubt = `${inference()} gives ${shown(conclusions[0])}, and nothing shows that this is redundant`;
  }
  if (doubt !== undefined) throw new Unchecked(doubt);
  return `the ${members.length} clauses entail the problem, and their ${count} inferences give nothing new`;
}
