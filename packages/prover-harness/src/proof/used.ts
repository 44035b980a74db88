/** What of the proof log a refutation rests on. */
import { NONE } from "@splitlab/core/internal";
import { INPUT } from "../context/arena.js";
import type { InputClauses } from "../input-clauses.js";
import type { State } from "../state.js";
import { NO_STEP, type ProofLog, type StepRef } from "./log.js";

export interface Support {
  readonly steps: ReadonlySet<StepRef>;
  /** As `LiteralView.atom` numbers them. */
  readonly atoms: ReadonlySet<number>;
  /** The numbers of the ground clauses that an engine derived. */
  readonly derived: readonly number[];
}

export function supportOf(
  root: StepRef,
  log: ProofLog,
  { bank, propositions }: State,
  input: InputClauses,
): Support {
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
      // A clause that another thread derived may have atoms that this search never met.
      const met = clause?.literals
        .map((literal) => propositions.find(literal))
        .filter((each) => each !== NONE);
      mentioned = met ?? input.groundLiterals(id);
    }
    for (const literal of mentioned) atoms.add(bank.serial(propositions.atom(literal)));
  }
  return { steps, atoms, derived };
}
