/** What a strategy may provide. It decides order, never truth. */
import type { AtomOrder, AtomPhases } from "./atoms.js";
import type { Logic } from "./logic.js";
import type { Goal, Premise, PremiseSetup } from "./premises.js";
import type { PickedClause, SaturationParts } from "./saturation.js";
import type {
  Assert,
  Candidate,
  Lemma,
  LiteralView,
  ProblemView,
  SearchView,
  WaitingClause,
} from "./views.js";

/** Lower comes first, and arrays compare in order. Ties go to the older item. */
export type Priority = number | readonly number[];

/** A strategy's own queue, for priorities that change. It must give back each item once for each push. */
export interface Queue<Item> {
  push(item: Item): void;
  /** Removes the best item. Undefined only when the queue is empty. */
  pop(): Item | undefined;
  /** Removes the items that fail `keep`. Without this, retracted ones take up memory until they are popped. */
  retain?(keep: (item: Item) => boolean): void;
}

/** A queue that may have to wait for something, such as another process. */
export interface PausingQueue<Item> extends Queue<Item> {
  /**
   * Asked before each `pop` while items wait. A promise holds the search up until it settles, and then this is asked
   * again. Limits and cancellation still apply meanwhile. An `assertQueue` that has this needs `retain` too.
   */
  beforePop?(): PromiseLike<unknown> | undefined;
}

/** A queue of split candidates. */
export interface CandidateQueue extends Queue<Candidate> {}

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

/** What `guide` and `shouldRestart` see. */
export interface SearchProgress {
  /** How many choice points there are. */
  readonly level: number;
  readonly splits: number;
  readonly conflicts: number;
  /** The splits made since the oldest open left split, itself included. A jump leaves that subtree. */
  readonly splitsInSubtree: number;
}

/** What `chooseBound` sees, before each round of iterative deepening. */
export interface BoundChoice {
  /** What the bound limits in a literal. */
  readonly measure: "depth" | "weight";
  /** The bound that the search would take. */
  readonly least: number;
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
  /** Every context literal that the analysis met on its way back from the closing clause, bar those of level 0. */
  readonly literals: readonly LiteralView[];
  readonly level: number;
}

/** The search went back. */
export interface BacktrackEvent {
  /** How many choice points are left. */
  readonly level: number;
}

/** Literals entered the context, oldest first, or left it, newest first. */
export interface AssignEvent {
  readonly literals: readonly LiteralView[];
}

/** A search is over. */
export interface EndEvent {
  /** `GaveUp` also where another search follows: the next slice of a schedule, or the next size of domain. */
  readonly status:
    | "Theorem"
    | "Unsatisfiable"
    | "CounterSatisfiable"
    | "Satisfiable"
    | "GaveUp"
    | "Timeout"
    | "MemoryOut"
    | "User"
    | "Error";
  /** After a refutation by saturation: the picked clauses that it used, the oldest first. It is not enumerable. */
  readonly proof?: readonly PickedClause[];
}

/** The parts of a strategy in one search. Each is optional. */
export interface StrategyParts extends SaturationParts {
  /**
   * Where the problem marks no goal: those of `premises` that are to guide the search as one would. They stay premises.
   * It is asked before `create`, so it must stand beside `name`.
   */
  guessGoal?(premises: readonly Premise[], setup: PremiseSetup<object>): Iterable<Premise>;
  /**
   * Some of `premises`, which alone are clausified with the goal. If any is left out, no model is claimed. Beside `name`
   * it is asked before `create`. If `create` makes it, the whole problem is clausified first, and the search starts again.
   */
  selectPremises?(premises: readonly Premise[], goal: Goal, setup: PremiseSetup<object>): Iterable<Premise>;
  /** Asked once for each candidate. Without this or `queue`, candidates come in order of arrival. */
  priority?(candidate: Candidate): Priority;
  /** Takes the place of `priority`. */
  readonly queue?: PausingQueue<Candidate>;
  /** Which of `literals`, those of the candidate that can be split on, to take. By default universal, then light, comes first. */
  chooseLiteral?(literals: readonly LiteralView[], candidate: Candidate): LiteralView;
  /** On a ground problem, `atoms` offers one candidate `A | ~A` for each atom, in place of one for each clause. */
  readonly groundCandidates?: "clauses" | "atoms";
  /** Where there is a `search.ground`: the next atom, as a number. It takes the place of the four parts above. */
  readonly atomOrder?: AtomOrder;
  /** With `atomOrder`: the sign of that atom. By default it is its saved phase, and negative at first. */
  readonly atomPhases?: AtomPhases;
  /** Asked once for each Assert. Without this or `assertQueue`, the setting `assertOrder` decides. */
  assertPriority?(assert: Assert): Priority;
  /** Takes the place of `assertPriority`. It is emptied whenever the search goes back. */
  readonly assertQueue?: PausingQueue<Assert>;
  /** With the setting `saturation`: asked once for each waiting clause. Without this or `clauseQueue`, the setting `clauseOrder` decides. */
  clausePriority?(clause: WaitingClause): Priority;
  /** Takes the place of `clausePriority`. */
  readonly clauseQueue?: PausingQueue<WaitingClause>;
  readonly memory?: RightSplitMemory;
  /** Asked before each split. `cut` leaves its right side, and those of the open splits above it, to other paths or threads. */
  guide?(progress: SearchProgress): "jump" | "restart" | "cut" | undefined;
  /** The bound of the next round. One below `least` counts as `least`, so every literal is reached in the end. */
  chooseBound?(choice: BoundChoice): number;
  /** Takes the place of the built-in restarts while lemmas are learned. Asked before the first split after a conflict. */
  shouldRestart?(progress: SearchProgress): boolean;
  /** Asked whenever lemmas have piled up: those of `lemmas` to keep. */
  keepLemmas?(lemmas: readonly Lemma[]): Iterable<Lemma>;
  onSplit?(event: SplitEvent): void;
  onConflict?(event: ConflictEvent): void;
  onBacktrack?(event: BacktrackEvent): void;
  onRestart?(): void;
  /** Told before the next choice, conflict or backtrack, of all that has entered the context since the last call. */
  onAssign?(event: AssignEvent): void;
  onUnassign?(event: AssignEvent): void;
  /** Told after `onConflict` and before the backjump, while every literal of the lemma is still false. */
  onLemma?(lemma: Lemma): void;
  /** Told once, however the search ends. */
  onEnd?(event: EndEvent): void;
}

/** What `create` is given. */
export interface StrategySetup<Specs extends OptionSpecs = OptionSpecs> {
  readonly options: OptionValues<Specs>;
  readonly problem: ProblemView;
  readonly search: SearchView;
  readonly logic: Logic;
  /** Numbers in [0, 1), the same for the same seed. */
  random(): number;
  /** Starts another strategy in this search, so that this one can wrap it. */
  start(strategy: Strategy): StrategyParts;
}

/** One option of a strategy. A `strategy` option holds another strategy, to be wrapped. */
export type OptionSpec = { readonly description?: string } & (
  | {
      readonly type: "number";
      readonly default: number;
      readonly min?: number;
      readonly max?: number;
      readonly integer?: boolean;
    }
  | { readonly type: "boolean"; readonly default: boolean }
  | { readonly type: "string"; readonly default: string }
  | { readonly type: "choice"; readonly choices: readonly string[]; readonly default: string }
  | { readonly type: "strategy"; readonly default: Strategy }
);

/** A strategy's options, by name. */
export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type ValueOf<Spec> = Spec extends { type: "number" }
  ? number
  : Spec extends { type: "boolean" }
    ? boolean
    : Spec extends { choices: readonly (infer Choice)[] }
      ? Choice
      : Spec extends { type: "string" }
        ? string
        : Strategy;

/** The values that go with some options. */
export type OptionValues<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]: ValueOf<Specs[Name]>;
};

/** A plug-in. Parts without state can stand beside `name`; `create` makes the others, afresh for each search. */
export interface Strategy<Specs extends OptionSpecs = OptionSpecs> extends StrategyParts {
  readonly name: string;
  readonly description?: string;
  readonly options?: Specs;
  guessGoal?(premises: readonly Premise[], setup: PremiseSetup<OptionValues<Specs>>): Iterable<Premise>;
  selectPremises?(
    premises: readonly Premise[],
    goal: Goal,
    setup: PremiseSetup<OptionValues<Specs>>,
  ): Iterable<Premise>;
  create?(setup: StrategySetup<Specs>): StrategyParts;
}

/** Gives `strategy` back, with the types of its options inferred. */
export function defineStrategy<const Specs extends OptionSpecs = Record<never, never>>(
  strategy: Strategy<Specs>,
): Strategy<Specs> {
  return strategy;
}
