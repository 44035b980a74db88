/** A premise that only gives meaning to a symbol which nothing else uses cannot help a refutation. */
import {
  EQUALITY,
  type Formula,
  type InputFormula,
  type Problem,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { symbolOccurrences } from "./formula-symbols.js";

/** Whether every free variable of `formula` is counted in `allowed`. */
function freeOnly(bank: TermBank, formula: Formula, allowed: Map<Term, number>): boolean {
  switch (formula.kind) {
    case "truth":
      return true;
    case "atom":
      return termFreeOnly(bank, formula.atom, allowed);
    case "not":
      return freeOnly(bank, formula.body, allowed);
    case "and":
    case "or":
      return formula.parts.every((part: Formula): boolean => freeOnly(bank, part, allowed));
    case "binary":
      return freeOnly(bank, formula.left, allowed) && freeOnly(bank, formula.right, allowed);
    default: {
      for (const bound of formula.variables) allowed.set(bound, (allowed.get(bound) ?? 0) + 1);
      const result: boolean = freeOnly(bank, formula.body, allowed);
      for (const bound of formula.variables) allowed.set(bound, (allowed.get(bound) ?? 0) - 1);
      return result;
    }
  }
}

function termFreeOnly(bank: TermBank, term: Term, allowed: ReadonlyMap<Term, number>): boolean {
  if (term < 0) return (allowed.get(term) ?? 0) > 0;
  return (
    bank.isGround(term) || bank.args(term).every((arg: Term): boolean => termFreeOnly(bank, arg, allowed))
  );
}

/** The symbol of `head`, if it can be given the value of `body` at all arguments at once. */
function definedBy(bank: TermBank, head: Term, body: Formula): SymbolId[] {
  if (head < 0) return [];
  const symbol: SymbolId = bank.symbol(head);
  if (symbol === EQUALITY || bank.signature.kinds[symbol] === "object") return [];
  const args: Term[] = bank.args(head).filter((arg: Term): boolean => !bank.isGround(arg));
  if (args.some((arg: Term): boolean => arg > 0)) return [];
  return freeOnly(bank, body, new Map(args.map((arg: Term): [Term, number] => [arg, 1]))) ? [symbol] : [];
}

/**
 * The symbols that `formula` defines if they occur in it only once: `p` in `p(xs) <=> F` and `f` in
 * `f(xs) = t`, either way round, under any universal quantifiers and conditions.
 */
function definedSymbols(bank: TermBank, formula: Formula): SymbolId[] {
  let core: Formula = formula;
  while (core.kind === "forall" || (core.kind === "binary" && core.connective === "=>")) {
    core = core.kind === "binary" ? core.right : core.body;
  }
  if (core.kind === "atom" && bank.symbol(core.atom) === EQUALITY) {
    const equation: Formula = core;
    return bank.args(core.atom).flatMap((side: Term): SymbolId[] => definedBy(bank, side, equation));
  }
  if (core.kind !== "binary" || (core.connective !== "<=>" && core.connective !== "<~>")) return [];
  const equivalence: Formula = core;
  return [core.left, core.right].flatMap((side: Formula): SymbolId[] => {
    const head: Formula = side.kind === "not" ? side.body : side;
    return head.kind === "atom" ? definedBy(bank, head.atom, equivalence) : [];
  });
}

/**
 * Drops the definitions of symbols that occur nowhere else, until none is left. The result is refutable
 * exactly if `problem` is, but its models need not satisfy what went. Gives `problem` itself if nothing goes.
 */
export function dropUnusedDefinitions(problem: Problem): Problem {
  const { bank, formulas } = problem;
  const definitions = new Map<SymbolId, InputFormula[]>();
  for (const input of formulas) {
    if (input.role === "conjecture") continue;
    for (const symbol of definedSymbols(bank, input.formula)) {
      if (!definitions.has(symbol)) definitions.set(symbol, []);
      definitions.get(symbol)?.push(input);
    }
  }
  if (definitions.size === 0) return problem;
  const uses = new Int32Array(bank.signature.size);
  for (const { formula } of formulas) for (const symbol of symbolOccurrences(bank, formula)) uses[symbol]++;

  const dropped = new Set<InputFormula>();
  const unused: SymbolId[] = [...definitions.keys()].filter(
    (symbol: SymbolId): boolean => uses[symbol] === 1,
  );
  for (const defined of unused) {
    const definition: InputFormula | undefined = definitions
      .get(defined)
      ?.find((input) => !dropped.has(input));
    if (definition === undefined) continue;
    dropped.add(definition);
    for (const symbol of symbolOccurrences(bank, definition.formula))
      if (--uses[symbol] === 1) unused.push(symbol);
  }
  if (dropped.size === 0) return problem;
  return { ...problem, formulas: formulas.filter((input: InputFormula): boolean => !dropped.has(input)) };
}
