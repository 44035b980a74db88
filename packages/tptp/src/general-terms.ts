/** The terms of annotations, which say where a formula came from and never change its meaning. */
import type { Lexer } from "./lexer.js";

/** A node of an annotation, such as `inference(resolution, [status(thm)], [c1, c2])`. */
export interface GeneralTerm {
  /** `colon` is `a : b`, and `data` is formula data such as `$fof(p & q)`. */
  readonly kind: "word" | "variable" | "number" | "object" | "list" | "colon" | "data";
  /** Unquoted. Empty for a list and a colon; `$fof`, `$fot` and so on for data. */
  readonly name: string;
  /** A word's arguments, a list's items, or the two sides of a colon. */
  readonly args: readonly GeneralTerm[];
  /** What stands between the brackets of data. */
  readonly text?: string;
}

export function parseGeneralTerm(lexer: Lexer): GeneralTerm {
  lexer.enter();
  let term: GeneralTerm = parseGeneralData(lexer);
  if (lexer.accept(":")) term = { kind: "colon", name: "", args: [term, parseGeneralTerm(lexer)] };
  lexer.leave();
  return term;
}

function parseGeneralData(lexer: Lexer): GeneralTerm {
  const kind = lexer.token;
  switch (kind) {
    case "word":
      return { kind, name: lexer.take(), args: lexer.accept("(") ? parseItems(lexer, ")") : [] };
    case "variable":
    case "number":
    case "object":
      return { kind, name: lexer.take(), args: [] };
    case "defined":
      return { kind: "data", name: lexer.take(), args: [], text: lexer.is("(") ? skipBrackets(lexer) : "" };
    default:
      lexer.expect("[", "an annotation");
      return { kind: "list", name: "", args: lexer.accept("]") ? [] : parseItems(lexer, "]") };
  }
}

function parseItems(lexer: Lexer, close: ")" | "]"): GeneralTerm[] {
  const items: GeneralTerm[] = [];
  do items.push(parseGeneralTerm(lexer));
  while (lexer.accept(","));
  lexer.expect(close, `',' or '${close}'`);
  return items;
}

/** Formula data may be in any TPTP language, and its symbols are not the problem's, so it stays text. */
function skipBrackets(lexer: Lexer): string {
  const from: number = lexer.start + 1;
  let open = 0;
  do {
    if (lexer.is("end")) throw lexer.unexpected("')'");
    if (lexer.is("(")) open++;
    else if (lexer.is(")")) open--;
    lexer.next();
  } while (open > 0);
  return lexer.text.slice(from, lexer.previousStart);
}
