/** The problem and its clauses as strategies see them, and the way in to every other view. */

import { isGroundClause } from "@splitlab/clausify/internal";
import type { ClauseView, LiteralView, ProblemView, SymbolView } from "@splitlab/core";
import type { ContextLiteral } from "@splitlab/core/internal";
import { atomOf, type Clause, type InputFormula, type Term } from "@splitlab/logic/internal";
import { SIZE } from "../context/arena.js";
import type { InputClauses } from "../input-clauses.js";
import type { State } from "../state.js";
import { LiteralViews } from "./literals.js";
import { TermViews } from "./terms.js";

class ViewedClause implements ClauseView {
  readonly #make: () => LiteralView[];
  #literals: readonly LiteralView[] | undefined;

  constructor(
    readonly id: number,
    readonly size: number,
    readonly fromConjecture: boolean,
    make: () => LiteralView[],
  ) {
    this.#make = make;
    Object.freeze(this);
  }

  get literals(): readonly LiteralView[] {
    this.#literals ??= Object.freeze(this.#make());
    return this.#literals;
  }

  toString(): string {
    return this.literals.join(" | ");
  }
}

export class Views {
  readonly terms: TermViews;
  readonly literals: LiteralViews;
  private readonly clauses: Map<number, ClauseView> = new Map();

  constructor(
    private readonly state: State,
    private readonly input: InputClauses,
    formulas: readonly InputFormula[],
  ) {
    this.terms = new TermViews(state.bank, formulas, (visit) => this.eachAtom(visit));
    this.literals = new LiteralViews(state, this.terms);
  }

  literal(literal: ContextLiteral): LiteralView {
    return this.literals.of(literal);
  }

  clause(id: number): ClauseView {
    let view = this.clauses.get(id);
    if (view === undefined) {
      const clause = this.input.lifted[id] ?? this.input.derived(id);
      view = clause === undefined ? this.groundClause(id) : this.derived(id, clause);
      this.clauses.set(id, view);
    }
    return view;
  }

  /** A view of any clause that is written in the bank. */
  derived(id: number, { literals, fromConjecture }: Pick<Clause, "literals" | "fromConjecture">): ClauseView {
    const make = (): LiteralView[] => literals.map((literal) => this.literals.inClause(literal));
    return new ViewedClause(id, literals.length, fromConjecture, make);
  }

  problem(): ProblemView {
    const { input, terms } = this;
    const allClauses = (): ClauseView[] => Array.from({ length: input.count }, (_, id) => this.clause(id));
    const allSymbols = (): SymbolView[] =>
      [...terms.occurrences.keys()].filter((id) => terms.occurrences[id] > 0).map((id) => terms.symbol(id));
    let clauses: readonly ClauseView[] | undefined;
    let symbols: readonly SymbolView[] | undefined;
    return Object.freeze({
      ground: input.lifted.every((clause) => isGroundClause(terms.bank, clause)),
      get clauses(): readonly ClauseView[] {
        clauses ??= Object.freeze(allClauses());
        return clauses;
      },
      get symbols(): readonly SymbolView[] {
        symbols ??= Object.freeze(allSymbols());
        return symbols;
      },
    });
  }

  private groundClause(id: number): ClauseView {
    const { input } = this;
    const make = (): LiteralView[] => input.groundLiterals(id).map((literal) => this.literal(literal));
    return new ViewedClause(id, input.groundLiterals(id).length, input.isFromConjecture(id), make);
  }

  private eachAtom(visit: (atom: Term, times: number) => void): void {
    const { lifted, ground } = this.input;
    const { arena, propositions } = this.state;
    for (const clause of lifted) for (const literal of clause.literals) visit(atomOf(literal), 1);
    const times = new Int32Array(ground.atomCount);
    for (let clause = 0; clause < ground.refs.length; clause++) {
      const ref = ground.refs.data[clause];
      for (let at = ref; at < ref + arena.data[ref + SIZE]; at++) times[arena.data[at] >> 1]++;
    }
    for (const [atom, count] of times.entries()) if (count > 0) visit(propositions.atoms[atom], count);
  }
}
