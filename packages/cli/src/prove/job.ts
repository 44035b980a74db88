/** What the main thread and the workers of `prove` tell each other. */
import type { MessagePort } from "node:worker_threads";
import type { CheckResult } from "@splitlab/checker";
import type { Calls } from "@splitlab/core";
import type { SurveyedSlice } from "@splitlab/experiments/internal";
import type { Status } from "@splitlab/logic";
import type { Settings, Stats } from "@splitlab/prover-harness";
import type { PrintModelOptions } from "@splitlab/tptp";
import type { ClausalFormat } from "@splitlab/tptp/internal";
import type { Input } from "../files/input.js";
import type { AnswerFormatName } from "./answer-formats.js";
import type { RecordKind } from "./record-kinds.js";
import type { StopSwitch } from "./wind-up.js";

export type ProofFormat = "tptp" | "readable" | ClausalFormat | undefined;
export type ModelFormat = PrintModelOptions["format"];

/** The flags of `prove` that shape the search and its answer. */
export interface Request {
  readonly strategy: string;
  readonly rightSplits?: string;
  /** Only those that were given. */
  readonly settings: Partial<Settings>;
  readonly seed: number;
  readonly workLimit?: number;
  readonly traceAsserts?: boolean;
  /** The folder that recordings go to. */
  readonly record?: string;
  readonly recordOnly?: readonly RecordKind[];
  /** The file of slices that `tune` wants measured, in place of `strategy`. */
  readonly survey?: string;
  readonly answerFormat?: AnswerFormatName;
  /** How many answers to a question are wanted. */
  readonly answers?: number;
  readonly proof: boolean;
  readonly proofFormat?: ProofFormat;
  readonly model: boolean;
  readonly modelFormat?: ModelFormat;
  readonly check: boolean;
}

/** Where events go: JSON Lines to an open file, or words to standard error. */
export type TraceTarget =
  { readonly file: string; readonly descriptor: number; readonly regular: boolean } | "words";

export interface ProveJob extends Request {
  readonly input: Input;
  readonly name: string;
  readonly share: { readonly index: number; readonly of: number };
  /** The line to the other threads, if there are any. */
  readonly port?: MessagePort;
  readonly trace?: TraceTarget;
  readonly stop: StopSwitch;
  /** In seconds from the start of the process. The main thread holds it. */
  readonly timeLimit?: number;
}

export interface Answer {
  readonly status: Status;
  readonly message?: string;
  /** The flags that repeat a schedule's result alone. */
  readonly winner?: string;
  /** Tuples of terms, of which at least one answers the problem's question. */
  readonly answers?: readonly (readonly string[])[];
  /** With `--answers`: different answers, of which `answers` is the first. */
  readonly allAnswers?: readonly (readonly (readonly string[])[])[];
  /** A proof was found from the premises alone. */
  readonly conjectureUnused?: true;
  readonly check?: CheckResult;
  /** The lines that the answer format has after its verdict. */
  readonly reply?: string;
  readonly certificate?: string;
  readonly slices?: readonly SurveyedSlice[];
}

/** How far a thread has come. */
export interface Counters {
  readonly stats: Stats;
  readonly calls: Calls;
}

/** What the SPEC turned out to be. */
export interface Steering {
  /** The strategy is not built in. */
  readonly custom: boolean;
  /** It is a schedule, whose slices have their own strategies or are all steered by one. */
  readonly schedule?: "own" | "steered";
}

export type Progress = Counters & Steering;

export type ProveMessage =
  | (Progress & { readonly type: "progress" })
  /** What stands if a limit is met while the proof is read, printed or checked. */
  | { readonly type: "found"; readonly answer: Answer }
  | (Progress & { readonly type: "done"; readonly answer: Answer });
