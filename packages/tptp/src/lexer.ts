/** TPTP's tokens, one at a time and with no object for each. */
import type { Connective } from "@splitlab/logic/internal";
import { otherNotation } from "./near-miss.js";
import { abridged, errorAt, isStackOverflow, type ReadError, type ReadStatus } from "./read-error.js";

/** `word` is a name, quoted or not; `defined` starts with `$`; `other` is any character that starts no token. */
export type Token =
  | ("word" | "variable" | "object" | "defined" | "number" | "other" | "end")
  | ("(" | ")" | "[" | "]" | "," | "." | ":" | "*" | ">" | "@" | "-" | "-->")
  | ("!" | "?" | "~" | "&" | "|" | "=" | "!=" | Connective);

const NEWLINE = 10;
const BACKSLASH = 92;
const NUMBER = /[+-]?\d+(\/\d+|(\.\d+)?([eE][+-]?\d+)?)/y;
const WIDE_SPACE = /[\s\u200b]/;

/** By first character, the longest first. */
const OPERATORS: (Token[] | undefined)[] = Array.from({ length: 128 });
for (const operator of "<=> <~> --> <= => ~| ~& != ( ) [ ] , . : * > @ - ! ? ~ & | =".split(" ") as Token[]) {
  OPERATORS[operator.charCodeAt(0)] = [...(OPERATORS[operator.charCodeAt(0)] ?? []), operator];
}

/** The operators that no longer one starts with. They are most of the tokens. */
const SINGLES: (Token | undefined)[] = OPERATORS.map((operators) =>
  operators?.length === 1 ? operators[0] : undefined,
);

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

const isLower = (code: number): boolean => code >= 97 && code <= 122;
const isUpper = (code: number): boolean => code >= 65 && code <= 90;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export class Lexer {
  token: Token = "end";
  /** The unquoted text of a word, variable, object, defined word or number. */
  value = "";
  start = 0;
  line = 1;
  previousStart = 0;
  previousEnd = 0;
  private end = 0;
  private depth = 0;

  /** Every line of `text` ends in "\n". */
  constructor(
    readonly text: string,
    readonly file: string,
    private readonly nestingLimit: number,
  ) {
    this.next();
  }

  next(): void {
    this.previousStart = this.start;
    this.previousEnd = this.end;
    const start: number = this.skipBlanks(this.end);
    this.start = start;
    this.end = start;
    if (start === this.text.length) {
      this.token = "end";
      return;
    }
    const code = this.text.charCodeAt(start);
    const single = code < 128 ? SINGLES[code] : undefined;
    if (single !== undefined) {
      this.token = single;
      this.end = start + 1;
    } else if (isLower(code)) this.token = this.word(start, "word");
    else this.token = isUpper(code) ? this.word(start, "variable") : this.scan(code);
  }

  /** A lexer at the same place, to look ahead with. */
  fork(): Lexer {
    return Object.assign(Object.create(Lexer.prototype) as Lexer, this);
  }

  /** Goes back to the place of an earlier `fork`. */
  rewind(earlier: Lexer): void {
    Object.assign(this, earlier);
  }

  is(token: Token): boolean {
    return this.token === token;
  }

  /** Passes over `token` if it is next. */
  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: Token, expected?: string): void {
    if (!this.accept(token)) throw this.unexpected(expected ?? `'${token}'`);
  }

  /** Passes over the token and gives its value. */
  take(): string {
    const value: string = this.value;
    this.next();
    return value;
  }

  /** Call around each recursive step of a parser. */
  enter(): void {
    if (++this.depth <= this.nestingLimit) return;
    throw this.error("InputError", `this is nested deeper than the nesting limit of ${this.nestingLimit}`);
  }

  leave(): void {
    this.depth--;
  }

  /** Runs a parser, turning a stack overflow into an error about nesting. */
  guarded<T>(parse: () => T): T {
    try {
      return parse();
    } catch (error: unknown) {
      if (!isStackOverflow(error)) throw error;
      const how: string = this.depth > 0 ? `${this.depth} deep, which is` : "deeper than";
      const cause = `this is nested ${how} the nesting limit on a stack of this size`;
      throw this.error("InputError", `${cause} (a larger stack allows ${this.nestingLimit})`);
    }
  }

  /** What is written between two offsets, short enough for a message. */
  excerpt(from: number, to: number = this.previousEnd): string {
    return abridged(this.text.slice(from, Math.min(to, from + 1000)).replace(/\s+/g, " "));
  }

  error(status: ReadStatus, cause: string, offset: number = this.start): ReadError {
    return errorAt(status, this.file, this.text, offset, cause);
  }

  unexpected(expected: string): ReadError {
    if (this.token === "end") {
      return this.error("SyntaxError", `expected ${expected}, but the file ends`, this.previousEnd);
    }
    const hint: string | undefined = otherNotation(this.text, this.start, this.previousStart);
    const found: string = abridged(this.text.slice(this.start, this.end));
    return this.error("SyntaxError", `expected ${expected}, found '${found}'${hint ? `: ${hint}` : ""}`);
  }

  private skipBlanks(from: number): number {
    const text: string = this.text;
    let at: number = from;
    while (at < text.length) {
      const code: number = text.charCodeAt(at);
      if (code === 32) at++;
      else if (code === NEWLINE) {
        this.line++;
        at++;
      } else if (code === 37) {
        at = text.indexOf("\n", at);
        if (at < 0) return text.length;
      } else if (code === 47 && text[at + 1] === "*") {
        const close: number = text.indexOf("*/", at + 2);
        if (close < 0) throw this.error("SyntaxError", "this block comment is never closed with */", at);
        for (; at < close + 2; at++) if (text.charCodeAt(at) === NEWLINE) this.line++;
      } else if ((code < 32 || code > 127) && WIDE_SPACE.test(text[at])) at++;
      else break;
    }
    return at;
  }

  private scan(code: number): Token {
    const { text, start } = this;
    if (code === 39) return this.quoted(code, "word");
    if (code === 34) return this.quoted(code, "object");
    if (code === 36) return this.word(text[start + 1] === "$" ? start + 1 : start, "defined");
    if (code === 96 && isUpper(text.charCodeAt(start + 1))) {
      throw this.error("Inappropriate", "back-quoted names are not supported; use single quotes");
    }
    if (isDigit(code) || ((code === 43 || code === 45) && isDigit(text.charCodeAt(start + 1)))) {
      NUMBER.lastIndex = start;
      this.value = (NUMBER.exec(text) as RegExpExecArray)[0];
      this.end = start + this.value.length;
      const after = text.charCodeAt(this.end);
      if (isLower(after) || isUpper(after) || after === 95) throw this.startsWithDigit();
      return "number";
    }
    for (const operator of OPERATORS[code] ?? []) {
      if (operator.length > 1 && !text.startsWith(operator, start)) continue;
      this.end = start + operator.length;
      return operator;
    }
    this.end = start + ((text.codePointAt(start) as number) > 0xffff ? 2 : 1);
    return "other";
  }

  private startsWithDigit(): ReadError {
    this.word(this.end, "word");
    const cause = `a name that starts with a digit needs single quotes: '${abridged(this.value)}'`;
    return this.error("SyntaxError", cause);
  }

  /** The token runs on over the letters and digits that follow `last`. */
  private word(last: number, token: Token): Token {
    const text: string = this.text;
    let at: number = last + 1;
    for (; at < text.length; at++) {
      const code: number = text.charCodeAt(at);
      if (code >= 128 || IN_WORD[code] === 0) break;
    }
    this.value = text.slice(this.start, at);
    this.end = at;
    return token;
  }

  private quoted(quote: number, token: Token): Token {
    const { text, start } = this;
    let escaped = false;
    let at: number = start + 1;
    for (let code: number = text.charCodeAt(at); code !== quote; code = text.charCodeAt(++at)) {
      if (code === NEWLINE || at >= text.length) {
        const curly: string = /[’”]/.test(text.slice(start, at)) ? "; curly quotes do not close it" : "";
        throw this.error("SyntaxError", `this quote is not closed on its line${curly}`);
      }
      if ((code < 32 && code !== 9) || code === 127) {
        throw this.error("SyntaxError", "a quoted name cannot hold a control character", at);
      }
      if (code !== BACKSLASH) continue;
      escaped = true;
      const following: number = text.charCodeAt(++at);
      if (following !== quote && following !== BACKSLASH) {
        const cause = `inside quotes, write a backslash as \\\\ and a quote as \\${text[start]}`;
        throw this.error("SyntaxError", cause, at - 1);
      }
    }
    if (at === start + 1 && token === "word")
      throw this.error("SyntaxError", "a quoted name cannot be empty");
    this.value = escaped ? text.slice(start + 1, at).replace(/\\(.)/g, "$1") : text.slice(start + 1, at);
    this.end = at + 1;
    return token;
  }
}
