/**
 * What the searches on one problem share: the views of its formulas, the clauses of each selection of them, and the
 * same again for each guess of its goal.
 */
import type { Premise } from "@splitlab/core";
import { type RunningStrategy, show } from "@splitlab/core/internal";
import type { InputFormula, Meter, Problem } from "@splitlab/logic/internal";
import { Preparation, type Selected } from "@splitlab/preprocess/internal";
import { isConjectured } from "../views/terms.js";
import { PremiseViews } from "./views.js";

/** The answer of a `selectPremises`. `selected` is undefined if it kept every premise. */
export interface PremiseChoice {
  readonly selected: Selected | undefined;
}

export class Groundwork {
  readonly preparation: Preparation;
  private views: PremiseViews | undefined;
  /** By the places of the formulas that were taken for the goal. */
  private readonly guesses: Map<string, Groundwork> = new Map();
  /** By the label of a guesser that always answers the same. */
  private readonly answers: Map<string, Groundwork> = new Map();

  constructor(private readonly problem: Problem) {
    this.preparation = new Preparation(problem);
  }

  /** Undefined if `selector` has no such part. Selections share their clauses only under the same `label`. */
  select(selector: RunningStrategy, label: string, meter: Meter): PremiseChoice | undefined {
    const chosen = this.ask(selector, "selectPremises", meter);
    if (chosen === undefined) return undefined;
    const { formulas } = this.problem;
    const indexes = [...formulas.keys()].filter(
      (i: number): boolean => chosen.has(i) || isConjectured(formulas[i]),
    );
    if (indexes.length === formulas.length) return { selected: undefined };
    return {
      selected: {
        key: `${label} ${indexes}`,
        formulas: indexes.map((i: number): InputFormula => formulas[i]),
      },
    };
  }

  /**
   * That of the problem with the goal that `guesser` takes. It is this one if a goal is marked, or none is taken, and
   * undefined if `guesser` has no such part. One with a `label` is asked only once.
   */
  guess(guesser: RunningStrategy, meter: Meter, label?: string): Groundwork | undefined {
    if (guesser.parts.guessGoal === undefined) return undefined;
    if (this.problem.formulas.some(isConjectured)) return this;
    const known = label === undefined ? undefined : this.answers.get(label);
    if (known !== undefined) return known;
    const chosen = this.ask(guesser, "guessGoal", meter);
    const found = chosen && this.withGoal(chosen);
    if (label !== undefined && found !== undefined) this.answers.set(label, found);
    return found;
  }

  private withGoal(goal: ReadonlySet<number>): Groundwork {
    if (goal.size === 0) return this;
    const { problem, guesses } = this;
    const key = [...goal].sort().join();
    const marked = (input: InputFormula, i: number): InputFormula =>
      goal.has(i) ? { ...input, guessed: true } : input;
    if (!guesses.has(key))
      guesses.set(key, new Groundwork({ ...problem, formulas: problem.formulas.map(marked) }));
    return guesses.get(key) as Groundwork;
  }

  /** The places of the premises that a part gives. Undefined if it is absent, or has been set aside for a fault. */
  private ask(
    strategy: RunningStrategy,
    name: "selectPremises" | "guessGoal",
    meter: Meter,
  ): Set<number> | undefined {
    if (strategy.parts[name] === undefined) return undefined;
    this.views ??= new PremiseViews(this.problem, meter);
    const { views } = this;
    const rule = `${name} gives some of the premises that it is offered`;
    return strategy.consult(name, (part: unknown): Set<number> => {
      // The running strategy has bound the setup.
      const answer = (part as (...shown: unknown[]) => Iterable<Premise>)(views.premises, views.goal);
      if (typeof answer?.[Symbol.iterator] !== "function")
        throw strategy.broke(rule, `it gave ${show(answer)}`);
      const places = new Set<number>();
      for (const premise of answer) {
        const index = views.indexOf(premise);
        if (index === undefined) throw strategy.broke(rule, `it gave ${show(premise)}`);
        places.add(index);
      }
      return places;
    });
  }
}
