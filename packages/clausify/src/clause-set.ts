import {
  atomOf,
  type Clause,
  type Disjunction,
  type GroundClauses,
  type Literal,
  type Model,
  type SaturatedSet,
  type SymbolId,
  type TermBank,
} from "@splitlab/logic/internal";

/** Clauses and their bank. Each clause numbers its variables from 0 without gaps, and repeats no literal. */
export interface ClauseSet<Member extends Disjunction = Clause> {
  readonly bank: TermBank;
  readonly clauses: readonly Member[];
}

/** Clauses whose derivations do not matter. */
export type Disjunctions = ClauseSet<Disjunction>;

/** What one search runs on, with equality as an ordinary predicate, and what its outcome means. */
export interface Translation extends ClauseSet {
  /** Further clauses. Where they are given, `clauses` is empty or ground too. */
  readonly ground?: GroundClauses;
  /** The clauses are for saturation, in which equality is built in. */
  readonly saturate?: boolean;
  /** The clauses are ground, and congruence closure builds equality in. */
  readonly congruence?: boolean;
  /** How many atoms simplification has taken out of these clauses, in each way. */
  readonly removed?: Readonly<Record<"fixedAtoms" | "mergedAtoms" | "eliminatedAtoms", number>>;
  /** The search is given up after this much work, for the next translation. */
  readonly work?: number;
  /** Whether a refutation of these clauses refutes those that were translated. */
  readonly refutes: boolean;
  /**
   * Turns an exhausted context into a model of the clauses that were translated, or gives undefined
   * if it shows nothing about them. The context has no Skolem literal, and atoms are false by default.
   */
  model(context: readonly Literal[]): Model | undefined;
  /** The same for a set that saturation has completed. Absent where none is to be claimed. */
  saturated?(set: SaturatedSet): Model | undefined;
}

export const isGroundClause = (bank: TermBank, clause: Clause): boolean =>
  clause.literals.every((literal) => bank.isGround(atomOf(literal)));

/** Whether the clause has a function term with a variable, so that its instances have no end. */
export const buildsTerms = (bank: TermBank, clause: Clause): boolean =>
  clause.literals.some((literal) =>
    bank.args(atomOf(literal)).some((arg) => arg >= 0 && !bank.isGround(arg)),
  );

/**
 * The problem's distinct objects. A model must keep apart even those that no clause mentions any more,
 * so they are taken from the bank, in which preparation leaves no others.
 */
export function distinctObjects(bank: TermBank): SymbolId[] {
  return bank.signature.kinds.flatMap((kind, symbol) => (kind === "object" ? [symbol] : []));
}

/** Whether an argument of some atom is a function term, ground or not. */
export const hasFunctions = ({ bank, clauses }: ClauseSet): boolean =>
  clauses.some(({ literals }) => literals.some((literal) => bank.depth(atomOf(literal)) > 1));
