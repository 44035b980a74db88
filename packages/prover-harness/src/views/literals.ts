/** Literals as strategies and traces see them: those of the context, and those of clauses with variables. */
import type { LiteralView, SymbolView, TermView } from "@splitlab/core";
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { atomOf, isPositive, type Literal, printLiteral, renumber } from "@splitlab/logic/internal";
import { NO_CLAUSE } from "../context/arena.js";
import { GENERAL, GROUND, PARAMETRIC, SKOLEM } from "../context/propositions.js";
import type { State } from "../state.js";
import type { TermViews } from "./terms.js";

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
  readonly #views: LiteralViews;
  #args: readonly TermView[] | undefined;

  constructor(literal: ContextLiteral, written: Literal, views: LiteralViews) {
    const { bank, propositions } = views.state;
    const atom = propositions.atom(literal);
    this.#written = written;
    this.#literal = literal;
    this.#views = views;
    this.atom = bank.serial(atom);
    this.positive = isPositive(written);
    this.predicate = bank.signature.names[bank.symbol(atom)];
    this.weight = bank.weight(atom);
    this.depth = bank.depth(atom);
    this.universal = propositions.kinds[literal] !== PARAMETRIC;
    this.ground = this.universal && propositions.kinds[literal] !== GENERAL;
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
    return this.#views.terms.placeholders(atomOf(this.#written));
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
    return reason === NO_CLAUSE ? undefined : this.#views.premises(arena.literals(reason), witness);
  }

  get lastHeld(): boolean | undefined {
    const { values, phases } = this.#views.state.trail;
    const phase = values[this.#literal & ~1] || phases[this.#literal >> 1];
    return phase === 0 ? undefined : phase > 0 === this.positive;
  }

  toString(): string {
    const { bank, propositions } = this.#views.state;
    return printLiteral(bank, this.#written, propositions.kinds[this.#literal] === SKOLEM ? "_sk" : "X");
  }

  static literalOf(value: unknown, views: LiteralViews): ContextLiteral {
    const genuine = typeof value === "object" && value !== null && #views in value && value.#views === views;
    return genuine ? (value as ViewedLiteral).#literal : NONE;
  }
}

export class LiteralViews {
  private readonly made: (LiteralView | undefined)[] = [];

  constructor(
    readonly state: State,
    readonly terms: TermViews,
  ) {}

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

  /** The context literal behind `value`, or `NONE` if that is no view of this search. */
  literalOf(value: unknown): ContextLiteral {
    return ViewedLiteral.literalOf(value, this);
  }
}
