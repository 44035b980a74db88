/** From a problem to the clause sets that are searched, through the techniques that are turned on. */
import {
  atomOf,
  type Clause,
  COST,
  type Literal,
  type Meter,
  type Model,
  type Problem,
  withOwnSymbols,
} from "@splitlab/logic/internal";
import { buildsTerms, type ClauseSet, isGroundClause, type Translation } from "./clause-set.js";
import { clausify } from "./clausify/clausify.js";
import { composeChains } from "./compose.js";
import { contextModel } from "./context-model.js";
import type { Demand } from "./definitions/definition.js";
import { type Pruned, pruneDefinitions } from "./definitions/prune.js";
import { restoreDefinitions } from "./definitions/restore.js";
import { usesEquality, withEqualityAxioms } from "./equality/axioms.js";
import { eliminateEquality } from "./equality/flatten.js";
import { flattenGroundEquality } from "./equality/ground.js";
import { rewriteWithUnits } from "./equality/rewriting.js";
import { finiteModels } from "./finite-models/finite-models.js";
import { ground } from "./grounding/ground.js";
import { simplify } from "./simplify.js";
import { selectAxioms } from "./sine.js";
import { splitClauses } from "./split-clauses.js";

/** The settings that preprocessing reads. The harness describes each. */
export interface Techniques {
  readonly sine: number;
  readonly dropDefinitions: boolean;
  readonly rewriting: number;
  readonly equality: "axioms" | "flatten";
  readonly functionFree: boolean;
  readonly simplify: boolean;
  readonly compose: boolean;
  readonly finiteModels: boolean;
  readonly grounding: boolean;
  readonly sorts: boolean;
  readonly splitClauses: boolean;
  readonly saturation: boolean;
}

/** The clauses on their way to the search, and what a model of them still says about the problem. */
class Pipeline {
  set: ClauseSet;
  private readonly original: readonly Clause[];
  /** False once something was left out or weakened: a model then shows nothing. */
  private whole: boolean;
  /** False once the equality axioms may miss a symbol of the problem, which a model over all terms needs. */
  private congruent = true;
  private pure: readonly Literal[] = [];
  private readonly idle: readonly Demand[];

  constructor(
    problem: Problem,
    private readonly techniques: Techniques,
    private readonly meter: Meter,
  ) {
    const pruned: Pruned | undefined = techniques.dropDefinitions ? pruneDefinitions(problem) : undefined;
    const kept: Problem = pruned?.problem ?? problem;
    const selected: Problem = techniques.sine > 0 ? selectAxioms(kept, Math.max(techniques.sine, 1)) : kept;
    this.whole = selected === kept;
    this.idle = pruned?.idle ?? [];
    this.original = clausify(selected).clauses.filter((clause) => pruned?.needs(clause) ?? true);
    this.set = { bank: problem.bank, clauses: this.original };
    for (const clause of this.original) meter.spend(COST.clausifiedLiteral * clause.literals.length);
  }

  *translations(): Generator<Translation> {
    const { techniques, meter } = this;
    if (techniques.rewriting > 0 && usesEquality(this.set)) {
      this.set = rewriteWithUnits(this.set, techniques.rewriting * 1e6, meter);
      this.congruent = false;
    }
    if (techniques.functionFree) this.leaveOutFunctions();
    const { bank, clauses } = this.set;
    const flatten: boolean = techniques.equality === "flatten" && usesEquality(this.set);
    if (techniques.finiteModels) {
      this.simplify();
      yield* finiteModels(this.set, techniques, meter);
    } else if (techniques.saturation) {
      this.simplify();
      yield { ...this.set, saturate: true, refutes: true, model: () => undefined };
    } else if (flatten && clauses.every((clause) => isGroundClause(bank, clause))) {
      yield* flattenGroundEquality(this.set, meter);
    } else {
      this.set = flatten ? eliminateEquality(this.set, meter) : withEqualityAxioms(this.set);
      this.whole &&= !flatten;
      yield this.withoutEquality();
    }
  }

  /** The model of the problem, given one of the clauses. */
  complete(model: Model | undefined): Model | undefined {
    if (model === undefined || !this.whole) return undefined;
    const { bank } = model;
    const pure = new Set(this.pure.map((literal) => bank.symbol(atomOf(literal))));
    const others: Literal[] = model.literals.filter((literal) => !pure.has(bank.symbol(atomOf(literal))));
    const completed: Model = { ...model, literals: others.concat(this.pure) };
    if (this.idle.length === 0) return completed;
    return completed.kind === "finite" ? restoreDefinitions(completed, this.idle, this.meter) : undefined;
  }

  /** The last steps, once equality is an ordinary predicate. */
  private withoutEquality(): Translation {
    const { techniques, meter } = this;
    if (techniques.functionFree) this.leaveOutFunctions();
    this.simplify();
    if (techniques.compose) this.set = composeChains(this.set, meter);
    const { bank, clauses } = this.set;
    const groundable: boolean =
      techniques.grounding && !clauses.every((clause) => isGroundClause(bank, clause));
    const grounded: Translation | undefined = groundable ? ground(this.set, techniques, meter) : undefined;
    if (grounded !== undefined) return grounded;
    const set: ClauseSet = techniques.splitClauses ? splitClauses(this.set) : this.set;
    const model = (literals: readonly Literal[]): Model | undefined =>
      contextModel(set, literals) ??
      (this.congruent ? { kind: "herbrand", bank, literals, clauses: this.original } : undefined);
    return { ...set, refutes: true, model };
  }

  private simplify(): void {
    if (this.techniques.simplify) ({ set: this.set, pure: this.pure } = simplify(this.set, this.meter));
  }

  private leaveOutFunctions(): void {
    const { bank, clauses } = this.set;
    this.set = { bank, clauses: clauses.filter((clause) => !buildsTerms(bank, clause)) };
    this.whole &&= this.set.clauses.length === clauses.length;
  }
}

/** What to search, in turn, until one search decides the problem. It may add to the problem's bank. */
export function* prepare(problem: Problem, techniques: Techniques, meter: Meter): Generator<Translation> {
  // A caller may have taken formulas out of a problem, and their distinct objects must go with them.
  const hasObjects = problem.bank.signature.kinds.includes("object");
  const pipeline = new Pipeline(hasObjects ? withOwnSymbols(problem) : problem, techniques, meter);
  for (const translation of pipeline.translations()) {
    yield { ...translation, model: (context) => pipeline.complete(translation.model(context)) };
  }
}
