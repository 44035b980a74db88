/** How TPTP's binary connectives join unit formulas, which is alike in all its languages. */
import type { Connective } from "@splitlab/logic/internal";
import type { Lexer, Token } from "./lexer.js";
import type { ReadError } from "./read-error.js";

/** Hears of what was read on a guess. Without one, no guess is made. */
export type GuessListener = (line: number, cause: string) => void;

/** How a parser reads a unit formula, and joins several. */
export interface Chain<Node> {
  unit(): Node;
  junction(kind: "and" | "or", parts: readonly Node[]): Node;
  binary(connective: Connective, left: Node, right: Node): Node;
}

export const isConnective = (token: Token): token is Connective =>
  token === "=>" || token === "<=>" || token === "<=" || token === "<~>" || token === "~|" || token === "~&";
export const joins = (token: Token): boolean => token === "&" || token === "|" || isConnective(token);

const isJunction = (token: Token): token is "&" | "|" => token === "&" || token === "|";
/** Outside TPTP's grammar, but as in every textbook, these bind less tightly than `&` and `|`. */
const isLoose = (token: Token): boolean => token === "=>" || token === "<=" || token === "<=>";

function needsBrackets(lexer: Lexer, previous: Token): ReadError {
  const cause = `'${lexer.token}' after '${previous}' needs brackets, as TPTP gives them no precedence`;
  return lexer.error("SyntaxError", cause);
}

/** The run of `&` or of `|` that `first` begins, or else `first` itself. */
function parseRun<Node>(lexer: Lexer, chain: Chain<Node>, first: Node): Node {
  const connective: Token = lexer.token;
  if (!isJunction(connective)) return first;
  lexer.next();
  // An array that has grown keeps room for many more, and most runs are short.
  const parts: Node[] = [first, chain.unit()];
  while (lexer.accept(connective)) parts.push(chain.unit());
  return chain.junction(connective === "&" ? "and" : "or", parts.length > 2 ? parts.slice() : parts);
}

/** The formula whose `first` unit has been read, from the offset `start` on `line`. */
export function parseChain<Node>(
  lexer: Lexer,
  chain: Chain<Node>,
  first: Node,
  start: number,
  line: number,
  onGuess: GuessListener | undefined,
): Node {
  let previous: Token = lexer.token;
  const left = parseRun(lexer, chain, first);
  const connective: Token = lexer.token;
  if (!joins(connective)) return left;
  const mayGuess = onGuess !== undefined && isLoose(connective);
  if (!isConnective(connective) || (left !== first && !mayGuess)) throw needsBrackets(lexer, previous);
  const leftEnd = lexer.previousEnd;
  lexer.next();
  const rightStart = lexer.start;
  const second = chain.unit();
  previous = mayGuess && isJunction(lexer.token) ? lexer.token : connective;
  const right = mayGuess ? parseRun(lexer, chain, second) : second;
  if (joins(lexer.token)) throw needsBrackets(lexer, isJunction(lexer.token) ? previous : connective);
  if (left !== first || right !== second) {
    const show = (text: string, run: boolean): string => (run ? `(${text})` : text);
    const before = show(lexer.excerpt(start, leftEnd), left !== first);
    const after = show(lexer.excerpt(rightStart), right !== second);
    onGuess?.(line, `TPTP wants brackets here; this is read as ${before} ${connective} ${after}`);
  }
  return chain.binary(connective, left, right);
}
