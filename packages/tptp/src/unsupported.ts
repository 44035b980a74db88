/** What TPTP's grammar allows for a term, and Splitlab does not handle. */
import type { Lexer } from "./lexer.js";
import { abridged, type ReadError } from "./read-error.js";

function cause({ token, value, text, start, previousStart }: Lexer, typed: boolean): string | undefined {
  if (token === "number") {
    return `in a typed formula, ${abridged(value)} has an arithmetic type, and arithmetic is not supported; in quotes it is a plain name`;
  }
  if (token === "defined" && /^\$(true|false|distinct)$/.test(value)) {
    return `${value} is a formula, and only tff and thf have formulas as terms`;
  }
  if (token === "defined" && /^\$(ite|let)$/.test(value)) return `${value} is read only in tff and thf`;
  if (token === "defined" && /^\$+[a-z]/.test(value)) {
    return `${abridged(value)} is not supported: there is no arithmetic, and no $ word but $true, $false, $distinct, $ite and $let`;
  }
  const ahead = text.slice(start, start + 20);
  if (/^#\s*\[/.test(ahead)) return "the choice binder # is not supported";
  if (!typed) return undefined;
  const withLast: string = text.slice(previousStart, previousStart + 3);
  if (/^(\{|[[<]\.[\]>])/.test(ahead) || withLast === "(.)" || withLast === "[.]")
    return "only classical logic is supported";
  if (/^==[^>]/.test(withLast)) return "definitions with == are not supported; equality is written =";
  if (token === "[") return "tuples are not supported";
  return /^[(~!?]$/.test(token) ? "only tff and thf have formulas as terms" : undefined;
}

/** The error for the token at which a term should start, unless it is no TPTP at all. */
export function unsupportedTerm(lexer: Lexer, typed: boolean): ReadError | undefined {
  const found = cause(lexer, typed);
  return found === undefined ? undefined : lexer.error("Inappropriate", found);
}
