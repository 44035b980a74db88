/** Recursive descent over the formulas, clauses and terms of TPTP's FOF, CNF, TF0 and TCF. */
import {
  BOOLEAN,
  type Connective,
  type Formula,
  placeholderIndex,
  type SymbolId,
  type SymbolKind,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { type Chain, type GuessListener, joins, parseChain } from "./connectives.js";
import { distinctFormula } from "./distinct.js";
import type { Lexer, Token } from "./lexer.js";
import { spellNumber } from "./numbers.js";
import { abridged, type ReadError } from "./read-error.js";
import { Scopes } from "./scopes.js";
import { TypeCheck, type Typing } from "./typing.js";
import { unsupportedTerm } from "./unsupported.js";

/** What the files of one read have in common. */
export interface Vocabulary {
  readonly bank: TermBank;
  /** Numbers the variable names. */
  readonly variables: Map<string, number>;
  readonly typing: Typing;
}

/** Unwinds a formula that has turned out to be TXF. */
class Mixed {}

/** The slots of `TypeCheck` that the two sides of an equation have. Arguments get those after them. */
const SIDES = 2;

const joined = (kind: "and" | "or", parts: readonly Formula[]): Formula =>
  parts.length > 1 ? { kind, parts } : (parts[0] ?? { kind: "truth", value: kind === "and" });

export class FormulaParser implements Chain<Formula> {
  private readonly bank: TermBank;
  private readonly typing: Typing;
  private readonly types: TypeCheck;
  private readonly scopes: Scopes;
  private readonly args: Term[] = [];
  private argCount = 0;
  private typed = false;
  private mayMix: boolean = false;

  constructor(
    private readonly lexer: Lexer,
    { bank, variables, typing }: Vocabulary,
    private readonly onGuess?: GuessListener,
  ) {
    this.bank = bank;
    this.scopes = new Scopes(lexer, variables, typing);
    this.typing = typing;
    this.types = new TypeCheck(lexer, bank, typing, this.scopes.bound);
  }

  /** A formula of fof, or with `typed` of tff. With `closed`, a free variable is an error. */
  fof(closed: boolean, typed: boolean): Formula {
    this.begin(closed, typed);
    return this.formula();
  }

  /**
   * A closed formula of tff, or undefined, with the lexer where it was, if it mixes formulas and terms. TF0 is read here
   * alone: that is quicker, and leaves it exactly as it is written.
   */
  unmixed(): Formula | undefined {
    const before: Lexer = this.lexer.fork();
    this.begin(true, true);
    this.mayMix = true;
    try {
      return this.formula();
    } catch (thrown) {
      if (!(thrown instanceof Mixed)) throw thrown;
      this.lexer.rewind(before);
      this.argCount = 0;
      return undefined;
    } finally {
      this.mayMix = false;
    }
  }

  cnf(): Formula {
    this.begin(false, false);
    return joined("or", this.disjunction([]).slice());
  }

  /** The clause under the quantifiers, which only give its variables their sorts. */
  tcf(): Formula {
    this.begin(false, true);
    return this.typedClause();
  }

  private begin(closed: boolean, typed: boolean): void {
    this.scopes.begin(closed);
    this.typed = typed;
  }

  private typedClause(): Formula {
    const { lexer, scopes } = this;
    const bracketed: boolean =
      lexer.is("(") && /^[(\s]*!\s*\[/.test(lexer.text.slice(lexer.start, lexer.start + 200));
    if (!bracketed && !lexer.is("!")) return joined("or", this.disjunction([]));
    lexer.enter();
    lexer.next();
    const variables: Term[] = bracketed ? [] : this.bind();
    const clause: Formula = this.typedClause();
    scopes.unbind(variables, lexer.start);
    if (bracketed) lexer.expect(")");
    lexer.leave();
    return clause;
  }

  private formula(): Formula {
    const lexer: Lexer = this.lexer;
    if (lexer.is("[")) return this.sequent();
    const { start, line } = lexer;
    return parseChain(lexer, this, this.unit(), start, line, this.onGuess);
  }

  junction(kind: "and" | "or", parts: readonly Formula[]): Formula {
    return { kind, parts };
  }

  binary(connective: Connective, left: Formula, right: Formula): Formula {
    return { kind: "binary", connective, left, right };
  }

  private bind(): Term[] {
    const { start } = this.lexer;
    const { scopes } = this;
    const variables: Term[] = scopes.bind(this.typed);
    if (this.typed && variables.some((x: Term): boolean => scopes.bound[placeholderIndex(x)] === BOOLEAN))
      throw this.formulaAsTerm(start);
    return variables;
  }

  unit(): Formula {
    const lexer: Lexer = this.lexer;
    const token: Token = lexer.token;
    if (token !== "(" && token !== "~" && token !== "!" && token !== "?") return this.atomic();
    lexer.enter();
    lexer.next();
    let formula: Formula;
    if (token === "(") {
      formula = this.formula();
      lexer.expect(")", "a connective or ')'");
      if (this.typed && this.atEquation()) throw this.formulaAsTerm();
    } else if (token === "~") formula = { kind: "not", body: this.unit() };
    else {
      const variables = this.bind();
      const start = lexer.start;
      formula = { kind: token === "!" ? "forall" : "exists", variables, body: this.unit() };
      this.scopes.unbind(variables, start);
    }
    lexer.leave();
    return formula;
  }

  /** `[a, b] --> [c, d]` means `(a & b) => (c | d)`. */
  private sequent(): Formula {
    const left: Formula = joined("and", this.tuple());
    if (this.typed && this.atEquation()) throw this.lexer.error("Inappropriate", "tuples are not supported");
    this.lexer.expect("-->", "'-->' (square brackets make a sequent; round ones group)");
    return { kind: "binary", connective: "=>", left, right: joined("or", this.tuple()) };
  }

  private tuple(): Formula[] {
    const lexer: Lexer = this.lexer;
    const parts: Formula[] = [];
    lexer.enter();
    lexer.expect("[");
    if (!lexer.is("]")) {
      do parts.push(this.formula());
      while (lexer.accept(","));
    }
    lexer.expect("]", "',' or ']'");
    lexer.leave();
    return parts;
  }

  private disjunction(literals: Formula[]): Formula[] {
    const lexer: Lexer = this.lexer;
    do {
      if (lexer.is("(")) {
        lexer.enter();
        lexer.next();
        this.disjunction(literals);
        lexer.expect(")", "'|' or ')'");
        lexer.leave();
      } else literals.push(this.literal());
    } while (lexer.accept("|"));
    if (joins(lexer.token)) throw this.notAClause();
    return literals;
  }

  private literal(): Formula {
    const lexer: Lexer = this.lexer;
    if (lexer.is("!") || lexer.is("?")) throw this.notAClause();
    const start: number = lexer.start;
    if (!lexer.accept("~")) return this.atomic();
    const bracketed: boolean = lexer.accept("(");
    const isDistinct = lexer.is("defined") && lexer.value === "$distinct";
    const body: Formula | undefined = lexer.is("~") ? undefined : this.atomic();
    if (body === undefined || (body.kind === "not" && !isDistinct) || (bracketed && joins(lexer.token))) {
      throw this.notAClause(start);
    }
    if (bracketed) lexer.expect(")");
    return { kind: "not", body };
  }

  private notAClause(offset?: number): ReadError {
    const cause = "cnf holds only atoms and negated atoms joined by '|'; use fof for other formulas";
    return this.lexer.error("SyntaxError", cause, offset);
  }

  private formulaAsTerm(offset?: number): ReadError | Mixed {
    if (this.mayMix) return new Mixed();
    return this.lexer.error("Inappropriate", "only tff and thf have formulas as terms", offset);
  }

  private atomic(): Formula {
    const lexer: Lexer = this.lexer;
    const { token, value, start } = lexer;
    if (token === "defined" && value === "$distinct") return this.distinct();
    if (token === "defined" && (value === "$true" || value === "$false")) {
      lexer.next();
      if (this.atEquation()) throw this.formulaAsTerm(start);
      return { kind: "truth", value: value === "$true" };
    }
    if (token === "variable") {
      lexer.next();
      if (!this.atEquation()) {
        if (this.mayMix && lexer.is(")")) throw new Mixed();
        const cause = `${abridged(value)} is a variable, not a formula; a predicate starts with a small letter`;
        throw lexer.error("SyntaxError", cause, start);
      }
    }
    const left: Term = token === "variable" ? this.scopes.occurrence(value, start) : this.term(true);
    if (!this.atEquation()) {
      if (token === "word") return { kind: "atom", atom: left };
      if (this.mayMix && lexer.is(")")) throw new Mixed();
      throw lexer.unexpected(`'=' or '!=' after a ${token === "number" ? "number" : "distinct object"}`);
    }
    const positive: boolean = lexer.is("=");
    if (this.typing.inUse) this.types.note(0, start);
    lexer.next();
    const sides = [left, this.argument(1)];
    const equation: Formula = { kind: "atom", atom: this.bank.make(this.types.equality(sides, 0), sides) };
    return positive ? equation : { kind: "not", body: equation };
  }

  private distinct(): Formula {
    const { lexer } = this;
    lexer.next();
    if (!lexer.is("(")) throw lexer.unexpected("'(' and the terms that $distinct keeps apart");
    const from = this.argumentList();
    const terms = this.args.slice(from, this.argCount);
    this.argCount = from;
    if (this.typed && this.atEquation()) throw this.formulaAsTerm();
    const equality = this.types.equality(terms, from + SIDES);
    return distinctFormula(this.bank, equality, terms, (): Term => this.scopes.unwritten());
  }

  private atEquation(): boolean {
    return this.lexer.is("=") || this.lexer.is("!=");
  }

  /** Where a formula `starts`, a word is a predicate unless an equality sign follows its arguments. */
  private term(starts: boolean): Term {
    const { lexer, bank } = this;
    if (!lexer.is("word")) return this.leaf(starts);
    const { start } = lexer;
    const name: string = lexer.take();
    const declared: SymbolId | undefined = this.mayMix ? this.typing.symbolNamed(name) : undefined;
    const mayTakeFormulas: boolean = declared !== undefined && this.typing.hasBooleanArguments;
    if (mayTakeFormulas && this.typing.typeOf(declared as SymbolId).args.includes(BOOLEAN)) throw new Mixed();
    const from: number = lexer.is("(") ? this.argumentList() : this.argCount;
    const kind: SymbolKind = starts && !this.atEquation() ? "predicate" : "function";
    if (declared !== undefined && bank.signature.kinds[declared] !== kind) throw new Mixed();
    const arity: number = this.argCount - from;
    this.argCount = from;
    const known = bank.signature.size;
    const term = bank.make(bank.signature.intern(name, arity, kind), this.args, from);
    const isNew: boolean = bank.signature.size > known;
    if (this.typing.inUse) this.types.application(term, isNew, start, from + SIDES);
    const fault = this.typed || isNew ? this.typing.useWithOneKind(bank.symbol(term), this.typed) : undefined;
    if (fault !== undefined) throw lexer.error("Inappropriate", fault, start);
    return term;
  }

  /** Reads `(t1, …, tn)` onto `args`, and gives the index of the first. */
  private argumentList(): number {
    const { lexer } = this;
    const from = this.argCount;
    lexer.enter();
    lexer.next();
    do {
      const arg: Term = this.argument(this.argCount + SIDES);
      this.args[this.argCount++] = arg;
    } while (lexer.accept(","));
    if (this.typed && (joins(lexer.token) || this.atEquation())) throw this.formulaAsTerm();
    lexer.expect(")", "',' or ')'");
    lexer.leave();
    return from;
  }

  /** A term, whose place in the text is kept under `slot` for a type error to show. */
  private argument(slot: number): Term {
    const { start } = this.lexer;
    const term = this.term(false);
    if (this.typing.inUse) this.types.note(slot, start);
    return term;
  }

  private leaf(starts: boolean): Term {
    const { lexer, bank } = this;
    const { token, value, start } = lexer;
    if (token === "object") return bank.make(this.typing.objectNamed(lexer.take()));
    if (token === "variable") {
      lexer.next();
      if (!lexer.is("(")) return this.scopes.occurrence(value, start);
      const cause = `${abridged(value)} is a variable and takes no arguments; a function starts with a small letter`;
      throw lexer.error("SyntaxError", cause, start);
    }
    // A certificate has no other way to write a number of a fof formula among typed ones.
    if (token === "number" && (!this.typed || this.typing.closed)) {
      const spelling = spellNumber(value);
      if (spelling === undefined) throw lexer.error("SyntaxError", `${abridged(value)} divides by zero`);
      lexer.next();
      return bank.make(bank.signature.number(spelling));
    }
    if (this.mayMix && (token === "defined" || /^[(~!?]$/.test(token))) throw new Mixed();
    throw unsupportedTerm(lexer, this.typed) ?? lexer.unexpected(starts ? "a formula" : "a term");
  }
}
