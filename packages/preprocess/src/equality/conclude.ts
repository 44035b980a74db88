/** The proof step for a clause that follows from instances of others by reasoning with equality. */
import { type Clause, derive, type Literal, renumber, type TermBank } from "@splitlab/logic/internal";

/** An instance of a clause that a step rests on. */
export interface Premise {
  readonly clause: Clause;
  readonly instance: readonly Literal[];
}

/** The clause `literals`, renumbered, which follows from the premises by congruence closure. */
export function conclude(bank: TermBank, literals: readonly Literal[], premises: readonly Premise[]): Clause {
  const fromConjecture: boolean = premises.some((premise) => premise.clause.fromConjecture);
  const distinct: Literal[] = [...new Set(literals)];
  const parents = (): Clause[] => {
    const instances = new Map<string, Clause>();
    for (const { clause, instance } of premises) {
      const key: string = instance.join();
      const same: boolean = key === clause.literals.join();
      instances.set(
        key,
        same ? clause : derive("instantiate", [...new Set(instance)], [clause], clause.fromConjecture),
      );
    }
    return [...instances.values()];
  };
  const step: Clause = derive("paramodulation", distinct, parents, fromConjecture);
  const renumbered: Literal[] = renumber(bank, distinct);
  if (renumbered.every((literal, i) => literal === distinct[i])) return step;
  return derive("instantiate", renumbered, [step], fromConjecture);
}
