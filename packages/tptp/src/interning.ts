/** A long proof names the same literals and steps millions of times. Here each of them becomes one object. */
import { type Formula, type Literal, literalOf } from "@splitlab/logic/internal";
import type { GeneralTerm } from "./general-terms.js";
import type { AnnotatedFormula } from "./statements.js";

export class Interning {
  private readonly literals: Map<Literal, Formula> = new Map();
  private readonly words: Map<string, GeneralTerm> = new Map();

  /** The same statement, from parts that earlier ones have too. */
  of(annotated: AnnotatedFormula): AnnotatedFormula {
    const { formula, source } = annotated;
    return {
      ...annotated,
      formula: formula.kind === "or" ? { kind: "or", parts: formula.parts.map(this.literal, this) } : formula,
      source: source && this.annotation(source),
    };
  }

  private literal(formula: Formula): Formula {
    const atom: Formula = formula.kind === "not" ? formula.body : formula;
    return atom.kind === "atom"
      ? first(this.literals, literalOf(atom.atom, atom === formula), formula)
      : formula;
  }

  /** Only lists are entered, and the term at the top, so that a deep annotation needs no deep stack. */
  private annotation(source: GeneralTerm): GeneralTerm {
    const word = (term: GeneralTerm): GeneralTerm =>
      term.kind === "word" && term.args.length === 0 ? first(this.words, term.name, term) : term;
    const argument = (term: GeneralTerm): GeneralTerm =>
      term.kind === "list" ? { kind: "list", name: "", args: term.args.map(word) } : word(term);
    return { ...source, args: source.args.map(argument) };
  }
}

function first<Key, Value>(seen: Map<Key, Value>, key: Key, value: Value): Value {
  const earlier: Value | undefined = seen.get(key);
  if (earlier === undefined) seen.set(key, value);
  return earlier ?? value;
}
