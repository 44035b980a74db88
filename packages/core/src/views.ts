/** What a strategy sees. Every view is read-only, and is made only when it is asked for. */
import type { GroundView } from "./atoms.js";
import type { ClauseProfile } from "./clause-profile.js";

/** Why Splitlab made a symbol up. */
export interface Introduction {
  /**
   * `skolem` witnesses an existential, `definition` names a subformula, and `part` a part of a clause. In a search for
   * a finite model, `graph` is the predicate `f(X, …) = Y`, `name` names a ground term or atom, and `element` is one
   * of the domain.
   */
  readonly kind: "skolem" | "definition" | "part" | "graph" | "name" | "element";
  /** The atoms of the subformula or part that it was made for. For a graph or a name, the one term. */
  readonly standsFor: readonly TermView[];
  /** The name of the input formula that needed it, for a Skolem symbol or a definition. */
  readonly formula: string | undefined;
}

/** A predicate, a function or a constant. One symbol has one view, which can be a key of a `Map`. */
export interface SymbolView {
  /** A small integer. */
  readonly id: number;
  readonly name: string;
  readonly arity: number;
  /** Equality has the id 0, unless the problem is typed: then each sort has its own. */
  readonly equality: boolean;
  /** A constant is a `function`. An `object` is a distinct object, and an `element` is one of a finite domain. */
  readonly kind: "predicate" | "function" | "object" | "element";
  /** How often it occurs in the clauses that are searched. */
  readonly occurrences: number;
  /** The conjecture has it, or it was introduced for the conjecture or for the conjecture's symbols. */
  readonly inConjecture: boolean;
  /** Undefined for a symbol of the input. */
  readonly introduced: Introduction | undefined;
  toString(): string;
}

/** A term: a variable, a parameter, or a symbol with its arguments. */
export interface TermView {
  /** Undefined for a variable or a parameter. */
  readonly symbol: SymbolView | undefined;
  readonly args: readonly TermView[];
  /** It stands for every instance, for good. In a Skolem literal, for one unknown instance. */
  readonly variable: boolean;
  /** It stands for every instance, unless something more specific says otherwise. */
  readonly parameter: boolean;
  /** How many symbols and placeholders it is written with. */
  readonly weight: number;
  /** How many of those are placeholders: variables and parameters, each as often as it occurs. */
  readonly placeholders: number;
  /** How deeply it nests: 0 for `a` and `p`, 1 for `p(a)`, 2 for `p(f(a))`. */
  readonly depth: number;
  readonly ground: boolean;
  /** In TPTP syntax, with `X0` for a variable and `_u0` for a parameter. */
  toString(): string;
}

/** A literal. It is also the view of its atom as a term. */
export interface LiteralView extends TermView {
  readonly symbol: SymbolView;
  /** A small integer, the same for literals whose atoms are the same up to renaming. */
  readonly atom: number;
  readonly positive: boolean;
  /** The name of its predicate symbol. */
  readonly predicate: string;
  /** It has no parameter. Ground literals are universal. */
  readonly universal: boolean;
  /** Under saturation: it is an equation, and one side is greater than the other. Each read is charged as work. */
  readonly oriented: boolean;
  /** That side. */
  readonly greaterSide: TermView | undefined;
  /** The other side of a split on it. For a universal literal with variables, that is its Skolem literal. */
  readonly complement: LiteralView;
  /** True if the context now holds or subsumes it, false if it does so for its complement, else undefined. */
  readonly value: boolean | undefined;
  /** The choice point in which it got its value. */
  readonly level: number | undefined;
  /** The context literals that gave it its value. Undefined for a left split, and while it has no value. */
  readonly reason: readonly LiteralView[] | undefined;
  /** Its saved phase: true if the context last held it, false if its complement, undefined if neither. */
  readonly lastHeld: boolean | undefined;
  /**
   * Under saturation, a split can be on a component with variables: these literals. `weight`, `depth` and the text
   * are then those of all of them, and `symbol`, `args` and `positive` those of the heaviest.
   */
  readonly component?: readonly LiteralView[];
}

/** A clause as it is searched. */
export interface ClauseView {
  /** A small integer, the same for all candidates and Asserts of the clause. */
  readonly id: number;
  readonly size: number;
  readonly fromConjecture: boolean;
  readonly literals: readonly LiteralView[];
  /** For an input clause: the formula that it comes from, unless it is one that Splitlab added. */
  readonly formula?: { readonly name: string; readonly role: string };
  toString(): string;
}

/** The problem as this search has it: after preprocessing, grounding, or encoding for one size of domain. */
export interface ProblemView {
  /** As the status line has it. */
  readonly name: string;
  /** Each at the index of its `id`. */
  readonly clauses: readonly ClauseView[];
  /** The symbols that occur in them. */
  readonly symbols: readonly SymbolView[];
  /** No clause has a variable. */
  readonly ground: boolean;
}

/** What adding a literal would lead to, by Close and Assert alone. */
export interface LookAhead {
  /** The branch would close. */
  readonly closes: boolean;
  /** The literals that would follow it into the context, in order. */
  readonly implied: readonly LiteralView[];
}

/** The search as it is now. */
export interface SearchView {
  /** How many choice points there are. */
  readonly level: number;
  /** How many literals the search assumes, because its path was cut there. */
  readonly cuts: number;
  /** How many threads share the search. */
  readonly threads: number;
  /** A thread is idle, and gets the right side of the next split. */
  readonly isCutDue: boolean;
  /** The context, oldest literal first. Each read makes a copy. */
  readonly context: readonly LiteralView[];
  /** The same in numbers, if no clause has a variable and there is no saturation. */
  readonly ground?: GroundView;
  /** The work done so far in this run. */
  readonly work: number;
  /** The work that this search may still do; `Infinity` without a limit. */
  readonly workLeft: number;
  /** The seconds until the time limit; `Infinity` without one. A strategy that reads this does not repeat itself. */
  readonly timeLeft: number;
  /** Drops a waiting clause for good, so that its queue need not give it back. Unless it was obsolete, no model is claimed. */
  discard(clause: WaitingClause): void;
  /**
   * Adds `literal` on trial, propagates until about `most` literals follow (100 by default), and takes it all back.
   * This is charged as work. It gives undefined unless a split is being chosen, since only then has propagation settled.
   */
  lookAhead(literal: LiteralView, most?: number): LookAhead | undefined;
}

/** A split candidate: a clause instance that the context does not satisfy yet. */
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
  /** It was retracted, or the context satisfies it now, so taking it will do nothing. */
  readonly obsolete: boolean;
}

/** A literal that a clause with variables implies, and that waits to be added to the context. */
export interface Assert {
  /** Its place in the order of arrival. */
  readonly id: number;
  readonly literal: LiteralView;
  readonly clause: ClauseView;
  /** The context literals that imply it, with the clause. Empty once it has stopped waiting. */
  readonly premises: readonly LiteralView[];
}

/** A clause that a conflict taught. */
export interface Lemma {
  /** Its place in the order of learning. */
  readonly id: number;
  readonly size: number;
  /** How many choice points its literals spanned when it was learned. */
  readonly glue: number;
  /** How much it took part in recent conflicts. Compare it only within one call of `keepLemmas`. */
  readonly activity: number;
  /** In `keepLemmas`: the fewest choice points that it has spanned, then or in a later conflict. */
  readonly leastGlue: number;
  /** In `keepLemmas`: how many conflicts have passed since it last took part in one, or was learned. */
  readonly idle: number;
  /** The first is the one that it asserted. */
  readonly literals: readonly LiteralView[];
}

/** How a waiting clause arose. A `component` entered the context; after `simplification` or `thawing` a picked clause waits again; `infer` is the strategy's. */
export type ClauseRule =
  | "input"
  | "component"
  | "simplification"
  | "thawing"
  | "infer"
  | "resolution"
  | "factoring"
  | "superposition"
  | "equality-resolution"
  | "equality-factoring";

/** A clause of saturation. Its counts cost nothing to read. */
export interface DerivedClause extends ClauseView {
  /** How many inferences lie on the longest way from the input to it. */
  readonly age: number;
  /** How many of its literals are positive. */
  readonly positives: number;
  /** The sum of the weights of its literals. */
  readonly weight: number;
  /** How much of that is variables. */
  readonly placeholders: number;
  /** 0 if it descends from the conjecture. Otherwise, through how many axioms the conjecture reaches its nearest ancestor. */
  readonly distance: number;
  /** Those of `literals` that no other exceeds in the ordering. The first read is charged as work. */
  readonly maximal: readonly LiteralView[];
  /** The context literals under which it was derived. */
  readonly assumptions: readonly LiteralView[];
}

/**
 * A clause that waits to be picked for saturation, as simplified when it arose. One clause may have several views, so
 * use its `id` as a key.
 */
export interface WaitingClause extends DerivedClause {
  /** Its place in the order of arrival, with gaps. */
  readonly id: number;
  readonly rule: ClauseRule;
  /** The clauses that it was inferred from, as they waited. */
  readonly parents: readonly WaitingClause[];
  /** How much of its weight is symbols which no clause of the conjecture has. */
  readonly unrelated: number;
  /** It was discarded, or a parent or an assumption of it has gone, so picking it will do nothing. */
  readonly obsolete: boolean;
  /** More counts, made at each read. That is quick while the clause is pushed or asked for its priority. */
  readonly profile: ClauseProfile;
}
