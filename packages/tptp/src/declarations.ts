/** Types and declarations: `jar: $tType`, `left: jar`, and `holds: (jar * day) > jam`, which in THF is `jar > day > jam`. */
import {
  BOOLEAN,
  type DeclaredSort,
  INDIVIDUAL,
  type SymbolId,
  type SymbolType,
} from "@splitlab/logic/internal";
import type { Lexer } from "./lexer.js";
import { abridged, type ReadError } from "./read-error.js";
import type { Typing } from "./typing.js";

/** The factors of a product, with the result if an arrow follows them. */
interface WrittenType {
  readonly factors: readonly DeclaredSort[];
  readonly result?: DeclaredSort;
}

export class TypeParser {
  /** With `curried`, it reads THF. */
  constructor(
    private readonly lexer: Lexer,
    private readonly typing: Typing,
    private readonly curried: boolean = false,
  ) {}

  /** The sort of a variable, or `$o`. */
  sort(): DeclaredSort {
    const { start } = this.lexer;
    const { args, result } = this.symbolType();
    if (args.length === 0) return result;
    throw this.refuse("variables for functions are higher order, which is not supported", start);
  }

  symbolType(): SymbolType {
    const { factors, result } = this.type();
    if (result !== undefined) return { args: factors, result };
    if (factors.length > 1) throw this.lexer.unexpected("'>' and the sort of the result");
    return { args: [], result: factors[0] };
  }

  /** `name: type`, maybe in brackets. Gives the symbol, unless it declares a sort. */
  declaration(): SymbolId | undefined {
    const { lexer } = this;
    let brackets = 0;
    while (lexer.accept("(")) brackets++;
    const { start } = lexer;
    const isObject: boolean = lexer.is("object");
    if (lexer.is("defined")) throw this.refuse("$ words cannot be given a type");
    if (!lexer.is("word") && !isObject)
      throw lexer.unexpected("the name to declare, which starts with a small letter");
    const name = lexer.take();
    if (lexer.text.startsWith("<<", lexer.start)) throw this.refuse("subtypes are not supported");
    lexer.expect(":", "':' and a type");
    const declared: SymbolId | string | undefined = this.declare(name, isObject);
    if (typeof declared === "string") throw lexer.error("InputError", declared, start);
    for (; brackets > 0; brackets--) lexer.expect(")");
    return declared;
  }

  /** Gives the symbol, or the fault, or nothing for a sort. */
  private declare(name: string, isObject: boolean): SymbolId | string | undefined {
    const { typing } = this;
    const type: SymbolType | undefined = this.acceptSortOfSorts() ? undefined : this.symbolType();
    if (!isObject) return type === undefined ? typing.declareSort(name) : typing.declareSymbol(name, type);
    if (type === undefined || type.args.length > 0 || type.result === BOOLEAN)
      return "a distinct object is an element, so its type must be a sort";
    return typing.declareObject(name, type.result);
  }

  /** Passes over `$tType`, in any number of brackets, if that is the type. */
  private acceptSortOfSorts(): boolean {
    const { lexer } = this;
    const { start } = lexer;
    const ahead: Lexer = lexer.fork();
    let brackets = 0;
    while (ahead.accept("(")) brackets++;
    if (!ahead.is("defined") || ahead.value !== "$tType") return false;
    for (let i = 0; i <= brackets; i++) lexer.next();
    while (brackets > 0 && lexer.accept(")")) brackets--;
    if (lexer.is(">") || lexer.is("*")) throw this.polymorphic(start);
    if (brackets > 0) throw lexer.unexpected("')'");
    return true;
  }

  private type(): WrittenType {
    const { lexer, curried } = this;
    const { start } = lexer;
    const parts: WrittenType[] = [this.factor()];
    while (lexer.accept(curried ? ">" : "*")) parts.push(this.factor());
    if (curried && lexer.is("@")) throw this.polymorphic(start);
    if (curried && (lexer.is("*") || lexer.text[lexer.start] === "+"))
      throw this.refuse("products and unions of types are not supported in thf", start);
    if (parts.length === 1 && !lexer.is(">")) return parts[0];
    const last: WrittenType | undefined = curried ? parts.pop() : undefined;
    if (parts.some(({ result }: WrittenType): boolean => result !== undefined))
      throw this.refuse("functions as arguments are higher order, which is not supported", start);
    const factors = parts.flatMap((part: WrittenType): readonly DeclaredSort[] => part.factors);
    if (last?.result !== undefined) return { factors: factors.concat(last.factors), result: last.result };
    if (last === undefined && !lexer.accept(">")) return { factors };
    const value: WrittenType = last ?? this.factor();
    if (lexer.is(">") || value.result !== undefined || value.factors.length > 1)
      throw lexer.error("SyntaxError", "a type has one '>' and one result, as in (a * b) > c", start);
    return { factors, result: value.factors[0] };
  }

  private factor(): WrittenType {
    const { lexer } = this;
    if (!lexer.is("(")) return { factors: [lexer.is("defined") ? this.definedType() : this.namedSort()] };
    lexer.enter();
    lexer.next();
    const inner = this.type();
    lexer.expect(")", this.curried ? "'>' or ')'" : "'*', '>' or ')'");
    lexer.leave();
    return inner;
  }

  private definedType(): DeclaredSort {
    const { value, start } = this.lexer;
    this.lexer.next();
    if (value === "$i" || value === "$iType") return INDIVIDUAL;
    if (value === "$o" || value === "$oType") return BOOLEAN;
    if (value === "$tType") throw this.polymorphic(start);
    const reason = /^\$(int|rat|real)$/.test(value) ? ", as there is no arithmetic" : "";
    throw this.refuse(`the type ${abridged(value)} is not supported${reason}`, start);
  }

  private namedSort(): DeclaredSort {
    const { lexer } = this;
    if (lexer.is("!") || lexer.is("?")) throw this.polymorphic();
    if (lexer.is("[")) throw this.refuse("tuples are not supported");
    if (!lexer.is("word")) throw lexer.unexpected("a sort, which starts with a small letter, or $i or $o");
    const { start } = lexer;
    const name = lexer.take();
    if (lexer.is("(")) throw this.polymorphic(start);
    const sort = this.typing.sortNamed(name);
    if (sort !== undefined) return sort;
    const written = lexer.excerpt(start);
    const cause = `the sort ${written} is not declared; put ${this.curried ? "thf" : "tff"}(name, type, ${written}: $tType). before this`;
    throw lexer.error("InputError", cause, start);
  }

  private polymorphic(offset?: number): ReadError {
    return this.refuse("polymorphism is not supported", offset);
  }

  private refuse(cause: string, offset?: number): ReadError {
    return this.lexer.error("Inappropriate", cause, offset);
  }
}
