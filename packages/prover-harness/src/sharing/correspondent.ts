/** Another thread, as this one knows it: its numbers are turned into ours when they are first needed. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { atomOf, type Clause, derive, type Literal, type Step, type Term } from "@splitlab/logic/internal";
import { CONGRUENCE, INPUT, INSTANCE } from "../context/arena.js";
import { entryAt, type LogEntry, type StepRef } from "../proof/log.js";
import { type CommonGround, sourceKey } from "./common-ground.js";
import type { Naming, SharingHost } from "./host.js";
import type { Glossary, News } from "./messages.js";
import { emptyGlossary } from "./outbox.js";

function told<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("another thread used a number that it has not explained");
  return value;
}

function cached<Value>(cache: Map<number, Value>, key: number, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}

export class Correspondent {
  private readonly glossary: Glossary = emptyGlossary();
  /** Its proof log in pieces, and the step with which each starts. */
  private readonly pieces: Int32Array[] = [];
  private readonly starts: number[] = [1];
  private readonly terms: Map<Term, Term> = new Map();
  private readonly propositions: Map<number, number> = new Map();
  private readonly steps: Map<number, Step> = new Map();
  private readonly sources: Map<number, number> = new Map();

  constructor(
    private readonly host: SharingHost,
    private readonly common: CommonGround,
  ) {}

  hear({ log, glossary }: News): void {
    if (log !== undefined && log.length > 0) {
      this.starts.push(this.starts[this.pieces.length] + log.length);
      this.pieces.push(log);
    }
    for (const [name, entries] of Object.entries(glossary ?? {})) {
      const known: Map<number, unknown> = this.glossary[name as keyof Glossary];
      for (const [key, value] of entries) known.set(key, value);
    }
  }

  contextLiteral(theirs: ContextLiteral): ContextLiteral {
    if (theirs >> 1 < this.common.propositions) return theirs;
    const proposition = cached(this.propositions, theirs >> 1, (): number => {
      const [quoted, parametric] = told(this.glossary.propositions.get(theirs >> 1));
      const literal = this.literal(quoted);
      // A ground literal is its own component, which saturation must know before the literal enters the context.
      if (!this.glossary.names.has(atomOf(quoted))) this.host.naming?.adopt([literal]);
      return this.host.state.propositions.intern(literal, parametric) >> 1;
    });
    return (proposition << 1) | (theirs & 1);
  }

  /** An entry of its log, whose parents are still its own steps. Only once the search is over. */
  entry(step: StepRef): LogEntry {
    const { starts, pieces } = this;
    let low = 0;
    for (let high = pieces.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= step) low = middle;
      else high = middle;
    }
    const { kind, source, literals, parents } = entryAt(pieces[low], step - starts[low]);
    const isOwn = (kind === INPUT || kind === INSTANCE) && !this.common.hasSource(kind, source);
    return {
      kind,
      source: isOwn ? this.source(kind, source) : kind === CONGRUENCE ? this.term(source) : source,
      literals: literals.map((literal: ContextLiteral): ContextLiteral => this.contextLiteral(literal)),
      parents,
    };
  }

  private literal(theirs: Literal): Literal {
    return (this.term(atomOf(theirs)) << 1) | (theirs & 1);
  }

  private term(theirs: Term): Term {
    if (theirs < this.common.terms) return theirs;
    return cached(this.terms, theirs, (): Term => {
      if (this.glossary.names.has(theirs)) return atomOf(this.component(theirs).name);
      const { bank } = this.host.state;
      const [symbol, ...args] = told(this.glossary.terms.get(theirs));
      const isCommon = symbol < this.common.symbols;
      return bank.make(
        isCommon ? symbol : bank.signature.intern(...told(this.glossary.symbols.get(symbol))),
        args.map((arg: Term): Term => this.term(arg)),
      );
    });
  }

  private component(name: Term): ReturnType<Naming["adopt"]> {
    const literals = told(this.glossary.names.get(name));
    return told(this.host.naming).adopt(literals.map((literal: Literal): Literal => this.literal(literal)));
  }

  private source(kind: number, theirs: number): number {
    const { ground, index } = this.host.input;
    const key = sourceKey(kind, theirs);
    return cached(this.sources, key, (): number => {
      const clause = this.step(told(this.glossary.sources.get(key))) as Clause;
      return kind === INPUT ? ground.addDerived(clause) : index.add(clause, true).id;
    });
  }

  private step(theirs: number): Step {
    return cached(this.steps, theirs, (): Step => {
      const quoted = told(this.glossary.steps.get(theirs));
      if ("given" in quoted) return this.host.translation.clauses[quoted.given];
      if ("definitionOf" in quoted) return told(this.component(quoted.definitionOf).definition);
      return derive(
        quoted.rule,
        quoted.literals.map((literal: Literal): Literal => this.literal(literal)),
        (): Step[] => quoted.parents.map((parent: number): Step => this.step(parent)),
        quoted.fromConjecture,
      );
    });
  }
}
