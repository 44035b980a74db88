/** What a strategy sees, and what it may provide. A strategy decides order, never truth. */
import type { OptionSpecs, OptionValues } from "./options.js";

/** A literal, as strategies see it. */
export interface LiteralView {
  /** A small integer, the same for literals whose atoms are the same up to renaming. */
  readonly atom: number;
  readonly positive: boolean;
  /** The name of its predicate symbol. */
  readonly predicate: string;
  /** How many symbols and placeholders its atom is written with. */
  readonly weight: number;
  /** How deeply its atom nests: 0 for `p`, 1 for `p(a)`, 2 for `p(f(a))`. */
  readonly depth: number;
  readonly ground: boolean;
  /** It has no parameter. Ground literals are universal. */
  readonly universal: boolean;
  /** Its saved phase: true if the context last held it, false if its complement, undefined if neither. */
  readonly lastHeld: boolean | undefined;
  /** In TPTP syntax, with `X0` for a variable and `_u0` for a parameter. */
  toString(): string;
}

/** The clause that a candidate is an instance of. */
export interface ClauseView {
  /** A small integer, the same for all candidates of the clause. */
  readonly id: number;
  readonly size: number;
  readonly fromConjecture: boolean;
  toString(): string;
}

/** A split candidate: a clause instance that the context does not satisfy yet. Read-only. */
export interface Candidate {
  /** Its place in the order of arrival. */
  readonly id: number;
  /** How many literals its remainder has. */
  readonly remainderSize: number;
  /** The sum of the weights of its literals. */
  readonly weight: number;
  /** The greatest depth of its literals. */
  readonly depth: number;
  /** How many inference steps lie between the input and it. */
  readonly generation: number;
  /** How many choice points were open when it arrived. */
  readonly level: number;
  /** None of its literals has a parameter. */
  readonly universal: boolean;
  readonly clause: ClauseView;
  /** Its remainder. */
  readonly literals: readonly LiteralView[];
}

/** Lower comes first, and arrays compare in order. Ties go to the older candidate. */
export type Priority = number | readonly number[];

/** A strategy's own queue, for priorities that change. It must give back each candidate once for each push. */
export interface CandidateQueue {
  push(candidate: Candidate): void;
  /** Removes the best candidate. Undefined only when the queue is empty. */
  pop(): Candidate | undefined;
  /** Removes the candidates that fail `keep`. Without this, retracted ones take up memory until they are popped. */
  retain?(keep: (candidate: Candidate) => boolean): void;
}

/** The complement of a refuted left split. */
export interface RightSplit {
  readonly literal: LiteralView;
  /** The left splits that imply it. */
  readonly explanation: readonly LiteralView[];
  /** The newest choice point of its explanation. It is implied until the search goes back below this. */
  readonly impliedAt: number;
  /** The choice point in which it was last added. */
  readonly addedAt: number;
}

/** Decides which right splits are added again after backtracking has taken them out of the context. */
export interface RightSplitMemory {
  /** A new right split, which the store adds by itself this first time. */
  remember(rightSplit: RightSplit): void;
  /** The search went back to `level`, or starts over at -1: the right splits to add again. Each must still be implied. */
  recall(level: number): Iterable<RightSplit>;
}

/** What a guide sees. */
export interface SearchProgress {
  /** How many choice points there are. */
  readonly level: number;
  readonly splits: number;
  readonly conflicts: number;
  /** The splits made since the oldest open left split, itself included. A jump leaves that subtree. */
  readonly splitsInSubtree: number;
}

/** A left split was made. */
export interface SplitEvent {
  readonly candidate: Candidate;
  readonly literal: LiteralView;
  /** The choice point that it opened. */
  readonly level: number;
}

/** A branch closed. */
export interface ConflictEvent {
  /** The context literals that took part. */
  readonly literals: readonly LiteralView[];
  readonly level: number;
}

/** The search went back. */
export interface BacktrackEvent {
  /** How many choice points are left. */
  readonly level: number;
}

/** The parts of a strategy in one search. Each is optional. */
export interface StrategyParts {
  /** Asked once for each candidate. Without this or `queue`, candidates come in order of arrival. */
  priority?(candidate: Candidate): Priority;
  /** Takes the place of `priority`. */
  readonly queue?: CandidateQueue;
  /** Which of `literals`, those of the candidate that can be split on, to take. By default universal, then light, comes first. */
  chooseLiteral?(literals: readonly LiteralView[], candidate: Candidate): LiteralView;
  /** On a ground problem, `atoms` offers one candidate `A | ~A` for each atom, in place of one for each clause. */
  readonly groundCandidates?: "clauses" | "atoms";
  readonly memory?: RightSplitMemory;
  /** Asked before each split. */
  guide?(progress: SearchProgress): "jump" | "restart" | undefined;
  onSplit?(event: SplitEvent): void;
  onConflict?(event: ConflictEvent): void;
  onBacktrack?(event: BacktrackEvent): void;
  onRestart?(): void;
}

/** What `create` is given. */
export interface StrategySetup<Specs extends OptionSpecs = OptionSpecs> {
  readonly options: OptionValues<Specs>;
  /** Numbers in [0, 1), the same for the same seed. */
  random(): number;
  /** Starts another strategy in this search, so that this one can wrap it. */
  start(strategy: Strategy): StrategyParts;
}

/** A plug-in. Parts without state can stand beside `name`; `create` makes the others, afresh for each search. */
export interface Strategy<Specs extends OptionSpecs = OptionSpecs> extends StrategyParts {
  readonly name: string;
  readonly description?: string;
  readonly options?: Specs;
  create?(setup: StrategySetup<Specs>): StrategyParts;
}

/** Gives `strategy` back, with the types of its options inferred. */
export function defineStrategy<const Specs extends OptionSpecs = Record<never, never>>(
  strategy: Strategy<Specs>,
): Strategy<Specs> {
  return strategy;
}
