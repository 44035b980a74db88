/** A problem is its file's formulas, with roles checked and includes followed. */
import { Expressions } from "@splitlab/expressions/internal";
import {
  type InputFormula,
  type Problem,
  printSymbol,
  RESERVED,
  type SymbolId,
  symbolsOfProblem,
  TermBank,
  withOwnSymbols,
} from "@splitlab/logic/internal";
import { type Declaration, objectAxioms } from "./declared-objects.js";
import { decodeText } from "./decode.js";
import { isDimacs, readDimacsProblem } from "./dimacs.js";
import { Lexer } from "./lexer.js";
import { LIMITS, megabytes } from "./limits.js";
import { MixedReader } from "./mixed/reader.js";
import type { Syntax } from "./mixed/syntax.js";
import { type MixedFormula, unmix } from "./mixed/unmix.js";
import { abridged, printable, type ReadError } from "./read-error.js";
import { type AnnotatedFormula, type Heading, type Include, parseStatements } from "./statements.js";
import { Typing } from "./typing.js";

/**
 * Finds the file that `include(name)` means in the file `from`. Gives its content and a `file` that is
 * the same however it was reached, or else the list of places tried.
 */
export type IncludeResolver = (
  name: string,
  from: string,
) => { readonly file: string; readonly content: string | Uint8Array } | readonly string[];

/** What `readProblem` needs besides the text. */
export interface ReadOptions {
  /** The problem's name in status lines. By default the file's name without `.p` and `.gz`, or `problem`. */
  readonly name?: string;
  /** The file's name, for messages and for `include`. */
  readonly file?: string;
  /** Without it, an include directive is an error. */
  readonly include?: IncludeResolver;
  /** Told of anything that was read on a guess. The message starts with the file and line. */
  readonly onWarning?: (message: string) => void;
}

const ROLES: ReadonlySet<string> = new Set(
  "axiom hypothesis definition assumption lemma theorem corollary plain conjecture negated_conjecture question unknown".split(
    " ",
  ),
);

/** TPTP roles whose formulas are neither premises nor conjectures. */
const OTHER_ROLES: ReadonlySet<string> = new Set(
  "type interpretation fi_domain fi_functors fi_predicates answer".split(" "),
);

/** A file that lacks brackets throughout gets this many warnings of it. */
const MOST_GUESSES_SHOWN = 10;

/** What an include can select. The declaration of a sort has neither a formula nor a symbol. */
interface Statement {
  readonly label: string;
  readonly formula?: InputFormula | MixedFormula;
  readonly declaration?: Declaration;
}

const withQuestion = <Input extends { readonly role: string }>(input: Input): Input =>
  input.role === "question" ? { ...input, role: "conjecture", question: true } : input;

/** An included file, and the bytes of it and of all that it includes. */
interface Loaded {
  readonly statements: readonly Statement[];
  readonly size: number;
}

class ProblemReader {
  readonly bank = new TermBank();
  /** Whether an include left formulas out, whose symbols are in the bank all the same. */
  leftOut = false;
  readonly typing = new Typing(this.bank.signature, false);
  /** Every declaration of a symbol, whether or not an include left it out. */
  readonly declarations: Declaration[] = [];
  private readonly expressions: Expressions = new Expressions(this.bank.signature);
  private guesses = 0;
  private readonly variables = new Map<string, number>();
  private readonly loaded = new Map<string, Loaded>();
  private readonly open: string[] = [];
  private includeCount = 0;
  private includedSize = 0;

  constructor(private readonly options: ReadOptions) {}

  read(text: string, file: string): Statement[] {
    const lexer = new Lexer(text, file, LIMITS.nesting);
    const statements: Statement[] = [];
    const included: Set<Statement> = new Set();
    const { bank, variables, typing } = this;
    this.open.push(file);
    parseStatements(
      lexer,
      { bank, variables, typing },
      {
        closed: true,
        onGuess: (line: number, cause: string): void => this.warnOfGuess(file, line, cause),
        formula: (
          { name, language, role, formula, line }: AnnotatedFormula,
          { label, roleOffset }: Heading,
        ): void => {
          this.checkRole(role, line, lexer, roleOffset);
          statements.push({ label, formula: withQuestion({ name, language, role, formula, file, line }) });
        },
        mixed: (
          syntax: Syntax,
          isThf: boolean,
          role: string,
          { name, label, line, roleOffset }: Heading,
        ): void => {
          this.checkRole(role, line, lexer, roleOffset);
          const reader: MixedReader = new MixedReader(lexer, bank.signature, typing, this.expressions, isThf);
          const expression = reader.formula(syntax);
          const { objects } = reader;
          statements.push({ label, formula: withQuestion({ name, role, expression, objects, file, line }) });
        },
        declaration: (symbol: SymbolId | undefined, { name, label, line }: Heading): void => {
          const declaration: Declaration | undefined =
            symbol === undefined ? undefined : { name, file, line, symbol };
          if (declaration !== undefined) this.declarations.push(declaration);
          statements.push({ label, declaration });
        },
        include: (include: Include, offset: number): void => {
          const refuse = (cause: string): ReadError => lexer.error("InputError", cause, offset);
          this.leftOut ||= include.selection !== undefined;
          for (const statement of selected(this.load(include.name, file, refuse), include, refuse)) {
            if (!included.has(statement)) statements.push(statement);
            included.add(statement);
          }
        },
      },
    );
    this.open.pop();
    return statements;
  }

  private warnOfGuess(file: string, line: number, cause: string): void {
    if (++this.guesses > MOST_GUESSES_SHOWN) return;
    const last =
      this.guesses === MOST_GUESSES_SHOWN ? "; any further ones are read alike, with no warning" : "";
    this.options.onWarning?.(printable(`${file}:${line}: ${cause}${last}`));
  }

  private checkRole(role: string, line: number, lexer: Lexer, offset: number): void {
    if (OTHER_ROLES.has(role)) {
      throw lexer.error("Inappropriate", `the role ${role} marks neither a premise nor a conjecture`, offset);
    }
    if (!ROLES.has(role)) {
      const cause = `'${abridged(role)}' is not a role; use one of ${[...ROLES].join(", ")}`;
      throw lexer.error("InputError", cause, offset);
    }
    if (role === "unknown") {
      this.options.onWarning?.(printable(`${lexer.file}:${line}: the role unknown is read as axiom`));
    }
  }

  private load(name: string, from: string, refuse: (cause: string) => ReadError): readonly Statement[] {
    if (this.options.include === undefined) {
      throw refuse(`cannot include '${name}': pass readProblem an include option that finds files`);
    }
    if (++this.includeCount > LIMITS.includeCount) {
      throw refuse(`there are more includes than the include count limit of ${LIMITS.includeCount}`);
    }
    const found: ReturnType<IncludeResolver> = this.options.include(name, from);
    if (!("content" in found)) {
      const tried: string = found.length > 0 ? `; tried ${found.join(", ")}` : "";
      throw refuse(
        `cannot find the included file '${name}'${tried}. Put it beside this file, or set $TPTP to the folder that it is under`,
      );
    }
    const { file, content } = found;
    if (this.open.includes(file)) {
      const cycle: string[] = [...this.open.slice(this.open.indexOf(file)), file];
      throw refuse(`the includes form a cycle: ${cycle.join(" includes ")}`);
    }
    if (this.open.length > LIMITS.includeDepth) {
      throw refuse(`includes are nested deeper than the include depth limit of ${LIMITS.includeDepth}`);
    }
    const before: number = this.includedSize;
    const known: Loaded | undefined = this.loaded.get(file);
    this.includedSize += known?.size ?? content.length;
    if (this.includedSize > LIMITS.includedSize) {
      throw refuse(`the included files exceed the included size limit of ${megabytes(LIMITS.includedSize)}`);
    }
    if (known !== undefined) return known.statements;
    const statements: Statement[] = this.read(decodeText(content, file), file);
    this.loaded.set(file, { statements, size: this.includedSize - before });
    return statements;
  }
}

function selected(
  statements: readonly Statement[],
  { name, selection }: Include,
  refuse: (cause: string) => ReadError,
): readonly Statement[] {
  if (selection === undefined) return statements;
  const kept: Statement[] = statements.filter(({ label }: Statement): boolean => selection.has(label));
  const present: Set<string> = new Set(kept.map(({ label }: Statement): string => label));
  for (const wanted of selection) {
    if (!present.has(wanted)) throw refuse(`'${name}' has no formula named ${abridged(wanted)}`);
  }
  return kept;
}

/** The declarations that count: those that are `kept`, and, with a warning, those that a formula cannot do without. */
function declarationsOf(
  problem: Problem,
  kept: readonly Declaration[],
  all: readonly Declaration[],
  { onWarning }: ReadOptions,
): Declaration[] {
  const missing: Set<SymbolId> = symbolsOfProblem(problem);
  for (const { symbol } of kept) missing.delete(symbol);
  const needed: Declaration[] = all.filter(({ symbol }: Declaration): boolean => missing.delete(symbol));
  if (needed.length > 0 && problem.bank.signature.sorting !== undefined) {
    const [{ file, line, symbol }] = needed;
    const cause = `an include leaves out this declaration of ${abridged(printSymbol(problem.bank, symbol))}; it holds all the same, as do any others`;
    onWarning?.(printable(`${file}:${line}: ${cause}`));
  }
  return [...kept, ...needed];
}

const nameOf = (file: string): string => file.replace(/^.*[\\/]/s, "").replace(/(\.p)?(\.gz)?$/i, "");

/**
 * Reads a problem in TPTP's CNF, FOF, TF0, TCF, TXF or first-order THF, or in DIMACS CNF, from text or from bytes in UTF-8, UTF-16 or Windows-1252.
 * Throws `ReadError` if it cannot.
 */
export function readProblem(text: string | Uint8Array, options: ReadOptions = {}): Problem {
  const name: string = options.name ?? (nameOf(options.file ?? "") || "problem");
  const file = options.file ?? name;
  const decoded = decodeText(text, file);
  if (isDimacs(decoded)) return readDimacsProblem(decoded, name, file, options.onWarning);
  const reader = new ProblemReader(options);
  const { bank, typing } = reader;
  const stated: (InputFormula | MixedFormula)[] = [];
  const kept: Declaration[] = [];
  for (const { formula, declaration } of reader.read(decoded, file)) {
    if (formula !== undefined) stated.push(formula);
    if (declaration !== undefined) kept.push(declaration);
  }
  const { formulas: written, ...rest } = unmix(bank, stated, typing.hasBooleanArguments);
  const declarations: Declaration[] = reader.leftOut
    ? declarationsOf({ name, bank, formulas: written }, kept, reader.declarations, options)
    : kept;
  const { names, kinds } = bank.signature;
  const objects: Declaration[] = declarations.filter(
    ({ symbol }: Declaration): boolean => kinds[symbol] === "object" || names[symbol].startsWith(RESERVED),
  );
  const problem: Problem = {
    name,
    bank,
    ...rest,
    formulas: typing.finish(bank, objectAxioms(bank, objects).concat(written)),
  };
  return reader.leftOut ? withOwnSymbols(problem) : problem;
}
