import type { ClauseSet } from "@splitlab/clausify/internal";
import { inferSorts, type Sorts } from "@splitlab/clausify/internal";
import {
  atomOf,
  EQUALITY,
  isPositive,
  type Meter,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

/** Function-free clauses, and the constants that their variables range over. */
export interface SortedClauses extends ClauseSet {
  readonly sorts: Sorts;
  /** The constants of each sort. A sort with none of its own borrows one. */
  readonly domains: readonly (readonly SymbolId[])[];
  /** Whether a clause can make two constants equal. There is then only one sort. */
  readonly merges: boolean;
}

export function sortClauses(set: ClauseSet, useSorts: boolean, meter: Meter): SortedClauses {
  const { bank, clauses } = set;
  const { signature } = bank;
  const merges: boolean = clauses.some((clause) =>
    clause.literals.some(
      (literal) => isPositive(literal) && canMerge(bank, atomOf(literal), clause.literals.length === 1),
    ),
  );
  // Equality can bound the whole domain, which sorts of different sizes would not respect.
  const sorts: Sorts = inferSorts(set, { sorts: useSorts && !merges, equality: "predicate" }, meter);
  const domains: SymbolId[][] = Array.from({ length: sorts.count }, () => []);
  for (const [symbol, [sort]] of sorts.symbols) {
    if (signature.kinds[symbol] !== "predicate") domains[sort].push(symbol);
  }
  let spare: SymbolId | undefined = domains.find((domain) => domain.length > 0)?.[0];
  for (const domain of domains) {
    if (domain.length > 0) continue;
    spare ??= signature.fresh("any", 0, "function", { kind: "element" });
    domain.push(spare);
  }
  return { bank, clauses, sorts, domains, merges };
}

function canMerge(bank: TermBank, atom: Term, isUnit: boolean): boolean {
  return bank.symbol(atom) === EQUALITY && !(isUnit && bank.arg(atom, 0) === bank.arg(atom, 1));
}
