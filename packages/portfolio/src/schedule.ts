/**
 * Which configurations to try. Most problems fall to the right configuration at once, so a schedule is many short,
 * varied slices. Those for problems with functions are picked from data. The others are set by hand, since the
 * problems that need their long slices are too few to pick by.
 */
import type { Problem } from "@splitlab/logic";
import { type Features, kindOf } from "./features.js";
import { PICKED } from "./picked.js";
import { type Slice, slice } from "./slice.js";

const when = (condition: boolean, ...slices: Slice[]): Slice[] => (condition ? slices : []);

function functionFree({ equality, horn }: Features): Slice[] {
  return [
    slice(0.5, "weight compose"),
    ...when(equality, slice(4, "activity equality=flatten splitClauses")),
    slice(5, "activity grounding equality=flatten"),
    slice(1, "weight asserts=positive assertOrder=general splitClauses"),
    slice(1, "weight saturation dropDefinitions"),
    ...when(horn, slice(4, "novelty asserts=positive")),
    ...when(!horn, slice(3, "activity eliminate splitClauses lemmas=lifted equality=flatten")),
    ...when(equality, slice(3, "activity finiteModels"), slice(6, "activity grounding")),
    ...when(horn || equality, slice(15, "weight compose equality=flatten")),
    ...when(horn, slice(25, "novelty asserts=positive")),
    slice(100, "activity grounding equality=flatten"),
    ...when(equality, slice(20, "activity finiteModels"), slice(40, "activity grounding")),
    slice(20, "activity splitClauses lemmas=lifted"),
    slice(10, "activity saturation eliminate selection=maximal"),
    slice(horn ? 60 : 20, "weight asserts=positive splitClauses"),
  ];
}

/** The slices that can list a model, once saturation has shown that there is one. */
export const LISTING: readonly Slice[] = [
  slice(0.7, "weight"),
  slice(6, "activity finiteModels dropDefinitions"),
];

function picked(line: string): Slice {
  const blank = line.indexOf(" ");
  return slice(Number(line.slice(0, blank)), line.slice(blank + 1));
}

/** From this many formulas on, clausifying them all takes as long as several slices. */
const LARGE_THEORY = 1500;
/** Each slice of the opening takes this many more formulas to earn. */
const FORMULAS_PER_SLICE = 300;
/** The tolerance and the depth of each selection, in turn. */
const SELECTIONS: readonly (readonly [sine: number, sineDepth: number])[] = [
  [1, 2],
  [1.5, 3],
  [1, 0],
  [2, 2],
  [1.2, 4],
  [5, 1],
  [3, 2],
  [1, 3],
  [1.5, 0],
  [1, 1],
  [2, 4],
];

/** The first slices for theories, made to select axioms, so that they run before the whole is clausified. */
export function openingFor({ formulas, bank }: Problem): Slice[] {
  const { kinds, arities } = bank.signature;
  const hasFunctions = kinds.some((kind, symbol) => kind === "function" && arities[symbol] > 0);
  // So many function-free clauses are an encoding, which needs them all.
  if (
    formulas.length < LARGE_THEORY ||
    (!hasFunctions && formulas.every(({ language }) => language === "cnf"))
  )
    return [];
  return PICKED.theory
    .map(picked)
    .filter(({ settings }) => settings.saturation)
    .slice(0, formulas.length / FORMULAS_PER_SLICE)
    .map(({ work, strategy, settings }, index) => {
      const [sine, sineDepth] = SELECTIONS[index % SELECTIONS.length];
      return { work: Math.max(work, 2), strategy, settings: { ...settings, sine, sineDepth } };
    });
}

/** The slices were picked on smaller problems. With more clauses, a short one would end while it still picks input. */
const CLAUSES_PER_SCALE = 4000;

/** The slices for a problem, in the order in which they run. */
export function scheduleFor(features: Features): Slice[] {
  const kind = kindOf(features);
  if (kind === "ground") return [slice(Number.POSITIVE_INFINITY, "activity simplify=false equality=flatten")];
  if (kind === "function-free") return functionFree(features);
  const scale = Math.ceil(features.clauses / CLAUSES_PER_SCALE) || 1;
  return PICKED[kind]
    .map(picked)
    .map((each) => (each.settings.sine ? each : { ...each, work: each.work * scale }));
}
