import type { Calls, ClauseRule, Priority, Strategy } from "@splitlab/core";
import type { Model, Proof, Status } from "@splitlab/logic";
import type { RuleCounts } from "@splitlab/saturation/internal";
import type { Settings } from "./settings.js";

/** Counters of a run, with one for each rule of saturation. They do not depend on the machine. */
export interface Stats extends RuleCounts {
  candidates: number;
  splits: number;
  unitSplits: number;
  asserts: number;
  conflicts: number;
  rightSplitsReused: number;
  jumps: number;
  restarts: number;
  lemmas: number;
  /** Under saturation: the conclusions that were drawn, and the waiting clauses that were picked. */
  generated: number;
  picked: number;
  /** The greatest bound on terms; 0 where none was needed. */
  bound: number;
  /** Small steps of any kind: the unit of `workLimit`. */
  work: number;
  /** Under `simplifyGround`: the atoms that got a value, were replaced by an equivalent literal, and were eliminated. */
  fixedAtoms: number;
  mergedAtoms: number;
  eliminatedAtoms: number;
}

/** One event of a search. Literals are text, and `level` counts the choice points after the event. */
export type TraceEvent =
  | {
      type: "split";
      level: number;
      literal: string;
      remainder: string[];
      priority: Priority | null;
      candidate: number;
    }
  /** Only with `traceAsserts`. Its priority is null if it came from a queue, or from a ground clause. */
  | { type: "assert"; level: number; literal: string; priority: Priority | null }
  /** Only under `auto`. `work` is what the slice may spend, or null for no limit. */
  | { type: "slice"; level: 0; strategy: string; settings: Partial<Settings>; work: number | null }
  /** Only under saturation, and with `traceAsserts`. `clause` and `parents` are ids. `literals` are as simplified, unless it was redundant. */
  | { type: "pick"; level: number; clause: number; literals: string[]; rule: ClauseRule; parents: number[] }
  | { type: "unitSplit"; level: number; literal: string }
  /** The context literals that make the closing clause false. */
  | { type: "conflict"; level: number; literals: string[] }
  | { type: "backtrack"; level: number }
  | { type: "rightSplit"; level: number; literal: string; explanation: string[]; reused: boolean }
  | { type: "lemma"; level: number; literals: string[] }
  | { type: "jump"; level: number; literal: string }
  | { type: "replay"; level: number; step: "left" | "right" | "split"; literal: string }
  | { type: "restart"; level: number; cause: "bound" | "guide" | "lemmas" | "path"; bound: number };

/** How to run a search. */
export interface ProveOptions extends Partial<Settings> {
  readonly strategy: Strategy;
  /** A strategy whose `memory` is used. By default that of `strategy`, or else `implied`. */
  readonly rightSplits?: Strategy;
  /** Seeds the strategy's random source. 0 by default. */
  readonly seed?: number;
  /** In seconds. Gives `Timeout`. */
  readonly timeLimit?: number;
  /** In units of `Stats.work`. Gives `GaveUp`, at the same point on every machine. */
  readonly workLimit?: number;
  /** Cancels the run, which then gives `User`. */
  readonly signal?: AbortSignal;
  /** Keep what a proof needs, and give it with a refutation. */
  readonly proof?: boolean;
  /** Give the model with a satisfiable answer. */
  readonly model?: boolean;
  readonly onTrace?: (event: TraceEvent) => void;
  /** Trace every Assert and every picked clause too. They outnumber all other events. */
  readonly traceAsserts?: boolean;
  /** Hears of slips that do not stop the search, such as a misspelt part or a setting that has no effect. */
  readonly onWarning?: (message: string) => void;
  /** Called about ten times a second, also in the middle of a long step. */
  readonly onProgress?: (stats: Readonly<Stats>, calls: Calls) => void;
}

/** What a run found. */
export interface Result {
  readonly status: Status;
  readonly stats: Stats;
  /** How often each part of the strategy, and of a memory that was given, was called. */
  readonly calls: Calls;
  /** Why there is no answer, or no witness to a question. For `Error`, it names the strategy and the rule that it broke. */
  readonly message?: string;
  readonly proof?: Proof;
  readonly model?: Model;
  /** For a question that was proved: tuples of terms in TPTP syntax, of which at least one answers it. */
  readonly answers?: readonly (readonly string[])[];
  /** The premises contradict each other. This is looked for with `proof`, and for a question. */
  readonly conjectureUnused?: true;
}
