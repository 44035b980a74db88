/** What stands beneath the search. An engine owns its inferences, its settings and its kind of model. */
import type { Translation } from "@splitlab/clausify/internal";
import type { PickedClause, Priority, Strategy } from "@splitlab/core";
import type { Candidates, ContextLiteral, RunningStrategy } from "@splitlab/core/internal";
import type { Model } from "@splitlab/logic/internal";
import type { Bound } from "./bound.js";
import type { ClauseRef } from "./context/arena.js";
import type { Pairing } from "./context-unifier.js";
import type { Events } from "./events.js";
import type { InputClauses } from "./input-clauses.js";
import type { Lemmas } from "./learning/lemmas.js";
import type { Observation } from "./observer.js";
import type { Naming } from "./sharing/host.js";
import type { State } from "./state.js";
import type { SearchWindow } from "./views/search-view.js";
import type { Views } from "./views/views.js";

/** The search, as far as an engine may touch it. */
export interface EngineHost {
  readonly state: State;
  readonly translation: Translation;
  readonly input: InputClauses;
  readonly store: Pick<Candidates<Pairing>, "add" | "atoms" | "dropExceeding" | "isElementIncomplete">;
  readonly bound: Bound;
  readonly lemmas: Lemmas;
  readonly strategy: RunningStrategy;
  readonly views: Views;
  readonly window: SearchWindow;
  readonly events: Events;
  readonly observation: Observation;
  /** Starts a built-in plug-in, for a choice that the strategy leaves to a setting. */
  start(builtIn: Strategy): RunningStrategy;
}

/** An exhausted search that shows no model, and why, if the engine knows. */
export interface NoModel {
  readonly kind: "none";
  readonly why?: string;
}

/**
 * The search propagates until every engine has settled, lets each offer its candidates, and then splits. When the store
 * is empty, the engines advance. Whatever gives a `ClauseRef` gives a clause that closes the branch, or `NO_CLAUSE`.
 */
export interface Engine {
  /** Begins, or begins again, with no choice point open. The store has forgotten every candidate. */
  start(): ClauseRef;
  readonly settled: boolean;
  /** One step, while it has not settled. */
  propagate(): ClauseRef;
  /** The priority of what the last step of `propagate` took from a queue. */
  readonly priority?: Priority;
  readonly allOffered: boolean;
  /** One step, once propagation has settled. */
  offer(): ClauseRef;
  /** The clause behind a unit split or Close on a candidate, if the candidate is this engine's. */
  reason(pairing: Pairing, struck: readonly ContextLiteral[]): ClauseRef | undefined;
  /** The store has nothing to select. Gives whether the engine had anything left to do. */
  advance(): boolean;
  /** The trail has gone back to `level`. At -1 it is empty. */
  goBack(level: number): void;
  /** Once no engine advances, the last one is asked for the model. */
  model(): Model | NoModel;

  /** Offers again the candidates of a context literal that exceed the bound, until `found` gives true. */
  recompute?(element: ContextLiteral, found: (pairing: Pairing) => boolean): void;
  /** A look-ahead begins or ends. During one the strategy is not asked, and nothing may last. */
  setOnTrial?(onTrial: boolean): void;
  /** A conflict teaches a lemma that asserts `~point`. What this gives runs after the backjump. */
  learn?(closing: ClauseRef, point: ContextLiteral): (() => void) | undefined;
  /** Forgets what `learn` has gathered. */
  forget?(): void;
  /** The clauses of its own behind these ground clauses, which it gave to the search. */
  behind?(sources: readonly number[]): PickedClause[];
  /** How the atoms that it makes up are told to other threads. */
  readonly naming?: Naming;
  /** Throws if an invariant is broken. Called where propagation has settled. */
  check?(): void;
}

export type EngineKind = new (host: EngineHost) => Engine;
