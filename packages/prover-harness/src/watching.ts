/** Following every choice of a search from outside, and learning afterwards which items its refutation used. */
import type { Assert, Candidate, ProblemView, SearchView, WaitingClause } from "@splitlab/core";
import type { Watcher } from "@splitlab/core/internal";
import { INPUT } from "./context/arena.js";
import type { InputClauses } from "./input-clauses.js";
import { NO_STEP, type ProofLog, type StepRef } from "./proof/log.js";
import type { Saturator } from "./saturation/saturator.js";
import type { State } from "./state.js";

/** What a refutation rests on. */
export interface Used {
  /** As `LiteralView.atom` numbers them. */
  readonly atoms: ReadonlySet<number>;
  /** The ids of waiting clauses. */
  readonly clauses: ReadonlySet<number>;
}

export interface SearchWatcher {
  readonly split: Watcher<Candidate>;
  readonly assert: Watcher<Assert>;
  readonly clause: Watcher<WaitingClause>;
  refuted(used: Used): void;
}

/** Called as each search starts. */
export type Watch = (problem: ProblemView, search: SearchView) => SearchWatcher;

export function usedBy(
  root: StepRef,
  log: ProofLog,
  { bank, propositions }: State,
  input: InputClauses,
  saturator: Saturator | undefined,
): Used {
  const atoms = new Set<number>();
  const derived: number[] = [];
  const steps = new Set<StepRef>([root]);
  for (const step of steps) {
    const { kind, source, literals, parents } = log.entry(step);
    for (const parent of parents) if (parent !== NO_STEP) steps.add(parent);
    let mentioned = literals;
    if (kind === INPUT) {
      const id = input.lifted.length + source;
      const clause = input.derived(id);
      if (clause !== undefined) derived.push(source);
      mentioned = clause?.literals.map((literal) => propositions.find(literal)) ?? input.groundLiterals(id);
    }
    for (const literal of mentioned) atoms.add(bank.serial(propositions.atom(literal)));
  }
  return { atoms, clauses: saturator?.picksBehind(derived) ?? new Set() };
}
