/** A script with one check is a problem: the assertions that stand at that check, and its assumptions. */
import { removeFormulasFromTerms, type Statement } from "@splitlab/expressions/internal";
import { BOOLEAN } from "@splitlab/logic/internal";
import type { ReadOptions } from "@splitlab/tptp";
import { decodeText } from "@splitlab/tptp/internal";
import { type Assertion, AssertionStack } from "./assertion-stack.js";
import { type Command, isCheck, nextCommand, refuseOther, wordOf } from "./commands.js";
import { printName, tptpName, untaken } from "./names.js";
import { type Reportable, readRequests } from "./requests.js";
import type { Script } from "./script.js";
import { Source, type Syntax } from "./source.js";

/** Carries out a command that comes before the check. Those that only ask or inform do nothing. */
function perform(source: Source, stack: AssertionStack, command: Command): void {
  const { name, args, whole } = command;
  const [first, second, third, fourth] = args;
  const count = (syntax: Syntax | undefined, absent: number): number =>
    syntax === undefined ? absent : source.numeral(syntax);
  if (name === "assert") stack.assert(first);
  else if (name === "declare-fun") stack.declare(first, source.items(second, "a list of sorts"), third);
  else if (name === "declare-const") stack.declare(first, [], second);
  else if (name === "declare-sort") stack.sorts.declare(first, count(second, 0));
  else if (name === "define-sort") stack.sorts.define(first, source.items(second, "a list of names"), third);
  else if (name === "define-fun") stack.define(args, fourth);
  else if (name === "define-const") stack.define([first, { ...whole, items: [] }, second], third);
  else if (name === "define-fun-rec") stack.defineRecursively([args], [fourth]);
  else if (name === "define-funs-rec") {
    const headings = source
      .items(first, "a list of headings", 1, Infinity)
      .map((each: Syntax): readonly Syntax[] => source.items(each, "(NAME PARAMETERS SORT)", 3));
    stack.defineRecursively(headings, source.items(second, "one term for each heading", headings.length));
  } else if (name === "push") stack.push(count(first, 1));
  else if (name === "pop") stack.pop(count(first, 1), whole);
  else if (name === "reset-assertions") stack.empty();
  else if (name === "set-option" && /^:global-decl(aration)?s$/.test(wordOf(first)))
    stack.keepDeclarations(wordOf(second) === "true", whole);
  else if (name === "other") refuseOther(source, command);
}

function readUpToCheck(source: Source): [AssertionStack, Command] {
  let stack: AssertionStack = new AssertionStack(source);
  for (let command = nextCommand(source); command !== undefined; command = nextCommand(source)) {
    if (command.name !== "other" && isCheck(command)) return [stack, command];
    if (command.name === "reset") stack = new AssertionStack(source);
    else perform(source, stack, command);
  }
  // It may be a file that was cut short, whose rest would change the answer.
  const cause = "the script ends without (check-sat), so it asks nothing";
  throw source.error("InputError", cause, { start: source.lastStart });
}

/** Every statement has a name of its own, by which a proof shows what it uses. */
function statementsOf(source: Source, stack: AssertionStack, check: Command): [Statement[], Reportable] {
  const statements: Statement[] = [];
  const labels: Map<string, string> = new Map();
  const assumptions: Map<string, string> = new Map();
  for (const { label } of stack.assertions)
    if (label !== undefined) labels.set(tptpName(label), printName(label));
  const add = ({ expression, line, label }: Assertion, role: string, title: string): string => {
    const name: string =
      label === undefined ? untaken(title, (each: string): boolean => labels.has(each)) : tptpName(label);
    statements.push({ name, role, expression, file: source.file, line });
    return name;
  };
  for (const [i, equation] of stack.equations.entries()) add(equation, "definition", `recursion_${i + 1}`);
  for (const [i, assertion] of stack.assertions.entries()) add(assertion, "axiom", `assertion_${i + 1}`);
  const literals: readonly Syntax[] = check.args[0] ? source.items(check.args[0], "a list of literals") : [];
  for (const [i, literal] of literals.entries()) {
    const expression = stack.terms.readAs(BOOLEAN, literal, "an assumption");
    const name: string = add(
      { expression, line: source.lineOf(literal) },
      "hypothesis",
      `assumption_${i + 1}`,
    );
    assumptions.set(name, source.textOf(literal));
  }
  return [statements, { labels, assumptions }];
}

function read(source: Source, name: string): Script {
  const [stack, check] = readUpToCheck(source);
  const checkLine: number = source.lineOf(check.whole);
  const [statements, reportable] = statementsOf(source, stack, check);
  const requests = readRequests(source, checkLine, stack.terms, reportable);
  const { bank, sorting, sorts, declarations } = stack;
  sorts.nameIn(sorting, bank.signature);
  const isPropositional: boolean =
    sorting.names.length === 1 && !bank.signature.arities.slice(1).some(Boolean);
  if (isPropositional) bank.signature.sorting = undefined;
  const { formulas, definitions, truthValues } = removeFormulasFromTerms(bank, statements);
  return {
    name,
    bank,
    formulas: definitions.concat(formulas),
    dialogue: {
      requests,
      sorts: sorts.written,
      standingSorts: [...sorts.standing],
      declarations,
      atNames: stack.terms.scope.names.filter((each: string): boolean => each.startsWith("@")),
      truthValues,
    },
  };
}

/**
 * Reads a script of SMT-LIB 2.6 that has one check and uses no theory, from text or from bytes in UTF-8, UTF-16 or
 * Windows-1252. Throws the `ReadError` of `@splitlab/tptp` if it cannot.
 */
export function readSmtLib(
  text: string | Uint8Array,
  options: Pick<ReadOptions, "name" | "file"> = {},
): Script {
  const stem: string | undefined = options.file?.replace(/^.*[\\/]/s, "").replace(/(\.smt2)?(\.gz)?$/i, "");
  const name: string = options.name ?? (stem || "problem");
  const file: string = options.file ?? name;
  const source: Source = new Source(decodeText(text, file), file);
  return source.guarded((): Script => read(source, name));
}
