/**
 * DIMACS CNF: a header `p cnf VARIABLES CLAUSES`, then clauses, each a list of integers that ends in 0.
 * Variable 7 becomes the atom `x7`, and the clauses are named `c1`, `c2`, ….
 */
import { flatClausesOf, type Problem, problemOf } from "@splitlab/logic/internal";
import { ClauseStore } from "./dimacs-clauses.js";
import { abridged, errorAt, printable, type ReadError, type ReadStatus } from "./read-error.js";

const NEWLINE = 10;
const MINUS = 45;
const ZERO = 48;

const WIDE_SPACE = /[\s\u200b]/;
/** It ends a file of DOS. */
const CTRL_Z = 26;

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** The offset of the header, if only comments stand before it. A comment starts with `c`, but so does `cnf(`. */
function findHeader(text: string): number | undefined {
  const next = /\s*(?:(c(?!nf\s*[(%/])|%)|(p)[^\S\n]+(?:w?cnf|sat|inccnf|knf))/y;
  for (let found = next.exec(text); found !== null; found = next.exec(text)) {
    if (found[2] !== undefined) return found.index + found[0].indexOf("p");
    next.lastIndex = lineEnd(text, next.lastIndex);
  }
  return undefined;
}

/** Whether `text` is DIMACS and not TPTP, whatever its file is called. */
export const isDimacs = (text: string): boolean => findHeader(text) !== undefined;

class DimacsReader {
  readonly store: ClauseStore;
  private openCount = 0;
  private openLine = 0;
  private largest = 0;
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly onWarning?: (message: string) => void,
  ) {
    this.store = new ClauseStore(file);
  }

  read(header: number): void {
    const { text } = this;
    for (let at = text.indexOf("\n"); at >= 0 && at < header; at = text.indexOf("\n", at + 1)) this.line++;
    const headerLine = this.line;
    const written = text.slice(header, Math.min(lineEnd(text, header), header + 200));
    const [, format] = written.split(/\s+/);
    if (format !== "cnf") {
      throw this.error("Inappropriate", header, `of DIMACS, only cnf is supported, not ${abridged(format)}`);
    }
    const counts = /^p\s+cnf\s+(\d+)\s+(\d+)(?!\S)/.exec(written);
    if (!counts) throw this.error("SyntaxError", header, "the header must read 'p cnf VARIABLES CLAUSES'");
    const [, variables, clauses] = counts;
    this.readClauses(header + counts[0].length);
    if (this.openCount > 0) {
      this.warn(this.openLine, "the last clause does not end in 0, so the file may be cut short");
      this.closeClause();
    }
    this.store.finish(Math.max(Number(variables), this.largest));
    if (Number(clauses) !== this.store.count) {
      this.warn(headerLine, `the header says ${clauses} clauses, but there are ${this.store.count}`);
    }
    if (Number(variables) < this.largest) {
      this.warn(headerLine, `the header says ${variables} variables, but they go up to ${this.largest}`);
    }
  }

  private readClauses(from: number): void {
    const { text } = this;
    for (let at = from; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (code === 32) at++;
      else if (code === MINUS || code === 43 || isDigit(code)) at = this.readLiteral(at);
      else if (code === NEWLINE) {
        this.line++;
        at++;
      } else if (text[at] === "c") at = lineEnd(text, at);
      else if (text[at] === "%") {
        const end = lineEnd(text, at);
        if (text.slice(at + 1, end).trim() === "" && this.endsLikeSatlib(end)) return;
        at = end;
      } else if (this.isBlank(at)) at++;
      else throw this.unexpected(at);
    }
  }

  /** SATLIB's files end in a line `%` and a line `0`, which is no empty clause. */
  private endsLikeSatlib(from: number): boolean {
    const { text } = this;
    let zeros = 0;
    for (let at = from; at < text.length; at++) {
      if (text[at] === "c") at = lineEnd(text, at);
      else if (text[at] === "0" ? ++zeros > 1 : !this.isBlank(at)) return false;
    }
    return zeros === 0 || this.openCount === 0;
  }

  /** Gives the offset after it. */
  private readLiteral(start: number): number {
    const { text } = this;
    const negative = text.charCodeAt(start) === MINUS;
    const first = isDigit(text.charCodeAt(start)) ? start : start + 1;
    let at = first;
    let value = 0;
    for (; isDigit(text.charCodeAt(at)); at++) value = value * 10 + text.charCodeAt(at) - ZERO;
    const after = text.charCodeAt(at);
    const ends = after === 32 || after === NEWLINE || at === text.length || this.isBlank(at);
    if (at === first || !ends || (value === 0 && first > start)) throw this.unexpected(start);
    if (value >= 1e15)
      throw this.error("InputError", start, "a variable's number may have at most 15 digits");
    if (this.openCount === 0) this.openLine = this.line;
    if (value === 0) this.closeClause();
    else {
      this.openCount++;
      this.largest = Math.max(this.largest, value);
      this.store.addLiteral(value, negative);
    }
    return at;
  }

  private closeClause(): void {
    this.store.closeClause(this.openLine);
    this.openCount = 0;
  }

  private isBlank(at: number): boolean {
    return this.text.charCodeAt(at) === CTRL_Z || WIDE_SPACE.test(this.text[at]);
  }

  private unexpected(at: number): ReadError {
    const [word] = this.text.slice(at, at + 100).split(/\s/);
    if (/^([ae]|x-?\d*)$/.test(word)) {
      const what = word.startsWith("x") ? "XOR clauses" : "the quantifiers of QDIMACS";
      return this.error("Inappropriate", at, `${what} are not supported`);
    }
    const hint = word === "p" ? ": a file has one header" : "";
    const cause = `expected an integer, or 0 to end the clause, found '${abridged(word)}'${hint}`;
    return this.error("SyntaxError", at, cause);
  }

  private error(status: ReadStatus, offset: number, cause: string): ReadError {
    return errorAt(status, this.file, this.text, offset, cause);
  }

  private warn(line: number, cause: string): void {
    this.onWarning?.(printable(`${this.file}:${line}: ${cause}`));
  }
}

/** The clauses of a text that `isDimacs`. Throws `ReadError`. */
export function readDimacsProblem(
  text: string,
  name: string,
  file: string,
  onWarning?: (message: string) => void,
): Problem {
  const reader = new DimacsReader(text, file, onWarning);
  reader.read(findHeader(text) ?? 0);
  // The engine keeps the subject of the last match, which would be the whole text.
  /^/.test("");
  return problemOf(name, reader.store);
}

/** The number of the last variable of a DIMACS problem, whether a clause has it or not. Undefined for any other problem. */
export const declaredVariables = (problem: Problem): number | undefined => flatClausesOf(problem)?.variables;
