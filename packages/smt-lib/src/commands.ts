/** The commands of SMT-LIB 2.6, with `define-const` of 2.7, and how each is written. */
import type { List, Source, Syntax } from "./source.js";
import { needs, theoryOf } from "./theories.js";

/** A word in brackets may be left out, as solvers allow. */
const FORMS = {
  assert: "TERM",
  "check-sat": "",
  "check-sat-assuming": "LITERALS",
  "declare-const": "NAME SORT",
  "declare-fun": "NAME SORTS SORT",
  "declare-sort": "NAME [ARITY]",
  "define-const": "NAME SORT TERM",
  "define-fun": "NAME PARAMETERS SORT TERM",
  "define-fun-rec": "NAME PARAMETERS SORT TERM",
  "define-funs-rec": "HEADINGS TERMS",
  "define-sort": "NAME PARAMETERS SORT",
  echo: "STRING",
  exit: "",
  "get-assertions": "",
  "get-assignment": "",
  "get-info": ":KEYWORD",
  "get-model": "",
  "get-option": ":KEYWORD",
  "get-proof": "",
  "get-unsat-assumptions": "",
  "get-unsat-core": "",
  "get-value": "TERMS",
  pop: "[LEVELS]",
  push: "[LEVELS]",
  reset: "",
  "reset-assertions": "",
  "set-info": ":KEYWORD [VALUE]",
  "set-logic": "NAME",
  "set-option": ":KEYWORD [VALUE]",
} as const;

type CommandName = keyof typeof FORMS;

export interface Command {
  /** `other` is any command that the standard lacks, or that needs a theory. */
  readonly name: CommandName | "other";
  readonly written: string;
  /** As many as the command takes. */
  readonly args: readonly Syntax[];
  readonly whole: List;
}

/** The text of a token, and nothing of a list. */
export const wordOf = (syntax: Syntax | undefined): string =>
  syntax === undefined || syntax.kind === "list" ? "" : syntax.text;

/** Undefined at the end of the text, and at `exit`, after which nothing is read. */
export function nextCommand(source: Source): Command | undefined {
  const whole: List | undefined = source.next();
  if (whole === undefined) return undefined;
  const [head, ...args] = whole.items;
  if (head?.kind !== "symbol") throw source.unexpected("a command", whole);
  const written: string = head.text;
  if (!Object.hasOwn(FORMS, written)) return { name: "other", written, args, whole };
  const name = written as CommandName;
  const parts: string[] = FORMS[name] === "" ? [] : FORMS[name].split(" ");
  const least: number = parts.length - Number(FORMS[name].endsWith("]"));
  const lacksKeyword: boolean = FORMS[name].startsWith(":") && args[0]?.kind !== "keyword";
  if (args.length < least || args.length > parts.length || lacksKeyword)
    throw source.unexpected(`(${[name, ...parts].join(" ")})`, whole);
  return name === "exit" ? undefined : { name, written, args, whole };
}

/** Solvers have checks of their own, such as `check-sat-using`. */
export const isCheck = ({ written }: Command): boolean => written.startsWith("check-");

/** A command that is not known may change the problem, so it cannot be passed over. */
export function refuseOther(source: Source, { written, whole }: Command): never {
  const shown: string = source.excerpt(whole.items[0]);
  const theory: string | undefined = theoryOf("command", written);
  if (theory !== undefined) throw source.error("Inappropriate", needs(shown, theory), whole);
  throw source.error("SyntaxError", `${shown} is not a command of SMT-LIB 2.6`, whole);
}
