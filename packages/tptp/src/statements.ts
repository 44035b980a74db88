/** The statements of one file: annotated formulas and include directives. */
import type { Formula, SymbolId, TermBank } from "@splitlab/logic/internal";
import type { GuessListener } from "./connectives.js";
import { TypeParser } from "./declarations.js";
import { decodeText } from "./decode.js";
import { FormulaParser, type Vocabulary } from "./formula-parser.js";
import { type GeneralTerm, parseGeneralTerm } from "./general-terms.js";
import { Interning } from "./interning.js";
import { Lexer } from "./lexer.js";
import { LIMITS } from "./limits.js";
import { MixedParser } from "./mixed/parser.js";
import type { Syntax } from "./mixed/syntax.js";
import { otherFormat } from "./near-miss.js";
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
  /** A formula of THF, or of TXF that is not TF0. Without this, they are refused. */
  mixed?(syntax: Syntax, isThf: boolean, role: string, heading: Heading): void;
  /** `symbol` is undefined for a sort. */
  declaration?(symbol: SymbolId | undefined, heading: Heading): void;
  include(include: Include, nameOffset: number): void;
}

type Language = "cnf" | "fof" | "tcf" | "tff" | "thf";

const isLanguage = (word: string): word is Language =>
  word === "cnf" || word === "fof" || word === "tff" || word === "tcf" || word === "thf";

export function parseStatements(lexer: Lexer, vocabulary: Vocabulary, handler: StatementHandler): void {
  const parser: Parsers = new Parsers(lexer, vocabulary, handler);
  const first: number = lexer.start;
  lexer.guarded((): void => {
    while (!lexer.is("end")) {
      const keyword: string = lexer.is("word") ? lexer.value : "";
      if (keyword === "tpi" || (keyword === "thf" && handler.mixed === undefined))
        throw lexer.error("Inappropriate", `${keyword} is not supported${keyword === "thf" ? " here" : ""}`);
      if (isLanguage(keyword)) parseAnnotated(lexer, parser, vocabulary.typing, keyword, handler);
      else if (keyword === "include") parseInclude(lexer, handler);
      else {
        const format: string | undefined = lexer.start === first ? otherFormat(lexer.text, first) : undefined;
        throw format ? lexer.error("SyntaxError", format) : lexer.unexpected("fof, cnf, tff, thf or include");
      }
    }
  });
}

/** Gives each formula to the parser of its language. */
class Parsers {
  private readonly plain: FormulaParser;
  /** Where the last guess ended that was told. TXF is read twice up to where it shows. */
  private guessedUpTo: number = 0;
  private readonly onGuess: GuessListener | undefined;

  constructor(
    private readonly lexer: Lexer,
    private readonly vocabulary: Vocabulary,
    private readonly handler: StatementHandler,
  ) {
    this.onGuess =
      handler.onGuess &&
      ((line: number, cause: string): void => {
        if (lexer.previousEnd > this.guessedUpTo) handler.onGuess?.(line, cause);
        this.guessedUpTo = Math.max(this.guessedUpTo, lexer.previousEnd);
      });
    this.plain = new FormulaParser(lexer, vocabulary, this.onGuess);
  }

  parse(written: Language): { formula?: Formula; syntax?: Syntax } {
    const { plain, handler } = this;
    if (written === "cnf") return { formula: plain.cnf() };
    if (written === "tcf") return { formula: plain.tcf() };
    if (written === "fof" || handler.mixed === undefined)
      return { formula: plain.fof(handler.closed, written === "tff") };
    const formula: Formula | undefined = written === "tff" ? plain.unmixed() : undefined;
    if (formula !== undefined) return { formula };
    return {
      syntax: new MixedParser(this.lexer, this.vocabulary.typing, written === "thf", this.onGuess).formula(),
    };
  }
}

function parseAnnotated(
  lexer: Lexer,
  parser: Parsers,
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
  const declares = role === "type" && written !== "cnf" && written !== "fof";
  const symbol = declares ? new TypeParser(lexer, typing, written === "thf").declaration() : undefined;
  const { formula, syntax } = declares ? {} : parser.parse(written);
  const source: GeneralTerm | undefined = lexer.accept(",") ? parseGeneralTerm(lexer) : undefined;
  const hasInfo: boolean = lexer.accept(",");
  if (hasInfo && !lexer.is("[")) throw lexer.unexpected("a list of useful information");
  const usefulInfo: GeneralTerm | undefined = hasInfo ? parseGeneralTerm(lexer) : undefined;
  parseEnd(lexer, source === undefined && !declares ? "a connective or ')'" : "')'");
  const heading: Heading = { name, label, line, roleOffset };
  const language = written === "cnf" || written === "tcf" ? "cnf" : "fof";
  if (syntax !== undefined) handler.mixed?.(syntax, written === "thf", role, heading);
  else if (formula === undefined) handler.declaration?.(symbol, heading);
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
  const interning = new Interning();
  const vocabulary = { bank, variables, typing: new Typing(bank.signature, true) };
  parseStatements(lexer, vocabulary, {
    closed: false,
    formula(annotated: AnnotatedFormula): void {
      formulas.push(interning.of(annotated));
    },
    include(_include: Include, offset: number): void {
      throw lexer.error("InputError", "a certificate cannot include other files", offset);
    },
  });
  vocabulary.typing.declareDefaults();
  return formulas;
}
