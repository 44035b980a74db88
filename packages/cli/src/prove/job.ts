/** What the main thread and the workers of `prove` tell each other. */
import type { CheckResult } from "@splitlab/checker";
import type { Status } from "@splitlab/logic";
import type { Settings, Stats } from "@splitlab/prover-harness";
import type { Input } from "../files/input.js";

/** The flags of `prove` that shape the search and its answer. */
export interface Request {
  readonly strategy: string;
  readonly rightSplits?: string;
  /** Only those that were given. */
  readonly settings: Partial<Settings>;
  readonly seed: number;
  readonly workLimit?: number;
  readonly proof: boolean;
  readonly model: boolean;
  readonly check: boolean;
}

/** Where events go: JSON Lines to an open file, or words to standard error. */
export type TraceTarget = { readonly file: string; readonly descriptor: number } | "words";

export interface ProveJob extends Request {
  readonly input: Input;
  readonly name: string;
  readonly share: { readonly index: number; readonly of: number };
  readonly trace?: TraceTarget;
}

export interface Answer {
  readonly status: Status;
  readonly message?: string;
  /** The flags that repeat `auto`'s result alone. */
  readonly winner?: string;
  readonly check?: CheckResult;
  readonly certificate?: string;
}

export type ProveMessage =
  | { readonly type: "progress"; readonly stats: Stats }
  | { readonly type: "done"; readonly stats: Stats; readonly answer: Answer };
