/** The commands after the check. None changes the problem, but some ask about the answer. */
import type { Expression } from "@splitlab/expressions/internal";
import { BOOLEAN } from "@splitlab/logic/internal";
import { ReadError } from "@splitlab/tptp";
import { type Command, isCheck, nextCommand, wordOf } from "./commands.js";
import { printName } from "./names.js";
import type { Request } from "./script.js";
import type { Source, Syntax } from "./source.js";
import type { Terms } from "./terms.js";
import { printError } from "./verdict.js";

/** By the name of a formula, how the script writes it. */
export interface Reportable {
  readonly labels: ReadonlyMap<string, string>;
  readonly assumptions: ReadonlyMap<string, string>;
}

const CHANGES_STACK = /^(assert|declare-|define-|push$|pop$|reset)/;
const ASKS_OF_ANSWER = /^get-(model|value|assignment|unsat-core|unsat-assumptions)$/;

const fixed = (response: string): Request => ({ kind: "fixed", response });

function assignment({ scope }: Terms): Request {
  const terms: [string, Expression][] = [];
  for (const name of scope.names) {
    const labelled: Expression | undefined = scope.get(name)?.labelled;
    if (labelled?.sort === BOOLEAN) terms.push([printName(name), labelled]);
  }
  return { kind: "values", terms };
}

/** A fault here spoils this response alone. */
function values(source: Source, terms: Terms, list: Syntax): Request {
  const read = (term: Syntax): [string, Expression] => [source.textOf(term), terms.read(term)];
  try {
    return { kind: "values", terms: source.items(list, "a list of terms", 1, Infinity).map(read) };
  } catch (error: unknown) {
    if (error instanceof ReadError) return fixed(printError(error.message));
    throw error;
  }
}

function requestOf(source: Source, terms: Terms, reportable: Reportable, { name, args }: Command): Request {
  if (name === "get-model") return { kind: "model" };
  if (name === "get-value") return values(source, terms, args[0]);
  if (name === "get-assignment") return assignment(terms);
  if (name === "get-unsat-core") return { kind: "core", formulas: reportable.labels };
  if (name === "get-unsat-assumptions") return { kind: "core", formulas: reportable.assumptions };
  if (name === "echo" && args[0].kind === "string") return fixed(args[0].text);
  return fixed(name === "get-info" && wordOf(args[0]) === ":name" ? '(:name "Splitlab")' : "unsupported");
}

export function readRequests(
  source: Source,
  checkLine: number,
  terms: Terms,
  reportable: Reportable,
): Request[] {
  const requests: Request[] = [];
  let isChanged: boolean = false;
  for (let command = nextCommand(source); command !== undefined; command = nextCommand(source)) {
    const { written, whole } = command;
    if (isCheck(command)) {
      const cause = `this is a second check, after that of line ${checkLine}; only a script with one check is a problem`;
      throw source.error("Inappropriate", cause, whole);
    }
    if (CHANGES_STACK.test(written)) isChanged = true;
    else if (isChanged && ASKS_OF_ANSWER.test(written))
      requests.push(fixed(printError(`${written} must come before anything that changes the assertions`)));
    else if (!written.startsWith("set-")) requests.push(requestOf(source, terms, reportable, command));
  }
  return requests;
}
