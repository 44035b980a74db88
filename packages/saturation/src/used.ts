/** Which picks a refutation needed. */
import type { KeptClause, Line } from "./clauses.js";
import type { SplitClause } from "./host.js";

/** The ids, as they waited, of the clauses from which `handed` were derived. */
export function picksBehind(handed: readonly SplitClause[], kept: readonly KeptClause[]): Set<number> {
  const lines = new Set<Line>(handed.map(({ line }) => line));
  for (const line of lines) for (const use of line.uses) lines.add(use.line);
  const origins = [...handed, ...kept.filter(({ line }) => lines.has(line))].map(({ origin }) => origin);
  return new Set(origins.filter((origin) => origin >= 0));
}
