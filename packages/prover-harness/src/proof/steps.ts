import { type Clause, derive, type Literal } from "@splitlab/logic/internal";

const distinct = (literals: readonly Literal[]): Literal[] => [...new Set(literals)];

/** An instance of `clause`, which is the clause itself if nothing changed. */
export function instantiate(clause: Clause, literals: readonly Literal[]): Clause {
  const same: boolean =
    literals.length === clause.literals.length &&
    literals.every((literal, i) => literal === clause.literals[i]);
  return same ? clause : derive("instantiate", distinct(literals), [clause]);
}

/** What follows from `parents` by unit propagation, which is the one parent if that says as much. */
export function resolve(literals: readonly Literal[], parents: readonly Clause[]): Clause {
  const kept = new Set<Literal>(literals);
  const same: boolean = parents.length === 1 && parents[0].literals.every((literal) => kept.has(literal));
  return same ? parents[0] : derive("resolution", [...kept], [...new Set(parents)]);
}
