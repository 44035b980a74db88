/** What the threads of one search and their hub tell each other. All of it survives a structured clone. */
import type { ClauseRule, Literal, SymbolId, SymbolKind, Term } from "@splitlab/logic/internal";

/** A context literal, or a step of a proof log, as the thread `author` numbers it. */
export interface Quoted {
  readonly author: number;
  readonly number: number;
}

/** A step of a derivation that the author made during its search. */
export type QuotedStep =
  /** The clause at this index among those that are searched. */
  | { readonly given: number }
  | { readonly definitionOf: Term }
  | {
      readonly rule: ClauseRule;
      readonly literals: readonly Literal[];
      readonly parents: readonly number[];
      readonly fromConjecture: boolean;
    };

/** What the author's numbers mean, where they are newer than the start of the search. Each is explained once. */
export interface Glossary {
  readonly symbols: Map<SymbolId, readonly [name: string, arity: number, kind: SymbolKind]>;
  /** The symbol, then the arguments. */
  readonly terms: Map<Term, readonly number[]>;
  /** The atoms that name a component, each with its literals. */
  readonly names: Map<Term, readonly Literal[]>;
  readonly propositions: Map<number, readonly [literal: Literal, parametric: boolean]>;
  readonly steps: Map<number, QuotedStep>;
  /** The steps of the clauses that log entries cite, by `sourceKey`. */
  readonly sources: Map<number, number>;
}

export interface News {
  /** Each lemma is its size, its glue, its step and its literals. */
  readonly lemmas: Int32Array;
  /** What the proof log has gained. So no proof needs a thread to be alive. */
  readonly log?: Int32Array;
  readonly glossary?: Glossary;
}

/** How a refutation ends. The parents of a join are steps of the threads, or earlier joins by their index. */
export interface Join {
  /** The literals that cannot all hold. */
  readonly path: readonly Quoted[];
  readonly parents: readonly (Quoted | number)[];
}

/** From a thread. A `ticket` is that of the path which the thread believes to be its own. */
export type Report =
  /** Threads with the same `key` have the same clauses. The hub's orders repeat `visit`. */
  | { readonly type: "enter"; readonly key: string; readonly visit: number; readonly proves: boolean }
  | { readonly type: "news"; readonly news: News }
  /** The thread assumes `kept` from now on, and leaves its complement to others. */
  | { readonly type: "cut"; readonly ticket: number; readonly kept: number }
  /** `step` shows that the literals at these places of the path cannot all hold. */
  | {
      readonly type: "closed";
      readonly ticket: number;
      readonly places: readonly number[];
      readonly step: number;
    }
  /** The search shows nothing, so all threads move on. */
  | { readonly type: "abandon"; readonly why: string | undefined }
  /** The thread has stopped, and its path is for another. */
  | { readonly type: "quit" };

/** From the hub. */
export type Order =
  /** Takes the place of the path that the thread has. */
  | { readonly type: "path"; readonly ticket: number; readonly literals: readonly Quoted[] }
  /** The thread's path was closed by another. */
  | { readonly type: "wait" }
  /** Another thread is idle. */
  | { readonly type: "cut" }
  | { readonly type: "news"; readonly author: number; readonly news: News }
  /** The last join has the empty path. There are none where no proof is kept. */
  | { readonly type: "refuted"; readonly joins: readonly Join[] }
  | { readonly type: "abandon"; readonly why: string | undefined };

export interface Letter {
  readonly visit: number;
  readonly order: Order;
}

/** A thread's line to the hub. Both ways, messages keep their order. */
export interface Link {
  /** Which of how many threads this is. */
  readonly index: number;
  readonly size: number;
  send(report: Report): void;
  /** The next letter, if it has arrived. */
  receive(): Letter | undefined;
  /** Settles when another letter arrives. */
  arrival(): Promise<unknown>;
  /** An array that is cheap to send. */
  allocate(length: number): Int32Array;
}
