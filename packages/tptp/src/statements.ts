/** The statements of one file: annotated formulas and include directives. */
import type { Formula, SymbolId, TermBank } from "@splitlab/logic/internal";
import { parseDeclaration } from "./declarations.js";
import { decodeText } from "./decode.js";
import { FormulaParser, type GuessListener, type Vocabulary } from "./formula-parser.js";
import { type GeneralTerm, parseGeneralTerm } from "./general-terms.js";
import { Lexer } from "./lexer.js";
import { LIMITS } from "./limits.js";
import { otherFormat } from "./near-miss.js";
import { Sharing } from "./sharing.js";
import { Typing } from "./typing.js";

/** A statement with a formula, in which `tcf` counts as `cnf`, and `tff` as `fof`. A clause is a literal, or an `or` of literals. */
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
  /** Labels, as a `Heading` has them. Undefined where every formula is wanted. */
  readonly selection: ReadonlySet<string> | undefined;
}

/** How a statement starts. */
export interface Heading {
  readonly name: string;
  /** The name as an include selects it, where the integer `1` is not the word `'1'`. */
  readonly label: string;
  readonly line: number;
  readonly roleOffset: number;
}

/** Each offset is where an error about the role or the included name should point. */
export interface StatementHandler {
  /** Whether a `fof` formula must be closed. */
  readonly closed: boolean;
  readonly onGuess?: GuessListener;
  formula(annotated: AnnotatedFormula, heading: Heading): void;
  /** `symbol` is undefined for a sort. */
  declaration?(symbol: SymbolId | undefined, heading: Heading): void;
  include(include: Include, nameOffset: number): void;
}

type Language = "cnf" | "fof" | "tcf" | "tff";

const isLanguage = (word: string): word is Language =>
  word === "cnf" || word === "fof" || word === "tff" || word === "tcf";

export function parseStatements(lexer: Lexer, vocabulary: Vocabulary, handler: StatementHandler): void {
  const parser = new FormulaParser(lexer, vocabulary, handler.onGuess);
  const first: number = lexer.start;
  lexer.guarded((): void => {
    while (!lexer.is("end")) {
      const keyword: string = lexer.is("word") ? lexer.value : "";
      if (isLanguage(keyword)) parseAnnotated(lexer, parser, vocabulary.typing, keyword, handler);
      else if (keyword === "include") parseInclude(lexer, handler);
      else if (keyword === "thf" || keyword === "tpi") {
        throw lexer.error("Inappropriate", `${keyword} is not supported; only cnf, fof, tff and tcf are`);
      } else {
        const format: string | undefined = lexer.start === first ? otherFormat(lexer.text, first) : undefined;
        throw format ? lexer.error("SyntaxError", format) : lexer.unexpected("fof, cnf, tff or include");
      }
    }
  });
}

function parseFormula(parser: FormulaParser, written: Language, closed: boolean): Formula {
  if (written === "cnf") return parser.cnf();
  return written === "tcf" ? parser.tcf() : parser.fof(closed, written === "tff");
}

function parseAnnotated(
  lexer: Lexer,
  parser: FormulaParser,
  typing: Typing,
  written: Language,
  handler: StatementHandler,
): void {
  const line: number = lexer.line;
  lexer.next();
  lexer.expect("(");
  const { value: name } = lexer;
  const label: string = parseLabel(lexer);
  lexer.expect(",", "',' and a role after the name");
  if (!lexer.is("word")) throw lexer.unexpected("a role in lower case, such as axiom or conjecture");
  const roleOffset: number = lexer.start;
  const role: string = lexer.take();
  if (role === "logic") throw lexer.error("Inappropriate", "only classical logic is supported", roleOffset);
  const subrole: GeneralTerm | undefined = parseSubrole(lexer);
  if (subrole !== undefined) checkSubrole(lexer, role, subrole, roleOffset);
  lexer.expect(",", "',' after the role, as in fof(name, axiom, formula)");
  const declares = role === "type" && (written === "tff" || written === "tcf");
  const symbol: SymbolId | undefined = declares ? parseDeclaration(lexer, typing) : undefined;
  const formula = declares ? undefined : parseFormula(parser, written, handler.closed);
  const source: GeneralTerm | undefined = lexer.accept(",") ? parseGeneralTerm(lexer) : undefined;
  const hasInfo: boolean = lexer.accept(",");
  if (hasInfo && !lexer.is("[")) throw lexer.unexpected("a list of useful information");
  const usefulInfo: GeneralTerm | undefined = hasInfo ? parseGeneralTerm(lexer) : undefined;
  parseEnd(lexer, source === undefined && !declares ? "a connective or ')'" : "')'");
  const heading: Heading = { name, label, line, roleOffset };
  const language = written === "cnf" || written === "tcf" ? "cnf" : "fof";
  if (formula === undefined) handler.declaration?.(symbol, heading);
  else handler.formula({ name, language, role, subrole, formula, line, source, usefulInfo }, heading);
}

/** TPTP gives some subroles of `type` a meaning, and may give others one. Those of a formula only describe it. */
function checkSubrole(lexer: Lexer, role: string, subrole: GeneralTerm, offset: number): void {
  const isDatatype: boolean = /^(co)?datatype(_constructor)?$/.test(subrole.name);
  if (role !== "type" && !isDatatype) return;
  const reason: string = isDatatype
    ? "there are no datatypes"
    : "a subrole may change what a declaration means";
  throw lexer.error(
    "Inappropriate",
    `the role ${lexer.excerpt(offset)} is not supported, as ${reason}`,
    offset,
  );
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
    do selection.add(parseLabel(lexer));
    while (lexer.accept(","));
    lexer.expect("]", "',' or ']'");
  }
  if (lexer.is(",")) throw lexer.error("Inappropriate", "including into a name space is not supported");
  parseEnd(lexer, "')' after a file name in single quotes");
  handler.include({ name, selection }, nameOffset);
}

function parseLabel(lexer: Lexer): string {
  if (lexer.is("word")) return `'${lexer.take()}'`;
  if (lexer.is("number") && /^[+-]?\d+$/.test(lexer.value)) return lexer.take();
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
 * name has one number throughout, which is added to `variables`. It may declare the types of new symbols,
 * which are added to the bank's, but no sort. Throws `ReadError`.
 */
export function readAnnotated(
  text: string | Uint8Array,
  bank: TermBank,
  file: string,
  variables: Map<string, number> = new Map(),
): AnnotatedFormula[] {
  const lexer = new Lexer(decodeText(text, file), file, LIMITS.certificateNesting);
  const formulas: AnnotatedFormula[] = [];
  const sharing = new Sharing();
  const vocabulary = { bank, variables, typing: new Typing(bank.signature, true) };
  parseStatements(lexer, vocabulary, {
    closed: false,
    formula(annotated: AnnotatedFormula): void {
      formulas.push(sharing.of(annotated));
    },
    include(_include: Include, offset: number): void {
      throw lexer.error("InputError", "a certificate cannot include other files", offset);
    },
  });
  vocabulary.typing.declareDefaults();
  return formulas;
}
