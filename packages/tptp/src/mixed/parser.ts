/** Recursive descent over TXF and THF, which have one grammar for formulas and terms. */
import { INDIVIDUAL, type SymbolType } from "@splitlab/logic/internal";
import { type Chain, type GuessListener, isConnective, parseChain } from "../connectives.js";
import { TypeParser } from "../declarations.js";
import type { Lexer, Token } from "../lexer.js";
import { abridged, type ReadError } from "../read-error.js";
import type { Typing } from "../typing.js";
import { unsupportedTerm } from "../unsupported.js";
import type { LocalDefinition, Operator, Syntax, TypedVariable } from "./syntax.js";

/** What starts with each pattern is higher order. */
const BEYOND_FIRST_ORDER: readonly (readonly [RegExp, string])[] = [
  [/^\^/, "a lambda is"],
  [/^@@?\+/, "choice is"],
  [/^@@?-/, "definite description is"],
  [/^(!!|\?\?)/, "a quantifier as a function is"],
  [/^@=/, "polymorphic equality is"],
];

/** The start of `[a, b] := …`, which a list of definitions could have too, but for the lack of `:=` in the brackets. */
const TUPLE_DEFINITION = /^\[[^:\]]*\]\s*:=/;

const isOperator = (token: Token): token is Operator => isConnective(token) || /^([~&|=]|!=)$/.test(token);

export class MixedParser implements Chain<Syntax> {
  private readonly types: TypeParser;

  /** With `curried`, it reads THF. */
  constructor(
    private readonly lexer: Lexer,
    typing: Typing,
    private readonly curried: boolean,
    private readonly onGuess?: GuessListener,
  ) {
    this.types = new TypeParser(lexer, typing, curried);
  }

  formula(): Syntax {
    const { lexer } = this;
    if (lexer.is("[")) return this.sequent();
    const { start, line } = lexer;
    const first: Syntax = this.unit();
    if (this.curried && lexer.is("@")) return this.applied(first, start);
    const formula: Syntax = parseChain(lexer, this, first, start, line, this.onGuess);
    if (this.curried && lexer.is("@")) throw this.applicationNeedsBrackets();
    return formula;
  }

  junction(kind: "and" | "or", parts: readonly Syntax[]): Syntax {
    return this.operation(kind === "and" ? "&" : "|", parts, parts[0].start);
  }

  binary(connective: Operator, left: Syntax, right: Syntax): Syntax {
    return this.operation(connective, [left, right], left.start);
  }

  unit(): Syntax {
    const { lexer } = this;
    const { token, start } = lexer;
    this.refuseHigherOrder();
    if (token === "~" || token === "!" || token === "?") {
      lexer.enter();
      lexer.next();
      const variables: TypedVariable[] = token === "~" ? [] : this.variables();
      const body: Syntax = this.unit();
      lexer.leave();
      if (token === "~") return this.operation("~", [body], start);
      return { kind: token === "!" ? "forall" : "exists", variables, body, start, end: body.end };
    }
    const left: Syntax = this.unitary();
    const sign: Token = lexer.token;
    if (sign !== "=" && sign !== "!=") return left;
    lexer.next();
    if (lexer.is("~") || lexer.is("!") || lexer.is("?")) {
      this.refuseHigherOrder();
      throw lexer.error("SyntaxError", `a formula after '${sign}' needs brackets`);
    }
    return this.operation(sign, [left, this.unitary()], start);
  }

  private operation(name: Operator, args: readonly Syntax[], start: number): Syntax {
    return { kind: "operator", name, args, start, end: this.lexer.previousEnd };
  }

  private refuseHigherOrder(): void {
    const { lexer } = this;
    if (!this.curried || lexer.is("word") || lexer.is("variable") || lexer.is("(")) return;
    const ahead: string = lexer.text.slice(lexer.start, lexer.start + 3);
    for (const [pattern, what] of BEYOND_FIRST_ORDER)
      if (pattern.test(ahead))
        throw lexer.error("Inappropriate", `${what} higher order, which is not supported`);
  }

  /** `head @ a @ b` */
  private applied(head: Syntax, start: number): Syntax {
    const { lexer } = this;
    const args: Syntax[] = [];
    while (lexer.accept("@")) args.push(this.unit());
    if (isOperator(lexer.token)) throw this.applicationNeedsBrackets();
    if (head.kind === "word" || head.kind === "defined" || (head.kind === "operator" && head.prefix)) {
      if (head.name !== "$ite" || head.kind === "word" || head.args.length + args.length <= 3)
        return { ...head, args: [...head.args, ...args], start, end: lexer.previousEnd };
    }
    const written: string = lexer.excerpt(head.start, head.end);
    if (head.kind === "let" || head.kind === "defined")
      throw lexer.error(
        "Inappropriate",
        `${written} as a function is higher order, which is not supported`,
        start,
      );
    const advice: string =
      "name" in head && head.kind !== "operator" ? "" : "; put brackets round the application";
    throw lexer.error("InputError", `type error: ${written} takes no arguments${advice}`, start);
  }

  private applicationNeedsBrackets(): ReadError {
    const cause =
      "an application with '@' needs brackets beside a connective, as TPTP gives them no precedence";
    return this.lexer.error("SyntaxError", cause);
  }

  private unitary(): Syntax {
    const { lexer } = this;
    const { token, value: name, start } = lexer;
    if (token === "(") return this.bracketed();
    if (token === "variable" || token === "object") {
      lexer.next();
      if (token === "object" || !lexer.is("(")) return { kind: token, name, start, end: lexer.previousEnd };
      const cause = `${abridged(name)} is a variable and takes no arguments; a function starts with a small letter`;
      throw lexer.error("SyntaxError", cause, start);
    }
    if (token === "defined" && name === "$let") return this.local();
    if (token === "word" || (token === "defined" && /^\$(true|false|ite|distinct)$/.test(name))) {
      lexer.next();
      const args: Syntax[] = lexer.is("(") ? this.list(")", (): Syntax => this.formula()) : [];
      return { kind: token, name, args, start, end: lexer.previousEnd };
    }
    this.refuseHigherOrder();
    throw unsupportedTerm(lexer, true) ?? lexer.unexpected("a formula or a term");
  }

  private bracketed(): Syntax {
    const { lexer } = this;
    const { start } = lexer;
    lexer.enter();
    lexer.next();
    const name: Token = lexer.token;
    const isAlone: boolean = this.curried && isOperator(name) && (name !== "~" || this.isNext(")"));
    if (isAlone) lexer.next();
    const inner: Syntax = isAlone
      ? { kind: "operator", name: name as Operator, args: [], prefix: true, start, end: start }
      : this.formula();
    lexer.expect(")", isAlone ? "')'" : "a connective or ')'");
    lexer.leave();
    return { ...inner, start, end: lexer.previousEnd };
  }

  private isNext(token: Token): boolean {
    const ahead: Lexer = this.lexer.fork();
    ahead.next();
    return ahead.is(token);
  }

  /** The items between the bracket that is next and `close`. */
  private list<Item>(close: Token, item: () => Item): Item[] {
    const { lexer } = this;
    const items: Item[] = [];
    lexer.enter();
    lexer.next();
    do items.push(item());
    while (lexer.accept(","));
    lexer.expect(close, `',' or '${close}'`);
    lexer.leave();
    return items;
  }

  /** `[X, Y: sort] :` */
  private variables(): TypedVariable[] {
    const { lexer } = this;
    if (lexer.is(">") || lexer.is("*")) throw lexer.error("Inappropriate", "polymorphism is not supported");
    if (!lexer.is("[")) throw lexer.unexpected("'[' and the quantifier's variables (negation is written ~)");
    const variables: TypedVariable[] = [];
    do {
      lexer.next();
      if (!lexer.is("variable")) throw lexer.unexpected("a variable, which starts with a capital letter");
      variables.push({ name: lexer.take(), sort: lexer.accept(":") ? this.types.sort() : INDIVIDUAL });
    } while (lexer.is(","));
    lexer.expect("]", "',' or ']'");
    lexer.expect(":", "':' after the quantifier's variables");
    return variables;
  }

  /** `[a, b] --> [c, d]` means `(a & b) => (c | d)`. */
  private sequent(): Syntax {
    const { lexer } = this;
    const { start } = lexer;
    const side = (name: Operator): Syntax => {
      if (!lexer.is("[")) throw lexer.unexpected("'['");
      if (!this.isNext("]"))
        return this.operation(
          name,
          this.list("]", (): Syntax => this.formula()),
          start,
        );
      lexer.next();
      lexer.next();
      return this.operation(name, [], start);
    };
    if (lexer.text.startsWith("[.]", start)) throw unsupportedTerm(lexer, true);
    const left: Syntax = side("&");
    if (!lexer.accept("-->")) throw lexer.error("Inappropriate", "tuples are not supported", start);
    return this.operation("=>", [left, side("|")], start);
  }

  /** `$let(types, definitions, body)`, where each of the first two is one item or a list. */
  private local(): Syntax {
    const { lexer } = this;
    const { start } = lexer;
    const types: Map<string, SymbolType> = new Map();
    const oneOrMore = <Item>(item: () => Item): Item[] => (lexer.is("[") ? this.list("]", item) : [item()]);
    lexer.enter();
    lexer.next();
    lexer.expect("(", "'(' and the types of $let");
    oneOrMore((): void => this.localType(types));
    lexer.expect(",", "',' and the definitions of $let");
    const isTuple: boolean =
      lexer.is("[") && TUPLE_DEFINITION.test(lexer.text.slice(lexer.start, lexer.start + 2000));
    if (isTuple) throw lexer.error("Inappropriate", "tuples are not supported");
    const definitions = oneOrMore((): LocalDefinition => this.localDefinition(types));
    for (const name of types.keys())
      throw lexer.error("InputError", `this $let gives ${abridged(name)} a type, but no definition`, start);
    lexer.expect(",", "',' and the body of $let");
    const body: Syntax = this.formula();
    lexer.expect(")", "a connective or ')'");
    lexer.leave();
    return { kind: "let", definitions, body, start, end: lexer.previousEnd };
  }

  private localType(types: Map<string, SymbolType>): void {
    const { lexer } = this;
    let brackets = 0;
    while (lexer.accept("(")) brackets++;
    if (!lexer.is("word")) throw lexer.unexpected("the name to define, which starts with a small letter");
    if (types.has(lexer.value))
      throw lexer.error("InputError", `this $let has ${abridged(lexer.value)} twice`);
    const name: string = lexer.take();
    lexer.expect(":", "':' and a type");
    types.set(name, this.types.symbolType());
    for (; brackets > 0; brackets--) lexer.expect(")");
  }

  /** Takes its type out of `types`. */
  private localDefinition(types: Map<string, SymbolType>): LocalDefinition {
    const { lexer } = this;
    const left: Syntax = this.formula();
    const refuse = (cause: string): ReadError => lexer.error("InputError", cause, left.start);
    if (!lexer.text.startsWith(":=", lexer.start)) throw lexer.unexpected("':=' and a value");
    lexer.next();
    lexer.expect("=", "':=' and a value");
    const value: Syntax = this.formula();
    const parameters: string[] = [];
    for (const arg of left.kind === "word" ? left.args : [])
      if (arg.kind === "variable") parameters.push(arg.name);
    if (left.kind !== "word" || new Set(parameters).size < left.args.length)
      throw refuse("the left of ':=' must be a symbol, with different variables as its arguments");
    const { name } = left;
    const type: SymbolType | undefined = types.get(name);
    if (type === undefined) throw refuse(`this $let must give ${abridged(name)} one type and one definition`);
    types.delete(name);
    if (parameters.length === type.args.length) return { name, type, parameters, value };
    if (this.curried && parameters.length < type.args.length) {
      const cause = `${abridged(name)} is defined without all its arguments, which is higher order, and not supported`;
      throw lexer.error("Inappropriate", cause, left.start);
    }
    throw refuse(
      `type error: ${abridged(name)} has ${type.args.length} arguments in its type, but ${parameters.length} here`,
    );
  }
}
