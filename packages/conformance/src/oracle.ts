/** Decides a test problem by brute force: write out every ground instance, then try truth values. */
import { isVariable, printAtom, type TestClause, type TestProblem } from "./clauses.js";

/** Atoms are numbered from 1, and a negative number is a negated atom. */
type GroundClause = readonly number[];

/** Every way to give each variable of `clause` a term. */
function assignments(clause: TestClause, terms: readonly string[]): Map<string, string>[] {
  let all: Map<string, string>[] = [new Map()];
  for (const variable of new Set(clause.literals.flatMap(({ args }) => args.filter(isVariable)))) {
    all = all.flatMap((partial) => terms.map((term) => new Map(partial).set(variable, term)));
  }
  return all;
}

/**
 * No variable stands under a function symbol and there is no equality, so the ground arguments that
 * occur are all the terms that matter: any other can behave as one of them does.
 */
function ground(problem: TestProblem): GroundClause[] {
  const written: string[] = problem.flatMap(({ literals }) => literals.flatMap(({ args }) => args));
  const terms: string[] = [...new Set(written.filter((argument) => !isVariable(argument)))];
  if (terms.length === 0) terms.push("a");
  const numbers: Map<string, number> = new Map();
  const numberOf = (atom: string): number => {
    const number: number = numbers.get(atom) ?? numbers.size + 1;
    numbers.set(atom, number);
    return number;
  };
  return problem.flatMap((clause) =>
    assignments(clause, terms).map((assignment) => {
      const literals: number[] = clause.literals.map(({ positive, predicate, args }) => {
        const values: string[] = args.map((argument) => assignment.get(argument) ?? argument);
        return (positive ? 1 : -1) * numberOf(printAtom(predicate, values));
      });
      return [...new Set(literals)];
    }),
  );
}

/** What is left of `clauses` once `literal` is true. */
function assume(clauses: readonly GroundClause[], literal: number): GroundClause[] {
  return clauses
    .filter((clause) => !clause.includes(literal))
    .map((clause) => (clause.includes(-literal) ? clause.filter((other) => other !== -literal) : clause));
}

function solve(clauses: readonly GroundClause[]): boolean {
  if (clauses.length === 0) return true;
  const shortest: GroundClause = clauses.reduce((best, next) => (next.length < best.length ? next : best));
  if (shortest.length === 0) return false;
  return solve(assume(clauses, shortest[0])) || (shortest.length > 1 && solve(assume(clauses, -shortest[0])));
}

/** The status that `problem` truly has. */
export function statusByGrounding(problem: TestProblem): "Satisfiable" | "Unsatisfiable" {
  return solve(ground(problem)) ? "Satisfiable" : "Unsatisfiable";
}
