/** What can be told of a text without reading it as a problem. */
import { ReadError } from "@splitlab/tptp";
import { isCheck, nextCommand, wordOf } from "./commands.js";
import { Source, skipBlanks } from "./source.js";

const COMMAND = /(set-|declare-|define-|get-|check-sat|assert|push|reset|echo|exit|benchmark)/y;

/** Whether the first thing in `text`, comments apart, is a command of SMT-LIB. */
export function startsWithCommand(text: string): boolean {
  const start: number = skipBlanks(text, 0);
  if (text[start] !== "(") return false;
  COMMAND.lastIndex = skipBlanks(text, start + 1);
  return COMMAND.test(text);
}

/** Whether a problem's text is for `readSmtLib`. It starts with `(` or `;`, which neither TPTP nor DIMACS does. */
export const isSmtLib = (text: string): boolean => /^[\s\u200b]*[(;]/.test(text);

/** The SZS status that `(set-info :status …)` gives the script's check. It is for comparisons, and never for answers. */
export function knownStatus(text: string): "Satisfiable" | "Unsatisfiable" | undefined {
  const source: Source = new Source(text, "");
  const last: number = text.lastIndexOf(":status");
  const resets: boolean = text.includes("reset", last);
  let status: string = "";
  try {
    for (let command = nextCommand(source); command !== undefined; command = nextCommand(source)) {
      const { name, args, whole } = command;
      if (isCheck(command) || (whole.start > last && !resets)) break;
      if (name === "reset") status = "";
      if (name === "set-info" && wordOf(args[0]) === ":status") status = wordOf(args[1]);
    }
  } catch (error: unknown) {
    if (!(error instanceof ReadError)) throw error;
  }
  return status === "sat" ? "Satisfiable" : status === "unsat" ? "Unsatisfiable" : undefined;
}
