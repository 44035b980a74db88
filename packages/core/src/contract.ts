/** The candidates contract: what the store offers, and the little that it needs of the prover. */
import type { AtomChoice } from "./atom-choice.js";
import type { GroundView } from "./atoms.js";
import type { Priority } from "./strategy.js";
import type { Candidate, ClauseView, LiteralView } from "./views.js";
import type { Waiting, WaitingItem } from "./waiting.js";
import type { Watcher } from "./watcher.js";

/** A literal that can be in the context, as a number. Its complement is `literal ^ 1`. */
export type ContextLiteral = number;

/** No literal. As a partner, the pseudo-literal ¬v. */
export const NONE: ContextLiteral = -1;

/** A clause paired with context literals. */
export interface ContextUnifier {
  readonly clause: number;
  /** The partner that was added last; `NONE` if all are ¬v. */
  readonly newest: ContextLiteral;
  readonly generation: number;
  /** A ground clause is never paired anew: a literal of it that becomes false is struck out. */
  readonly ground: boolean;
  /** The admissible remainder. Not read before the next `select`. */
  readonly remainder: readonly ContextLiteral[];
  /** The partner of `remainder[index]`. */
  partnerOf(index: number): ContextLiteral;
}

/** The left splits that imply a right split. */
export interface Explanation {
  readonly literals: readonly ContextLiteral[];
}

/** One step of a guiding path. */
export type GuidingStep<E extends Explanation = Explanation> =
  | { readonly kind: "left" | "split"; readonly literal: ContextLiteral }
  | { readonly kind: "right"; readonly literal: ContextLiteral; readonly explanation: E };

/** What the best applicable candidate yields. `struck` has, for each remainder literal, what struck it out or `NONE`. */
export type Selection<U extends ContextUnifier = ContextUnifier> =
  | {
      readonly kind: "split";
      readonly literal: ContextLiteral;
      readonly candidate: Candidate;
      readonly priority: Priority | undefined;
    }
  /** A left split on the candidate `~A | A` of an atom that waited as a number. The next `select` writes over it. */
  | { readonly kind: "atom"; readonly literal: ContextLiteral }
  | {
      readonly kind: "unit";
      readonly literal: ContextLiteral;
      readonly unifier: U;
      readonly struck: readonly ContextLiteral[];
    }
  | { readonly kind: "close"; readonly unifier: U; readonly struck: readonly ContextLiteral[] };

/** What a guiding step yields: add its literal, skip it, or close that side. */
export type Replay =
  { readonly kind: "add" | "skip" } | { readonly kind: "close"; readonly by: ContextLiteral };

/** A right split to add, or one that closes the branch because `by` contradicts it. */
export type RightSplitSelection<E extends Explanation = Explanation> = {
  readonly literal: ContextLiteral;
  readonly explanation: E;
  readonly reused: boolean;
} & ({ readonly kind: "right" } | { readonly kind: "close"; readonly by: ContextLiteral });

/** What the store needs of the prover. Each question about the context gives a context literal, or `NONE`. */
export interface Environment<U extends ContextUnifier = ContextUnifier> {
  readonly configuration: { readonly restart: "eager" | "lazy" | "delayed" };
  readonly statistics: { candidates: number; rightSplitsReused: number };
  readonly state: { readonly level: number };
  readonly bound: {
    exceeds(literal: ContextLiteral): boolean;
    /** An applicable candidate exceeds the bound, and has done so since choice point `level`. */
    markIncomplete(level: number): void;
  };
  readonly context: {
    holds(literal: ContextLiteral): boolean;
    levelOf(literal: ContextLiteral): number;
    subsumer(literal: ContextLiteral): ContextLiteral;
    /** Never a Skolem literal. */
    contradictor(literal: ContextLiteral): ContextLiteral;
    /** A Skolem literal that contradicts it. */
    striker(literal: ContextLiteral): ContextLiteral;
    /** A literal that generalises it and is strictly more specific than `partner`. */
    producer(literal: ContextLiteral, partner: ContextLiteral): ContextLiteral;
  };
  readonly views: {
    literal(literal: ContextLiteral): LiteralView;
    clause(clause: number): ClauseView;
  };
  readonly watcher?: Watcher<Candidate>;
  /** With this, and a strategy that has an `atomOrder`, each atom is a candidate without being offered. */
  readonly ground?: GroundView;
  /** Offers the candidates of a context literal again, until `found` gives true. */
  recompute(element: ContextLiteral, found: (unifier: U) => boolean): void;
}

/** What an observer may ask of the items that wait for one kind of choice. */
export type Order<View> = Pick<
  Waiting<WaitingItem<View>, View>,
  "size" | "queue" | "priority" | "standingOf" | "take"
>;

/** The split candidates of one search. Calls in the wrong order throw an error that names the rule. */
export interface Candidates<U extends ContextUnifier = ContextUnifier, E extends Explanation = Explanation> {
  /** How many candidates wait. An upper bound: blocked and retracted ones are removed lazily. */
  readonly size: number;
  /** Their order, for an observer. */
  readonly waiting: Order<Candidate>;
  /** The order of the atoms, where they wait as numbers. It must hear of conflicts, and of what leaves the context. */
  readonly atoms: AtomChoice | undefined;
  /** A view of the candidate behind a selection of the kind `atom`, for those who listen. */
  viewOf(unifier: U): Candidate;
  /** Offers a candidate, in the choice point of its newest partner. */
  add(unifier: U): void;
  /** What the best applicable candidate yields, which is then blocked until backtracking frees it. */
  select(): Selection<U> | undefined;
  /** Replays a step of a guiding path, whatever the strategy prefers. */
  select(step: GuidingStep<E>): Replay;
  /** The next right split to add. After backtracking, call it until it gives nothing. */
  selectRightSplit(): RightSplitSelection<E> | undefined;
  /** Tells the bound of the candidates that exceed it and are applicable now. Only after `select` gave nothing. */
  checkExceeding(): void;
  /** Under delayed restart: were exceeding candidates of this context literal dropped? */
  isElementIncomplete(element: ContextLiteral): boolean;
  /** The remainder as a clause. */
  remainderToString(unifier: U): string;
  /** Follows the search state, which went back first, and remembers the right split of `retracted`. */
  backtrack(retracted: ContextLiteral, explanation: E): void;
  /** Follows the search state without a right split: for restarts and lemmas. */
  retract(): void;
  /** Forgets every candidate and right split. */
  clear(): void;
  /** Something that `element` produced exceeds the bound, and was dropped before it became a candidate. */
  dropExceeding(element: ContextLiteral): void;
}
