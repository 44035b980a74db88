/** Recursive descent over the formulas, clauses and terms of TPTP's FOF and CNF. */
import {
  type Connective,
  EQUALITY,
  type Formula,
  placeholderIndex,
  type SymbolKind,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import type { Lexer, Token } from "./lexer.js";
import { abridged, type ReadError } from "./read-error.js";

const CONNECTIVES: ReadonlySet<Token> = new Set<Token>(["=>", "<=", "<=>", "<~>", "~|", "~&"]);
const isConnective = (token: Token): token is Connective => CONNECTIVES.has(token);
const joins = (token: Token): boolean => token === "&" || token === "|" || isConnective(token);

const joined = (kind: "and" | "or", parts: readonly Formula[]): Formula =>
  parts.length > 1 ? { kind, parts } : (parts[0] ?? { kind: "truth", value: kind === "and" });

export class FormulaParser {
  /** For each variable index, how many quantifiers bind it here. */
  private readonly binders: number[] = [];
  private readonly args: Term[] = [];
  private argCount = 0;
  private mustBind = false;

  /** `variables` numbers the variable names of a whole read, across its files. */
  constructor(
    private readonly lexer: Lexer,
    private readonly bank: TermBank,
    private readonly variables: Map<string, number>,
  ) {}

  /** With `closed`, a free variable is an error. */
  fof(closed: boolean): Formula {
    this.mustBind = closed;
    return this.formula();
  }

  cnf(): Formula {
    this.mustBind = false;
    return joined("or", this.disjunction([]));
  }

  private formula(): Formula {
    const lexer: Lexer = this.lexer;
    if (lexer.is("[")) return this.sequent();
    const left: Formula = this.unit();
    const connective: Token = lexer.token;
    let formula: Formula;
    if (connective === "&" || connective === "|") {
      const parts: Formula[] = [left];
      while (lexer.accept(connective)) parts.push(this.unit());
      formula = { kind: connective === "&" ? "and" : "or", parts };
    } else if (isConnective(connective)) {
      lexer.next();
      formula = { kind: "binary", connective, left, right: this.unit() };
    } else return left;
    if (joins(lexer.token)) {
      const cause = `'${lexer.token}' after '${connective}' needs brackets, as TPTP gives them no precedence`;
      throw lexer.error("SyntaxError", cause);
    }
    return formula;
  }

  private unit(): Formula {
    const lexer: Lexer = this.lexer;
    const token: Token = lexer.token;
    if (token !== "(" && token !== "~" && token !== "!" && token !== "?") return this.atomic();
    lexer.enter();
    lexer.next();
    let formula: Formula;
    if (token === "(") {
      formula = this.formula();
      lexer.expect(")", "a connective or ')'");
    } else if (token === "~") formula = { kind: "not", body: this.unit() };
    else {
      const variables: Term[] = this.variableList();
      this.bind(variables, 1);
      formula = { kind: token === "!" ? "forall" : "exists", variables, body: this.unit() };
      this.bind(variables, -1);
    }
    lexer.leave();
    return formula;
  }

  private bind(variables: readonly Term[], change: number): void {
    for (const bound of variables)
      this.binders[placeholderIndex(bound)] = (this.binders[placeholderIndex(bound)] ?? 0) + change;
  }

  private variableList(): Term[] {
    const lexer: Lexer = this.lexer;
    lexer.expect("[", "'[' and the quantifier's variables (negation is written ~)");
    const variables = new Set<Term>();
    do {
      if (!lexer.is("variable")) throw lexer.unexpected("a variable, which starts with a capital letter");
      variables.add(variable(this.variableIndex(lexer.take())));
      if (lexer.is(":")) throw lexer.unexpected("',' or ']' (variables have no types in fof)");
    } while (lexer.accept(","));
    lexer.expect("]", "',' or ']'");
    lexer.expect(":", "':' after the quantifier's variables");
    return [...variables];
  }

  /** `[a, b] --> [c, d]` means `(a & b) => (c | d)`. */
  private sequent(): Formula {
    const left: Formula = joined("and", this.tuple());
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
    const body: Formula | undefined = lexer.is("~") ? undefined : this.atomic();
    if (body === undefined || body.kind === "not" || (bracketed && joins(lexer.token))) {
      throw this.notAClause(start);
    }
    if (bracketed) lexer.expect(")");
    return { kind: "not", body };
  }

  private notAClause(offset?: number): ReadError {
    const cause = "cnf holds only atoms and negated atoms joined by '|'; use fof for other formulas";
    return this.lexer.error("SyntaxError", cause, offset);
  }

  private atomic(): Formula {
    const lexer: Lexer = this.lexer;
    const { token, value, start } = lexer;
    if (token === "defined" && (value === "$true" || value === "$false")) {
      return { kind: "truth", value: lexer.take() === "$true" };
    }
    if (token === "variable") {
      lexer.next();
      if (!this.atEquation()) {
        const cause = `${abridged(value)} is a variable, not a formula; a predicate starts with a small letter`;
        throw lexer.error("SyntaxError", cause, start);
      }
    }
    const left: Term = token === "variable" ? this.occurrence(value, start) : this.term(true);
    if (!this.atEquation()) {
      if (token === "word") return { kind: "atom", atom: left };
      throw lexer.unexpected("'=' or '!=' after a distinct object");
    }
    const positive: boolean = lexer.is("=");
    lexer.next();
    const equation: Formula = { kind: "atom", atom: this.bank.make(EQUALITY, [left, this.term(false)]) };
    return positive ? equation : { kind: "not", body: equation };
  }

  private atEquation(): boolean {
    return this.lexer.is("=") || this.lexer.is("!=");
  }

  /** Where a formula `starts`, a word is a predicate unless an equality sign follows its arguments. */
  private term(starts: boolean): Term {
    const lexer: Lexer = this.lexer;
    if (!lexer.is("word")) return this.leaf(starts);
    const name: string = lexer.take();
    const from: number = this.argCount;
    if (lexer.is("(")) {
      lexer.enter();
      lexer.next();
      do {
        const arg: Term = this.term(false);
        this.args[this.argCount++] = arg;
      } while (lexer.accept(","));
      lexer.expect(")", "',' or ')'");
      lexer.leave();
    }
    const kind: SymbolKind = starts && !this.atEquation() ? "predicate" : "function";
    const arity: number = this.argCount - from;
    this.argCount = from;
    return this.bank.make(this.bank.signature.intern(name, arity, kind), this.args, from);
  }

  private leaf(starts: boolean): Term {
    const { lexer, bank } = this;
    const { token, value, start } = lexer;
    if (token === "object") return bank.make(bank.signature.intern(lexer.take(), 0, "object"));
    if (token === "variable") {
      lexer.next();
      if (!lexer.is("(")) return this.occurrence(value, start);
      const cause = `${abridged(value)} is a variable and takes no arguments; a function starts with a small letter`;
      throw lexer.error("SyntaxError", cause, start);
    }
    if (token === "number") {
      const cause = `${abridged(value)} is a number, and arithmetic is not supported; in quotes it is a plain name`;
      throw lexer.error("Inappropriate", cause);
    }
    if (token === "defined" && value !== "$true" && value !== "$false" && /^\$+[a-z]/.test(value)) {
      const cause = `${abridged(value)} is not supported: there is no arithmetic, and no $ word but $true and $false`;
      throw lexer.error("Inappropriate", cause);
    }
    if (/^#\s*\[/.test(lexer.text.slice(start, start + 20))) {
      throw lexer.error("Inappropriate", "the choice binder # is not supported");
    }
    throw lexer.unexpected(starts ? "a formula" : "a term");
  }

  private occurrence(name: string, start: number): Term {
    const index: number = this.variableIndex(name);
    if (this.mustBind && !this.binders[index]) {
      const cause = `the variable ${abridged(name)} is free; quantify it, with brackets round all that the quantifier covers`;
      throw this.lexer.error("InputError", cause, start);
    }
    return variable(index);
  }

  private variableIndex(name: string): number {
    let index: number | undefined = this.variables.get(name);
    if (index === undefined) {
      index = this.variables.size;
      this.variables.set(name, index);
    }
    return index;
  }
}
