/** The order of the steps from a problem's clauses to those that are searched. */
import { isGroundClause, type Translation } from "@splitlab/clausify/internal";
import { contextModel, finiteModels, ground, groundEquality } from "@splitlab/instantiate/internal";
import type { Clause, Literal, Meter, Model, SaturatedSet } from "@splitlab/logic/internal";
import { usesEquality } from "./equality/axioms.js";
import { simplifyGround } from "./propositional/simplified.js";
import type { Techniques } from "./settings.js";
import type { Stage } from "./stage.js";

const isGround = ({ set }: Stage): boolean => set.clauses.every((clause) => isGroundClause(set.bank, clause));

/** `translation`, which was made from the clauses of `stage`, with models that are the problem's. */
function restoring(stage: Stage, translation: Translation, meter: Meter): Translation {
  return {
    ...translation,
    model: (...found) => {
      const model = translation.model(...found);
      return model && stage.restore(model, meter);
    },
  };
}

function saturating(start: Stage, techniques: Techniques, meter: Meter): Translation {
  const stage = start.after("simplify", techniques.simplify, meter);
  const saturated = (set: SaturatedSet): Model | undefined => stage.restore(set, meter);
  return { ...stage.open(), saturate: true, refutes: true, model: () => undefined, saturated };
}

/** The last steps, once equality is an ordinary predicate. `original` is what a model over all terms satisfies. */
function withoutEquality(
  start: Stage,
  original: readonly Clause[],
  techniques: Techniques,
  meter: Meter,
): Translation {
  const simplified = start
    .after("leaveOutFunctions", techniques.functionFree, meter)
    .after("simplify", techniques.simplify, meter)
    .after("compose", techniques.compose, meter);
  const grounded = techniques.grounding && !isGround(simplified) && ground(simplified.set, techniques, meter);
  if (grounded) return restoring(simplified, grounded, meter);
  const stage = simplified.after("split", techniques.splitClauses, meter);
  const { set } = stage;
  const model = (literals: readonly Literal[]): Model =>
    contextModel(set, literals) ?? { kind: "herbrand", bank: set.bank, literals, clauses: original };
  return restoring(stage, { ...set, refutes: true, model }, meter);
}

/** Propositional clauses that were read flat, and that no step before the search needs as objects. */
function flat(stage: Stage): Translation {
  const set = stage.open();
  return {
    ...set,
    refutes: true,
    model: (context: readonly Literal[]): Model | undefined => contextModel(set, context),
  };
}

function* firstOrderSteps(first: Stage, techniques: Techniques, meter: Meter): Generator<Translation> {
  const hasEquality = usesEquality(first.open());
  const rewrites = hasEquality && techniques.rewriting > 0;
  const stage = first
    .after("unfoldAndDrop", hasEquality && techniques.unfold, meter)
    .after("unfold", rewrites && !techniques.unfold, meter)
    .after("eliminate", techniques.eliminate, meter)
    .after("leaveOutFunctions", techniques.functionFree, meter);
  if (techniques.saturation && !techniques.finiteModels) {
    yield saturating(stage, techniques, meter);
    return;
  }
  // Should this first try saturate, the search after it may still find a model that can be listed.
  if (rewrites)
    yield { ...saturating(stage, techniques, meter), saturated: undefined, work: techniques.rewriting * 1e6 };
  const flatten = techniques.equality === "flatten" && usesEquality(stage.open());
  if (techniques.finiteModels) {
    const simplified = stage.after("simplify", techniques.simplify, meter);
    for (const sized of finiteModels(simplified.set, techniques, meter))
      yield restoring(simplified, sized, meter);
  } else if (flatten && isGround(stage)) {
    yield restoring(stage, groundEquality(stage.set, meter), meter);
  } else {
    const plain = stage.after(flatten ? "flattenEquality" : "axiomatiseEquality", hasEquality, meter);
    yield withoutEquality(plain, first.set.clauses, techniques, meter);
  }
}

const isPropositional = ({ bank, clauses, saturate, congruence }: Translation): boolean =>
  !saturate && !congruence && clauses.every((clause: Clause): boolean => isGroundClause(bank, clause));

/** What to search, in turn, until one search decides the problem. */
export function* translations(first: Stage, techniques: Techniques, meter: Meter): Generator<Translation> {
  for (const each of first.set.ground ? [flat(first)] : firstOrderSteps(first, techniques, meter))
    yield techniques.simplifyGround && isPropositional(each) ? simplifyGround(each, techniques, meter) : each;
}
