/** Literals and clauses as strategies and traces see them. */

import type { ClauseView, LiteralView } from "@splitlab/core";
import type { ContextLiteral } from "@splitlab/core/internal";
import { type Literal, printLiteral, type Term } from "@splitlab/logic/internal";
import { GENERAL, PARAMETRIC, SKOLEM } from "./context/propositions.js";
import type { State } from "./state.js";

class Viewed implements LiteralView {
  readonly atom: number;
  readonly positive: boolean;
  readonly predicate: string;
  readonly weight: number;
  readonly depth: number;
  readonly ground: boolean;
  readonly universal: boolean;
  readonly #literal: ContextLiteral;
  readonly #state: State;

  constructor(literal: ContextLiteral, state: State) {
    const { bank, propositions } = state;
    const atom: Term = propositions.atom(literal);
    this.#literal = literal;
    this.#state = state;
    this.atom = bank.serial(atom);
    this.positive = (literal & 1) === 0;
    this.predicate = bank.signature.names[bank.symbol(atom)];
    this.weight = bank.weight(atom);
    this.depth = bank.depth(atom);
    this.universal = propositions.kinds[literal] !== PARAMETRIC;
    this.ground = this.universal && propositions.kinds[literal] !== GENERAL;
    Object.freeze(this);
  }

  get lastHeld(): boolean | undefined {
    const { values, phases } = this.#state.trail;
    const phase: number = values[this.#literal & ~1] || phases[this.#literal >> 1];
    return phase === 0 ? undefined : phase > 0 === this.positive;
  }

  toString(): string {
    const { bank, propositions } = this.#state;
    return printLiteral(
      bank,
      propositions.literal(this.#literal),
      propositions.kinds[this.#literal] === SKOLEM ? "_sk" : "X",
    );
  }
}

/** Looks up a clause by the id that its candidates carry. */
export type ClauseLookup = (id: number) => {
  readonly literals: readonly Literal[];
  readonly fromConjecture: boolean;
};

export class Views {
  private readonly literals: (LiteralView | undefined)[] = [];
  private readonly clauses = new Map<number, ClauseView>();

  constructor(
    private readonly state: State,
    private readonly lookUp: ClauseLookup,
  ) {}

  literal(literal: ContextLiteral): LiteralView {
    while (this.literals.length <= literal) this.literals.push(undefined);
    this.literals[literal] ??= new Viewed(literal, this.state);
    return this.literals[literal];
  }

  clause(id: number): ClauseView {
    let view: ClauseView | undefined = this.clauses.get(id);
    if (view === undefined) {
      const { literals, fromConjecture } = this.lookUp(id);
      const show = (): string =>
        literals.map((literal) => printLiteral(this.state.bank, literal)).join(" | ");
      view = Object.freeze({ id, size: literals.length, fromConjecture, toString: show });
      this.clauses.set(id, view);
    }
    return view;
  }
}
