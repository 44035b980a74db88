/** The statements of one file: annotated formulas and include directives. */
import type { Formula, TermBank } from "@splitlab/logic/internal";
import { decodeText } from "./decode.js";
import { FormulaParser } from "./formula-parser.js";
import { type GeneralTerm, parseGeneralTerm } from "./general-terms.js";
import { Lexer } from "./lexer.js";
import { LIMITS } from "./limits.js";
import { otherFormat } from "./near-miss.js";

/** A `cnf(...)` or `fof(...)` statement. A clause is a literal, or an `or` of literals. */
export interface AnnotatedFormula {
  readonly name: string;
  readonly language: "cnf" | "fof";
  /** Any word, without its subrole. */
  readonly role: string;
  readonly subrole: GeneralTerm | undefined;
  readonly formula: Formula;
  readonly line: number;
  readonly source: GeneralTerm | undefined;
  readonly usefulInfo: GeneralTerm | undefined;
}

export interface Include {
  readonly name: string;
  /** Undefined where every formula is wanted. */
  readonly selection: ReadonlySet<string> | undefined;
}

/** Each offset is where an error about the role or the included name should point. */
export interface StatementHandler {
  /** Whether a `fof` formula must be closed. */
  readonly closed: boolean;
  formula(annotated: AnnotatedFormula, roleOffset: number): void;
  include(include: Include, nameOffset: number): void;
}

const OTHER_LANGUAGES: ReadonlySet<string> = new Set(["tff", "thf", "tcf", "tpi"]);

export function parseStatements(
  lexer: Lexer,
  bank: TermBank,
  variables: Map<string, number>,
  handler: StatementHandler,
): void {
  const parser = new FormulaParser(lexer, bank, variables);
  const first: number = lexer.start;
  lexer.guarded((): void => {
    while (!lexer.is("end")) {
      const keyword: string = lexer.is("word") ? lexer.value : "";
      if (keyword === "cnf" || keyword === "fof") parseAnnotated(lexer, parser, keyword, handler);
      else if (keyword === "include") parseInclude(lexer, handler);
      else if (OTHER_LANGUAGES.has(keyword)) {
        throw lexer.error("Inappropriate", `${keyword} is not supported; only untyped cnf and fof are`);
      } else {
        const format: string | undefined = lexer.start === first ? otherFormat(lexer.text, first) : undefined;
        throw format ? lexer.error("SyntaxError", format) : lexer.unexpected("fof, cnf or include");
      }
    }
  });
}

function parseAnnotated(
  lexer: Lexer,
  parser: FormulaParser,
  language: "cnf" | "fof",
  handler: StatementHandler,
): void {
  const line: number = lexer.line;
  lexer.next();
  lexer.expect("(");
  const name: string = parseName(lexer);
  lexer.expect(",", "',' and a role after the name");
  if (!lexer.is("word")) throw lexer.unexpected("a role in lower case, such as axiom or conjecture");
  const roleOffset: number = lexer.start;
  const role: string = lexer.take();
  const subrole: GeneralTerm | undefined = parseSubrole(lexer);
  lexer.expect(",", "',' after the role, as in fof(name, axiom, formula)");
  const formula: Formula = language === "cnf" ? parser.cnf() : parser.fof(handler.closed);
  const source: GeneralTerm | undefined = lexer.accept(",") ? parseGeneralTerm(lexer) : undefined;
  const hasInfo: boolean = lexer.accept(",");
  if (hasInfo && !lexer.is("[")) throw lexer.unexpected("a list of useful information");
  const usefulInfo: GeneralTerm | undefined = hasInfo ? parseGeneralTerm(lexer) : undefined;
  parseEnd(lexer, source === undefined ? "a connective or ')'" : "')'");
  handler.formula({ name, language, role, subrole, formula, line, source, usefulInfo }, roleOffset);
}

function parseSubrole(lexer: Lexer): GeneralTerm | undefined {
  if (lexer.accept("-")) return parseGeneralTerm(lexer);
  if (!lexer.is("number") || !lexer.value.startsWith("-")) return undefined;
  return { kind: "number", name: lexer.take().slice(1), args: [] };
}

function parseInclude(lexer: Lexer, handler: StatementHandler): void {
  lexer.next();
  lexer.expect("(");
  if (!lexer.is("word")) throw lexer.unexpected("a file name in single quotes");
  const nameOffset: number = lexer.start;
  const name: string = lexer.take();
  let selection: Set<string> | undefined;
  if (lexer.accept(",") && !lexer.accept("*")) {
    selection = new Set();
    lexer.expect("[", "a list of formula names, or '*'");
    do selection.add(parseName(lexer));
    while (lexer.accept(","));
    lexer.expect("]", "',' or ']'");
  }
  if (lexer.is(",")) throw lexer.error("Inappropriate", "including into a name space is not supported");
  parseEnd(lexer, "')' after a file name in single quotes");
  handler.include({ name, selection }, nameOffset);
}

function parseName(lexer: Lexer): string {
  if (lexer.is("word") || (lexer.is("number") && /^[+-]?\d+$/.test(lexer.value))) return lexer.take();
  throw lexer.unexpected("a formula name that starts with a small letter, is quoted, or is an integer");
}

function parseEnd(lexer: Lexer, expected: string): void {
  lexer.expect(")", expected);
  if (lexer.accept(".")) return;
  if (lexer.is(")")) throw lexer.error("SyntaxError", "this ')' closes no bracket");
  throw lexer.error("SyntaxError", "missing full stop: a statement ends with ').'", lexer.previousEnd);
}

/**
 * The annotated formulas of a certificate, with any roles and with free variables allowed. A variable
 * name has one number throughout, which is added to `variables`. Throws `ReadError`.
 */
export function readAnnotated(
  text: string | Uint8Array,
  bank: TermBank,
  file: string,
  variables: Map<string, number> = new Map(),
): AnnotatedFormula[] {
  const lexer = new Lexer(decodeText(text, file), file, LIMITS.certificateNesting);
  const formulas: AnnotatedFormula[] = [];
  parseStatements(lexer, bank, variables, {
    closed: false,
    formula(annotated: AnnotatedFormula): void {
      formulas.push(annotated);
    },
    include(_include: Include, offset: number): void {
      throw lexer.error("InputError", "a certificate cannot include other files", offset);
    },
  });
  return formulas;
}
