/** The active clauses as a certificate, once nothing waits. */
import { isPositive, type SaturatedSet } from "@splitlab/logic/internal";
import type { KeptClause } from "./clauses.js";
import { exportLiteral } from "./terms/exchange.js";
import type { Workspace } from "./workspace.js";

/** The one eligible literal, if it is negative. It makes no difference whether it is also the only maximal one. */
function selectedIn({ literals, eligible, contested }: KeptClause): number | undefined {
  const index = eligible[0] >> 1;
  return literals.length > 1 && !contested && !isPositive(literals[index]) ? index : undefined;
}

export function saturatedSet(space: Workspace, kept: readonly KeptClause[]): SaturatedSet {
  const { bank, terms, symbols, settings } = space;
  const members = kept
    .filter(({ active }) => active)
    .map((clause) => ({
      literals: clause.literals.map((literal) => exportLiteral(terms, bank, literal)),
      selected: selectedIn(clause),
    }));
  const precedence = [...symbols.ranks.keys()]
    .filter((symbol) => symbols.occurrences[symbol] > 0 || bank.signature.kinds[symbol] === "object")
    .sort((f, g) => symbols.ranks[f] - symbols.ranks[g]);
  const ordering = { kind: settings.ordering, precedence, weights: symbols.weights };
  return { kind: "saturated", bank, members, ordering, unfolded: [], clauses: [] };
}
