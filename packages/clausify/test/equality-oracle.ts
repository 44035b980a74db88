/** Random clauses with equality, and their meaning over two elements. */
import { derive, EQUALITY, placeholderIndex } from "@splitlab/logic/internal";
import fc from "fast-check";
import { expectVerified, expectWellFormed, load, variableCount } from "./ground-oracle.js";

export function equalityClauses(leaves: string[], mostLiterals: number, mostClauses: number) {
  const nest = (inner) =>
    fc.oneof(
      { weight: 3, arbitrary: fc.constantFrom(...leaves) },
      inner.map((x) => `f(${x})`),
      fc.tuple(inner, inner).map(([x, y]) => `g(${x},${y})`),
    );
  const term = nest(nest(fc.constantFrom(...leaves)));
  const literal = fc
    .tuple(fc.constantFrom("# = #", "# = #", "# = #", "# != #", "p(#)", "~p(#)"), term, term)
    .map(([shape, x, y]) => shape.replace("#", x).replace("#", y));
  const clause = fc.array(literal, { minLength: 1, maxLength: mostLiterals }).map((all) => all.join(" | "));
  return fc.array(clause, { minLength: 2, maxLength: mostClauses, size: "max" });
}

const FIRST_BIT = { a: 0, b: 1, f: 2, g: 4, p: 8 };

/** Which of the 1024 interpretations of a, b, f, g and p over two elements satisfy the clauses. */
export function twoElementModels({ bank, clauses }) {
  const value = (term, tables, variables) => {
    if (term < 0) return (variables >> placeholderIndex(term)) & 1;
    const args = bank.args(term).map((arg) => value(arg, tables, variables));
    if (bank.symbol(term) === EQUALITY) return Number(args[0] === args[1]);
    const cell = args.reduce((at, arg) => 2 * at + arg, 0);
    return (tables >> (FIRST_BIT[bank.signature.names[bank.symbol(term)]] + cell)) & 1;
  };
  const upTo = (count) => Array.from({ length: count }, (_, i) => i);
  return clauses.reduce((models, clause) => {
    const assignments = upTo(2 ** variableCount(bank, clause));
    return models.filter((tables) =>
      assignments.every((variables) =>
        clause.literals.some((l) => value(l >> 1, tables, variables) !== (l & 1)),
      ),
    );
  }, upTo(1024));
}

/** Has the checker follow every clause that `transform` gives, as part of a proof from a false axiom. */
export function expectDerived(texts: string[], transform) {
  const { problem, set } = load([...texts, "$false"]);
  const empty = set.clauses.find((clause) => clause.literals.length === 0);
  const before = { bank: set.bank, clauses: set.clauses.filter((clause) => clause !== empty) };
  const after = transform(before);
  expectWellFormed(after);
  expectVerified(problem, set.bank, derive("resolution", [], [empty, ...after.clauses]));
  return { before, after };
}
