/** Ground clauses for congruence closure: `s = t` and `t = s` are one atom, and no equation is decided by its form. */
import {
  type ClauseSet,
  groundEquation,
  isEquality,
  leftOf,
  rightOf,
  type Translation,
} from "@splitlab/clausify/internal";
import {
  type Clause,
  COST,
  complement,
  derive,
  isPositive,
  type Literal,
  type Meter,
  type Model,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { classModel } from "./class-model.js";

/** Undefined for a tautology. */
function orient(bank: TermBank, clause: Clause): Clause | undefined {
  if (!clause.literals.some((literal: Literal): boolean => isEquality(bank, literal))) return clause;
  const isObject = (term: Term): boolean => bank.signature.kinds[bank.symbol(term)] === "object";
  const literals = new Set<Literal>();
  const parents: Clause[] = [clause];
  for (const literal of clause.literals) {
    if (!isEquality(bank, literal)) {
      literals.add(literal);
      continue;
    }
    const [s, t] = [leftOf(bank, literal), rightOf(bank, literal)];
    const differ = s !== t && isObject(s) && isObject(t);
    if (s !== t && !differ) literals.add(groundEquation(bank, s, t) | (literal & 1));
    else if (isPositive(literal) !== differ) return undefined;
    else if (differ) parents.push(derive("distinct_objects", [complement(literal)], []));
  }
  for (const literal of literals) if (literals.has(complement(literal))) return undefined;
  if (clause.literals.every((literal: Literal): boolean => literals.has(literal))) return clause;
  return derive("paramodulation", [...literals], parents, clause.fromConjecture);
}

/** The translation of a ground `set` in which equality is built in. */
export function groundEquality({ bank, clauses: given }: ClauseSet, meter: Meter): Translation {
  const clauses = given.flatMap((clause: Clause): Clause | [] => {
    meter.spend(COST.equalityLiteral * clause.literals.length);
    return orient(bank, clause) ?? [];
  });
  const model = (context: readonly Literal[]): Model | undefined => classModel(bank, context, clauses);
  return { bank, clauses, congruence: true, refutes: true, model };
}
