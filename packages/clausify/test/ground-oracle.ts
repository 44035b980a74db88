/** Brute force for small function-free clause sets, with refutations that the checker can read. */
import { check } from "@splitlab/checker";
import { derive, placeholderIndex, placeholdersOf, substituteLiteral } from "@splitlab/logic/internal";
import { printProof, readProblem } from "@splitlab/tptp";
import { printClause, statusLine } from "@splitlab/tptp/internal";
import fc from "fast-check";
import { expect } from "vitest";
import { clausify } from "../src/clausify.js";

export function load(clauses: string[]) {
  const problem = readProblem(clauses.map((clause, i) => `cnf(c${i},axiom,${clause}).`).join("\n"));
  return { problem, set: clausify(problem) };
}

export const printed = ({ bank, clauses }) => clauses.map((clause) => printClause(bank, clause));

export const variableCount = (bank, { literals }) =>
  literals.reduce((found, literal) => placeholdersOf(bank, literal >> 1, found), new Set()).size;

/** Random clauses over the constants a and b. */
export function randomClauses(variables: string[], mostLiterals: number, mostClauses: number) {
  const term = fc.constantFrom(...variables, ...variables, "a", "b");
  const literal = fc
    .tuple(fc.constantFrom("", "~"), fc.constantFrom("s", "p(#)", "q(#)", "r(#,#)", "r(#,#)"), term, term)
    .map(([sign, shape, x, y]) => sign + shape.replace("#", x).replace("#", y));
  const clause = fc.array(literal, { minLength: 1, maxLength: mostLiterals }).map((all) => all.join(" | "));
  return fc.array(clause, { minLength: 2, maxLength: mostClauses, size: "max" });
}

export function instances({ bank, clauses }) {
  const constants = ["a", "b"].map((name) => bank.make(bank.signature.intern(name, 0, "function")));
  return clauses.flatMap((clause) =>
    Array.from({ length: 2 ** variableCount(bank, clause) }, (_, bits) => {
      const image = (v) => constants[(bits >> placeholderIndex(v)) & 1];
      const literals = clause.literals.map((literal) => substituteLiteral(bank, literal, image));
      return derive("instantiate", [...new Set<number>(literals)], [clause]);
    }),
  );
}

/** A derivation of `denied` from the ground clauses, or undefined if it does not follow. */
export function entail(ground, denied: number[] = []) {
  let shortest: number[] | undefined;
  for (const clause of ground) {
    if (clause.literals.some((literal) => denied.includes(literal ^ 1))) continue;
    const open = clause.literals.filter((literal) => !denied.includes(literal));
    if (open.length === 0) return derive("resolution", denied, [clause]);
    if (shortest === undefined || open.length < shortest.length) shortest = open;
  }
  if (shortest === undefined) return undefined;
  const left = entail(ground, [...denied, shortest[0] ^ 1]);
  const right = left && entail(ground, [...denied, shortest[0]]);
  return right && derive("resolution", denied, [left, right]);
}

export function expectVerified(problem, bank, root) {
  const output = `${statusLine("Unsatisfiable", problem.name)}\n${printProof({ bank, root }, problem.name)}`;
  const { outcome, message } = check(problem, output);
  expect(outcome, `${message}\n${output.slice(0, 5000)}`).toBe("verified");
}

/** What `ClauseSet` promises. */
export function expectWellFormed({ bank, clauses }) {
  for (const clause of clauses) {
    expect(new Set(clause.literals).size).toBe(clause.literals.length);
    const span = clause.literals.reduce((most, literal) => Math.max(most, bank.span(literal >> 1)), 0);
    expect(span).toBe(variableCount(bank, clause));
  }
}
