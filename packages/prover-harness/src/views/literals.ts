/** Literals as strategies and traces see them: those of the context, and those of clauses with variables. */
import type { LiteralView, Logic, SymbolView, TermView } from "@splitlab/core";
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { atomOf, isPositive, type Literal, printLiteral, renumber } from "@splitlab/logic/internal";
import { DEFERRED, NO_CLAUSE } from "../context/arena.js";
import { GENERAL, GROUND, PARAMETRIC, SKOLEM } from "../context/propositions.js";
import type { State } from "../state.js";
import type { TermViews } from "./terms.js";

const NO_ATOMS: readonly number[] = [];

class ViewedLiteral implements LiteralView {
  readonly atom: number;
  readonly positive: boolean;
  readonly predicate: string;
  readonly weight: number;
  readonly depth: number;
  readonly ground: boolean;
  readonly universal: boolean;
  /** As it is written. In a clause its variables are the clause's. */
  readonly #written: Literal;
  readonly #literal: ContextLiteral;
  /** If the literal is the name of a component with variables, or its complement. */
  readonly #component: readonly Literal[] | undefined;
  readonly #views: LiteralViews;
  #args: readonly TermView[] | undefined;

  constructor(literal: ContextLiteral, written: Literal, views: LiteralViews) {
    const { bank, propositions } = views.state;
    const atom = propositions.atom(literal);
    const component = propositions.kinds[literal] === GROUND ? views.componentOf?.(written & ~1) : undefined;
    const atoms = component?.map(atomOf) ?? NO_ATOMS;
    const heaviest = component?.reduce((a, b) => (bank.weight(atomOf(b)) > bank.weight(atomOf(a)) ? b : a));
    this.#written = heaviest === undefined ? written : heaviest ^ (literal & 1);
    this.#component = component;
    this.#literal = literal;
    this.#views = views;
    this.atom = bank.serial(atom);
    this.positive = isPositive(this.#written);
    this.predicate = bank.signature.shownName(bank.symbol(atomOf(this.#written)));
    this.weight = component ? atoms.reduce((sum, each) => sum + bank.weight(each), 0) : bank.weight(atom);
    this.depth = component ? Math.max(...atoms.map((each) => bank.depth(each))) : bank.depth(atom);
    this.universal = propositions.kinds[literal] !== PARAMETRIC;
    this.ground = this.universal && propositions.kinds[literal] !== GENERAL && component === undefined;
    Object.freeze(this);
  }

  get symbol(): SymbolView {
    const { terms } = this.#views;
    return terms.symbol(terms.bank.symbol(atomOf(this.#written)));
  }

  get args(): readonly TermView[] {
    this.#args ??= this.#views.terms.args(atomOf(this.#written));
    return this.#args;
  }

  get variable(): boolean {
    return false;
  }

  get parameter(): boolean {
    return false;
  }

  get placeholders(): number {
    const { terms } = this.#views;
    if (this.#component === undefined) return terms.placeholders(atomOf(this.#written));
    return this.#component.reduce((sum, literal) => sum + terms.placeholders(atomOf(literal)), 0);
  }

  get component(): readonly LiteralView[] | undefined {
    return this.#component?.map((literal) => this.#views.inClause(literal));
  }

  get oriented(): boolean {
    return this.greaterSide !== undefined;
  }

  get greaterSide(): TermView | undefined {
    return this.#views.greaterSide(this);
  }

  get complement(): LiteralView {
    return this.#views.of(this.#literal ^ 1);
  }

  get value(): boolean | undefined {
    const witness = this.#views.state.context.witness(this.#literal);
    return witness === NONE ? undefined : (witness & 1) === (this.#literal & 1);
  }

  get level(): number | undefined {
    const { context } = this.#views.state;
    const witness = context.witness(this.#literal);
    return witness === NONE ? undefined : context.levelOf(witness);
  }

  get reason(): readonly LiteralView[] | undefined {
    const { context, trail, arena } = this.#views.state;
    const witness = context.witness(this.#literal);
    if (witness === NONE) return undefined;
    if (witness >> 1 !== this.#literal >> 1) return [this.#views.of(witness)];
    const reason = trail.reasons[witness >> 1];
    if (reason === NO_CLAUSE) return undefined;
    const clause = reason === DEFERRED ? (trail.explainer?.peek(witness) ?? []) : arena.literals(reason);
    return this.#views.premises(clause, witness);
  }

  get lastHeld(): boolean | undefined {
    const { values, phases } = this.#views.state.trail;
    const phase = values[this.#literal & ~1] || phases[this.#literal >> 1];
    return phase === 0 ? undefined : phase > 0 === isPositive(this.#literal);
  }

  toString(): string {
    const { bank, propositions } = this.#views.state;
    if (this.#component !== undefined) {
      // As for a universal literal, the other side says that one instance fails.
      const fails = this.#literal & 1;
      const parts = this.#component.map((literal) =>
        printLiteral(bank, literal ^ fails, fails ? "_sk" : "X"),
      );
      return parts.length === 1 ? parts[0] : `(${parts.join(fails ? " & " : " | ")})`;
    }
    return printLiteral(bank, this.#written, propositions.kinds[this.#literal] === SKOLEM ? "_sk" : "X");
  }

  static writtenOf(view: LiteralView): Literal {
    return (view as ViewedLiteral).#written;
  }

  static literalOf(value: unknown, views: LiteralViews): ContextLiteral {
    const genuine = typeof value === "object" && value !== null && #views in value && value.#views === views;
    return genuine ? (value as ViewedLiteral).#literal : NONE;
  }
}

export class LiteralViews {
  /** Under saturation: the component with variables that a ground literal names, if it names one. */
  componentOf: ((name: Literal) => readonly Literal[] | undefined) | undefined;
  private readonly made: (LiteralView | undefined)[] = [];

  constructor(
    readonly state: State,
    readonly terms: TermViews,
    private readonly logic: Pick<Logic, "compare">,
  ) {}

  greaterSide({ symbol, args }: LiteralView): TermView | undefined {
    const order = symbol.equality ? this.logic.compare(args[0], args[1]) : undefined;
    return order === ">" ? args[0] : order === "<" ? args[1] : undefined;
  }

  /** The one view of a context literal. */
  of(literal: ContextLiteral): LiteralView {
    while (this.made.length <= literal) this.made.push(undefined);
    this.made[literal] ??= new ViewedLiteral(literal, this.state.propositions.literal(literal), this);
    return this.made[literal];
  }

  /** A literal of a clause. Its value is that of the universal literal that it would be alone. */
  inClause(written: Literal): LiteralView {
    const { bank, propositions } = this.state;
    const literal = propositions.intern(renumber(bank, [written])[0], false);
    return propositions.kinds[literal] === GROUND
      ? this.of(literal)
      : new ViewedLiteral(literal, written, this);
  }

  /** The context literals by which `clause` implies its literal `implied`. */
  premises(clause: readonly ContextLiteral[], implied: ContextLiteral): LiteralView[] {
    return clause.filter((other) => other !== implied).map((other) => this.of(other ^ 1));
  }

  /** The literal that `inClause` made this view of. */
  writtenOf(view: LiteralView): Literal {
    return ViewedLiteral.writtenOf(view);
  }

  /** The context literal behind `value`, or `NONE` if that is no view of this search. */
  literalOf(value: unknown): ContextLiteral {
    return ViewedLiteral.literalOf(value, this);
  }
}
