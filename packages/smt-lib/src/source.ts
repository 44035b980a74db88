/** A script's text, as S-expressions that know where they stand. */
import type { ReadError } from "@splitlab/tptp";
import { abridged, errorAt, isStackOverflow, LIMITS } from "@splitlab/tptp/internal";

interface Placed {
  readonly start: number;
  readonly end: number;
}

/** `text` is a symbol without its bars, and anything else as it is written. */
export interface Token extends Placed {
  readonly kind: "symbol" | "reserved" | "keyword" | "number" | "bits" | "string";
  readonly text: string;
}

export interface List extends Placed {
  readonly kind: "list";
  readonly items: readonly Syntax[];
}

export type Syntax = Token | List;

/** The standard also reserves the names of commands. Those are harmless as symbols, and tools write them. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set("! _ as let forall exists match par".split(" "));

const BLANKS = /[\s\u200b]*/y;
/** All up to the next delimiter, so that `12ab` is one faulty token and not two good ones. */
const WORD = /[^\s\u200b()|";]+/y;
const NOT_IN_SYMBOL = /[^\w~!@$%^&*+=<>.?/-]/u;
/** It ends a file of DOS. */
const CTRL_Z = "\u001a";

/** Whether `name` can be written without bars, reserved words apart. */
export const isSimple = (name: string): boolean => /^\D/.test(name) && !NOT_IN_SYMBOL.test(name);

/** The offset of the first character from `from` on that is neither blank nor in a comment. */
export function skipBlanks(text: string, from: number): number {
  for (let at: number = from; ; ) {
    BLANKS.lastIndex = at;
    BLANKS.test(text);
    at = BLANKS.lastIndex;
    if (text[at] !== ";") return at;
    at = text.indexOf("\n", at);
    if (at < 0) return text.length;
  }
}

export class Source {
  /** Where the latest command starts. */
  lastStart: number = 0;
  private at: number = 0;
  private line: number = 1;
  private lineEnd: number;

  /** Every line of `text` ends in "\n". */
  constructor(
    readonly text: string,
    readonly file: string,
  ) {
    this.lineEnd = text.indexOf("\n");
  }

  /** The next command, or undefined at the end. Nothing after it is looked at. */
  next(): List | undefined {
    const { text } = this;
    const open: { start: number; items: Syntax[] }[] = [];
    for (;;) {
      const start: number = skipBlanks(text, this.at);
      this.at = start + 1;
      if (start >= text.length || (start === text.length - 1 && text[start] === CTRL_Z)) {
        if (open.length === 0) return undefined;
        throw this.error("SyntaxError", "this '(' is never closed", open[0]);
      }
      if (text[start] === "(") {
        if (open.push({ start, items: [] }) <= LIMITS.nesting) continue;
        const cause = `this is nested deeper than the nesting limit of ${LIMITS.nesting}`;
        throw this.error("InputError", cause, { start });
      }
      const closed = text[start] === ")" ? open.pop() : undefined;
      const item: Syntax = closed
        ? { kind: "list", items: closed.items, start: closed.start, end: this.at }
        : this.token(start);
      if (open.length > 0) {
        open[open.length - 1].items.push(item);
        continue;
      }
      if (item.kind !== "list") throw this.unexpected("a command in brackets", item);
      this.lastStart = item.start;
      return item;
    }
  }

  /** Runs a reader, turning a stack overflow into an error about nesting. */
  guarded<T>(read: () => T): T {
    try {
      return read();
    } catch (error: unknown) {
      if (!isStackOverflow(error)) throw error;
      const cause = "this is nested deeper than the nesting limit on a stack of this size";
      const larger = `a larger stack allows ${LIMITS.nesting}`;
      throw this.error("InputError", `${cause} (${larger})`, { start: this.lastStart });
    }
  }

  textOf({ start, end }: Syntax): string {
    return this.text.slice(start, end);
  }

  /** The line of `syntax`, which must not come before what was last asked about. */
  lineOf(syntax: Syntax): number {
    for (; this.lineEnd >= 0 && this.lineEnd < syntax.start; this.line++)
      this.lineEnd = this.text.indexOf("\n", this.lineEnd + 1);
    return this.line;
  }

  /** As it is written, short enough for a message. */
  excerpt({ start, end }: Syntax): string {
    return abridged(this.text.slice(start, Math.min(end, start + 1000)).replace(/\s+/g, " "));
  }

  error(status: ReadError["status"], cause: string, { start }: { readonly start: number }): ReadError {
    return errorAt(status, this.file, this.text, start, cause);
  }

  unexpected(expected: string, found: Syntax): ReadError {
    return this.error("SyntaxError", `expected ${expected}, found '${this.excerpt(found)}'`, found);
  }

  /** The items of a list that must have the `form` shown, with from `least` to `most` of them. */
  items(syntax: Syntax, form: string, least = 0, most: number = least || Infinity): readonly Syntax[] {
    if (syntax.kind === "list" && syntax.items.length >= least && syntax.items.length <= most)
      return syntax.items;
    throw this.unexpected(form, syntax);
  }

  symbol(syntax: Syntax): string {
    if (syntax.kind === "symbol") return syntax.text;
    if (syntax.kind !== "reserved") throw this.unexpected("a symbol", syntax);
    const cause = `${syntax.text} is a reserved word; as a symbol it is written |${syntax.text}|`;
    throw this.error("SyntaxError", cause, syntax);
  }

  numeral(syntax: Syntax): number {
    if (syntax.kind === "number" && /^\d{1,15}$/.test(syntax.text)) return Number(syntax.text);
    throw this.unexpected("a whole number of at most 15 digits", syntax);
  }

  private token(start: number): Token {
    const { text } = this;
    if (text[start] === ")") throw this.error("SyntaxError", "this ')' closes no bracket", { start });
    if (text[start] === "|") return this.quotedSymbol(start);
    if (text[start] === '"') return this.string(start);
    WORD.lastIndex = start;
    WORD.test(text);
    this.at = WORD.lastIndex;
    const word: string = text.slice(start, this.at);
    return { kind: this.kindOf(word, start), text: word, start, end: this.at };
  }

  private kindOf(word: string, start: number): Token["kind"] {
    if (isSimple(word)) return RESERVED_WORDS.has(word) ? "reserved" : "symbol";
    if (/^\d+(\.\d+)?$/.test(word)) return "number";
    if (/^#(b[01]+|x[\da-fA-F]+)$/.test(word)) return "bits";
    const name: string = word.replace(/^:(?=.)/, "");
    const odd: string | undefined = NOT_IN_SYMBOL.exec(name)?.[0];
    if (odd === undefined && name !== word) return "keyword";
    const fault: string = odd === undefined ? "starts with a digit" : `holds '${odd}'`;
    const cause: string = /[“”„]/.test(word)
      ? 'curly quotes are not SMT-LIB; use straight ones, "'
      : `a symbol that ${fault} needs bars: |${abridged(word)}|`;
    throw this.error("SyntaxError", cause, { start });
  }

  private quotedSymbol(start: number): Token {
    const close: number = this.text.indexOf("|", start + 1);
    if (close < 0) throw this.error("SyntaxError", "this '|' is never closed", { start });
    // The standard allows no backslash at all. Only this one is read in two ways.
    if (this.text[close - 1] === "\\")
      throw this.error("SyntaxError", "a backslash cannot escape a '|' in SMT-LIB 2.6", { start: close - 1 });
    this.at = close + 1;
    return { kind: "symbol", text: this.text.slice(start + 1, close), start, end: this.at };
  }

  /** Two quotes in a row stand for one. */
  private string(start: number): Token {
    const { text } = this;
    let close: number = text.indexOf('"', start + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close < 0) throw this.error("SyntaxError", "this string is never closed", { start });
    this.at = close + 1;
    return { kind: "string", text: text.slice(start, this.at), start, end: this.at };
  }
}
