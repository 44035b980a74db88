/** Propositional simplification of a ground translation. docs/ground-simplification.md describes it. */
import type { Translation } from "@splitlab/clausify/internal";
import {
  type Clause,
  type GroundClauses,
  IntList,
  isPositive,
  type Literal,
  type Meter,
  type Model,
} from "@splitlab/logic/internal";
import type { Techniques } from "../settings.js";
import { FIRST_REF, NO_REF, type Ref, SIZE } from "./clause-log.js";
import { Derivations } from "./derivations.js";
import { workFor } from "./effort.js";
import type { Formula } from "./formula.js";
import { Numbering } from "./numbering.js";
import { applyRules } from "./rounds.js";

/** The clauses that are left; only the empty clause, if there is one. */
function remaining(formula: Formula, numbering: Numbering, refutes: boolean): GroundClauses {
  const { log, refutation } = formula;
  const data = new IntList();
  /** By the offset of a clause in `data`. */
  const refs = new IntList();
  for (let ref: Ref = FIRST_REF; ref <= log.length; ref = log.next(ref)) {
    if (refutation === NO_REF ? !formula.has(ref) : ref !== refutation) continue;
    while (refs.length <= data.length) refs.push(ref);
    data.push(log.data[ref + SIZE]);
    for (let at: number = ref; at < ref + log.data[ref + SIZE]; at++)
      data.push(numbering.literal(log.data[at]));
  }
  return traced(data, refs, new Derivations(log, numbering), refutes);
}

/** Apart from `remaining`, so that these functions do not keep the formula in memory. */
function traced(data: IntList, refs: IntList, derivations: Derivations, refutes: boolean): GroundClauses {
  return {
    data,
    derive: refutes ? (offset: number): Clause => derivations.of(refs.data[offset]) : undefined,
    fromConjecture: (offset: number): boolean => derivations.isFromConjecture(refs.data[offset]),
  };
}

/** A context that satisfies the remaining clauses is extended to one that satisfies those of `given`. */
function modelOf(
  given: Translation,
  { log, extension }: Formula,
  numbering: Numbering,
): Translation["model"] {
  return (context: readonly Literal[]): Model | undefined => {
    const values = new Uint8Array(numbering.atoms.length);
    for (const literal of context) if (isPositive(literal)) values[numbering.number(literal) >> 1] = 1;
    extension.extend(values, log);
    if (!numbering.satisfies(values)) throw new Error("a model of the simplified clauses does not extend");
    const literals: Literal[] = [];
    for (let atom = 0; atom < values.length; atom++)
      if (values[atom] === 1) literals.push(numbering.literal(2 * atom));
    return given.model(literals);
  };
}

/** A translation with the same outcome and fewer atoms. All its clauses must be ground, and its atoms mere propositions. */
export function simplifyGround(
  translation: Translation,
  { groundEffort, groundGrowth }: Pick<Techniques, "groundEffort" | "groundGrowth">,
  meter: Meter,
): Translation {
  const work: number = workFor(translation, groundEffort);
  if (work === 0) return translation;
  const end: number = meter.spent + work;
  const numbering = new Numbering(translation);
  const formula: Formula = numbering.load(meter);
  applyRules(formula, end, groundGrowth);
  const { fixedAtoms, mergedAtoms, eliminatedAtoms } = formula;
  return {
    ...translation,
    clauses: [],
    ground: remaining(formula, numbering, translation.refutes),
    removed: { fixedAtoms, mergedAtoms, eliminatedAtoms },
    model: modelOf(translation, formula, numbering),
  };
}
