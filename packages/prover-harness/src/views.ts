/** Literals and clauses as strategies and traces see them. */
import type { ClauseView, LiteralView } from "@splitlab/core";
import type { ContextLiteral } from "@splitlab/core/internal";
import {
  atomOf,
  EQUALITY,
  isParameter,
  isPositive,
  type Literal,
  placeholderIndex,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { GENERAL, PARAMETRIC, SKOLEM } from "./context/propositions.js";
import type { State } from "./state.js";

function showTerm(bank: TermBank, term: Term, variable: string): string {
  if (term < 0) return `${isParameter(term) ? "_u" : variable}${placeholderIndex(term)}`;
  const name: string = bank.signature.names[bank.symbol(term)];
  const quote: string = ["object", "element"].includes(bank.signature.kinds[bank.symbol(term)]) ? '"' : "'";
  const plain: boolean = quote === "'" && /^[a-z]\w*$/.test(name);
  const head: string = plain
    ? name
    : quote + name.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`) + quote;
  return bank.arity(term) === 0
    ? head
    : `${head}(${bank.args(term).map((arg) => showTerm(bank, arg, variable))})`;
}

/** A literal in TPTP's syntax, its variables named with the prefix `variable`. */
function showLiteral(bank: TermBank, literal: Literal, variable = "X"): string {
  const atom: Term = atomOf(literal);
  if (bank.symbol(atom) !== EQUALITY)
    return (isPositive(literal) ? "" : "~") + showTerm(bank, atom, variable);
  return bank
    .args(atom)
    .map((side) => showTerm(bank, side, variable))
    .join(isPositive(literal) ? " = " : " != ");
}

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
    return showLiteral(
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
      const show = (): string => literals.map((literal) => showLiteral(this.state.bank, literal)).join(" | ");
      view = Object.freeze({ id, size: literals.length, fromConjecture, toString: show });
      this.clauses.set(id, view);
    }
    return view;
  }
}
