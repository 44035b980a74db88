/** One problem on its way to any number of searches. Each choice of its formulas is clausified once. */

import {
  applicationsOf,
  type ClauseSet,
  clausify,
  type Pruned,
  pruneDefinitions,
  restoreDefinitions,
} from "@splitlab/clausify/internal";
import { typedModel } from "@splitlab/instantiate/internal";
import {
  COST,
  flatClausesOf,
  type InputFormula,
  type Meter,
  type Problem,
  symbolsOfProblem,
  withOwnSymbols,
} from "@splitlab/logic/internal";
import { usesEquality } from "./equality/axioms.js";
import type { Techniques } from "./settings.js";
import { Stage } from "./stage.js";
import { KEEPS_MODELS, LOSES_MODELS, type Restore } from "./steps.js";

type Clausifying = Pick<Techniques, "dropDefinitions" | "hypotheses"> & Partial<Techniques>;

/** Whether one of the steps that these settings ask for changes propositional clauses, and takes an object for each. */
const needsObjects = (settings: Clausifying): boolean =>
  Boolean(
    settings.dropDefinitions ||
      settings.simplify ||
      settings.eliminate ||
      settings.compose ||
      settings.saturation ||
      settings.finiteModels,
  );

/** Fewer formulas than the problem has, in its order. Selections with the same key have the same formulas. */
export interface Selected {
  readonly key: string;
  readonly formulas: readonly InputFormula[];
}

/** Some of a problem's formulas, and their clauses in the same bank. */
export interface Clausified {
  /** None where the clauses stay flat. */
  readonly formulas: readonly InputFormula[];
  readonly stage: Stage;
}

/** A function that went with a tautology met no axiom of equality, and between sorts it cannot be a projection. */
function lacksFunction(problem: Problem, { bank, clauses }: ClauseSet): boolean {
  const { kinds, arities } = bank.signature;
  const present = new Set(applicationsOf(bank, clauses).map((term) => bank.symbol(term)));
  return [...symbolsOfProblem(problem)].some(
    (f) => kinds[f] === "function" && arities[f] > 0 && !present.has(f),
  );
}

/** A saturated set may leave idle definitions out, since the checker finds them too. */
function restoringFormulas(problem: Problem, set: ClauseSet, idle: Pruned["idle"] = []): Restore {
  const { sorting } = set.bank.signature;
  return (found, meter) => {
    if (found.kind === "saturated") return { ...found, clauses: set.clauses };
    if (sorting && found.kind === "herbrand" && usesEquality(set) && lacksFunction(problem, set))
      return undefined;
    const model = sorting && found.kind === "finite" ? typedModel(found, sorting, meter) : found;
    if (idle.length === 0) return model;
    return model.kind === "finite" ? restoreDefinitions(model, idle, meter) : undefined;
  };
}

export class Preparation {
  private readonly clausified = new Map<string, Clausified>();
  private flat: Clausified | undefined;

  /** The problem is left as it was. */
  constructor(private readonly problem: Problem) {}

  /** The clauses of all formulas, or of those selected. A model of those shows nothing about the problem. */
  clauses(settings: Clausifying, meter: Meter, selected?: Selected): Clausified {
    const { problem } = this;
    const ground = selected || needsObjects(settings) ? undefined : flatClausesOf(problem);
    if (ground !== undefined) {
      this.flat ??= {
        formulas: [],
        stage: new Stage({ bank: problem.bank.copy(), clauses: [], ground }, KEEPS_MODELS),
      };
      return this.flat;
    }
    const hypotheses = settings.hypotheses && problem.formulas.some(({ role }) => role === "hypothesis");
    const key = `${settings.dropDefinitions} ${hypotheses} ${selected?.key}`;
    let found = this.clausified.get(key);
    if (found === undefined) {
      found = this.clausify(
        selected ? { ...problem, formulas: selected.formulas } : problem,
        settings,
        meter,
      );
      this.clausified.set(key, found);
    }
    return found;
  }

  private clausify(
    selected: Problem,
    { dropDefinitions, hypotheses }: Clausifying,
    meter: Meter,
  ): Clausified {
    const whole = selected === this.problem;
    // A caller may have taken formulas out of a problem too, and their distinct objects must go with them.
    const own =
      !whole || selected.bank.signature.kinds.includes("object") ? withOwnSymbols(selected) : selected;
    const problem = own === selected ? { ...own, bank: own.bank.copy() } : own;
    if (!whole || dropDefinitions) meter.spend(COST.selectedFormula * problem.formulas.length);
    const pruned = dropDefinitions ? pruneDefinitions(problem) : undefined;
    const set = clausify(pruned?.problem ?? problem, meter, pruned?.needs, hypotheses);
    const restore = restoringFormulas(problem, set, pruned?.idle);
    return { formulas: problem.formulas, stage: new Stage(set, whole ? restore : LOSES_MODELS) };
  }
}
