/** What a thread has to tell the others: its lemmas, its proof log, and what its own numbers in them mean. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { atomOf, type Clause, IntList, type Step, type Term } from "@splitlab/logic/internal";
import { CONGRUENCE, INPUT, INSTANCE } from "../context/arena.js";
import { PARAMETRIC, SKOLEM } from "../context/propositions.js";
import { entriesOf, type StepRef } from "../proof/log.js";
import { type CommonGround, sourceKey } from "./common-ground.js";
import type { SharingHost } from "./host.js";
import type { Glossary, Link, News, QuotedStep } from "./messages.js";

export const emptyGlossary = (): Glossary => ({
  symbols: new Map(),
  terms: new Map(),
  names: new Map(),
  propositions: new Map(),
  steps: new Map(),
  sources: new Map(),
});

export class Outbox {
  private readonly lemmas: IntList = new IntList();
  private glossary: Glossary | undefined;
  private logSent: number = 1;
  private readonly terms: Set<Term> = new Set();
  private readonly propositions: Set<number> = new Set();
  private readonly sources: Set<number> = new Set();
  private readonly steps: Map<Step, number> = new Map();
  private given: Map<Step, number> | undefined;

  constructor(
    private readonly host: SharingHost,
    private readonly common: CommonGround,
    private readonly link: Link,
  ) {}

  /**
   * Whether `literal` may enter the context of another thread. The join reads any literal, and saturation adopts it. But
   * an atom that another engine has added to a ground search would have no meaning there, and could spoil a model.
   */
  canSend(literal: ContextLiteral): boolean {
    const { input, naming } = this.host;
    return literal >> 1 < this.common.propositions || input.joined.length > 0 || naming !== undefined;
  }

  addLemma(literals: readonly ContextLiteral[], glue: number, step: StepRef): void {
    const { lemmas } = this;
    for (const literal of literals) if (!this.canSend(literal)) return;
    lemmas.push(literals.length);
    lemmas.push(glue);
    lemmas.push(step);
    for (const literal of literals) {
      lemmas.push(literal);
      this.explain(literal);
    }
  }

  /** Lets the others read `literal`, from the next `send` on. */
  explain(literal: ContextLiteral): void {
    const proposition = literal >> 1;
    if (proposition < this.common.propositions || this.propositions.has(proposition)) return;
    const { propositions } = this.host.state;
    const side = propositions.kinds[literal] === SKOLEM ? literal ^ 1 : literal;
    this.propositions.add(proposition);
    this.explainTerm(propositions.atom(side));
    const meaning = [propositions.literal(side), propositions.kinds[side] === PARAMETRIC] as const;
    this.entries.propositions.set(proposition, meaning);
  }

  /** With `always`, the log goes even if no lemma does. */
  send(always: boolean): void {
    if (!always && this.lemmas.length === 0) return;
    const log = this.host.log && this.logTail(this.host.log.since(this.logSent));
    const news: News = {
      lemmas: this.lemmas.data.slice(0, this.lemmas.length),
      log,
      glossary: this.glossary,
    };
    this.lemmas.length = 0;
    this.glossary = undefined;
    this.link.send({ type: "news", news });
  }

  private get entries(): Glossary {
    this.glossary ??= emptyGlossary();
    return this.glossary;
  }

  private logTail(tail: Int32Array): Int32Array {
    const { state, input } = this.host;
    const copy = this.link.allocate(tail.length);
    copy.set(tail);
    this.logSent += tail.length;
    const isAllCommon =
      state.bank.count === this.common.termCount &&
      state.propositions.count === this.common.propositions &&
      input.ground.derived.length === 0 &&
      input.index.clauses.length === input.joined.length;
    if (isAllCommon) return copy;
    for (const { kind, source, literals } of entriesOf(copy)) {
      for (const literal of literals) this.explain(literal);
      if (kind === CONGRUENCE) this.explainTerm(source);
      else if ((kind === INPUT || kind === INSTANCE) && !this.common.hasSource(kind, source))
        this.explainSource(kind, source);
    }
    return copy;
  }

  private explainTerm(term: Term): void {
    if (term < this.common.terms || this.terms.has(term)) return;
    const { bank } = this.host.state;
    const { names, arities, kinds } = bank.signature;
    const symbol = bank.symbol(term);
    const isNew = symbol >= this.common.symbols;
    const component = isNew ? this.host.naming?.componentOf(term) : undefined;
    this.terms.add(term);
    for (const part of component?.map(atomOf) ?? bank.args(term)) this.explainTerm(part);
    if (component !== undefined) this.entries.names.set(term, component);
    else {
      if (isNew) this.entries.symbols.set(symbol, [names[symbol], arities[symbol], kinds[symbol]]);
      this.entries.terms.set(term, [symbol, ...bank.args(term)]);
    }
  }

  /** A derivation is told back to the clauses that are searched. How those came about, each thread knows itself. */
  private explainSource(kind: number, source: number): void {
    const { input } = this.host;
    const key = sourceKey(kind, source);
    if (this.sources.has(key)) return;
    const root = kind === INPUT ? input.ground.origin(source) : input.index.clauses[source].clause;
    const fresh: Step[] = [];
    const numberOf = (step: Step): number => {
      if (!this.steps.has(step)) {
        this.steps.set(step, this.steps.size);
        fresh.push(step);
      }
      return this.steps.get(step) as number;
    };
    this.sources.add(key);
    this.entries.sources.set(key, numberOf(root));
    for (const step of fresh) this.entries.steps.set(numberOf(step), this.quote(step, numberOf));
  }

  private quote(step: Step, numberOf: (step: Step) => number): QuotedStep {
    const { clauses } = this.host.translation;
    this.given ??= new Map(clauses.map((clause: Clause, index: number): [Step, number] => [clause, index]));
    const given = this.given.get(step);
    if (given !== undefined) return { given };
    if ("literals" in step) {
      const { rule, literals, parents, fromConjecture } = step;
      for (const literal of literals) this.explainTerm(atomOf(literal));
      return { rule, literals, parents: parents.map(numberOf), fromConjecture };
    }
    const { rule, formula } = step;
    if (rule !== "definition" || formula.kind !== "binary" || formula.left.kind !== "atom")
      throw new Error("a derived clause rests on a formula that other threads cannot be told of");
    this.explainTerm(formula.left.atom);
    return { definitionOf: formula.left.atom };
  }
}
