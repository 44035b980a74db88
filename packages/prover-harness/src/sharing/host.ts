import type { Translation } from "@splitlab/clausify/internal";
import type { FormulaStep, Literal, Term } from "@splitlab/logic/internal";
import type { Branch } from "../branch.js";
import type { Events } from "../events.js";
import type { InputClauses } from "../input-clauses.js";
import type { Lemmas } from "../learning/lemmas.js";
import type { ProofLog } from "../proof/log.js";
import type { State } from "../state.js";

/** Of an engine that makes up names for components. Threads know a name by the literals that it stands for. */
export interface Naming {
  componentOf(name: Term): readonly Literal[] | undefined;
  /** The component with just these literals, which is named now if it is new. */
  adopt(literals: readonly Literal[]): {
    readonly name: Literal;
    readonly definition: FormulaStep | undefined;
  };
}

/** The search, as far as sharing it touches it. */
export interface SharingHost {
  readonly state: State;
  readonly translation: Translation;
  readonly input: InputClauses;
  readonly lemmas: Lemmas;
  readonly branch: Branch;
  readonly events: Events;
  readonly log: ProofLog | undefined;
  readonly naming: Naming | undefined;
}
