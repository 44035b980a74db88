/** Slow, plain references for the translations to ground clauses. */
import { check } from "@splitlab/checker";
import {
  type Clause,
  derive,
  EQUALITY,
  type FiniteModel,
  type Literal,
  type Problem,
  placeholderIndex,
  type Term,
} from "@splitlab/logic/internal";
import { printModel, printProof, readProblem } from "@splitlab/tptp";
import { statusLine } from "@splitlab/tptp/internal";
import type { ClauseSet, Translation } from "../../clausify/src/clause-set.js";
import { clausify } from "../../clausify/src/clausify.js";

export function read(clauses: string[]): { problem: Problem; set: ClauseSet } {
  const problem = readProblem(clauses.map((clause, i) => `cnf(c${i}, axiom, ${clause}).`).join("\n"));
  return { problem, set: clausify({ ...problem, bank: problem.bank.copy() }) };
}

/** A seeded source of integers below a bound. */
export function randomInts(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor((((state ^ (state >>> 15)) >>> 0) / 2 ** 32) * bound);
  };
}

export function* tuples(size: number, length: number): Generator<number[]> {
  for (let n = 0; n < size ** length; n++) {
    yield Array.from({ length }, (_, i) => Math.floor(n / size ** i) % size);
  }
}

export function groundClauses({ ground }: Translation): Clause[] {
  const clauses: Clause[] = [];
  for (let at = 0; ground && at < ground.data.length; at += 1 + ground.data.data[at]) {
    const literals = ground.data.slice(at + 1, at + 1 + ground.data.data[at]);
    // The step pins the derivation to the literals that are stored.
    clauses.push(derive("resolution", literals, ground.derive ? [ground.derive(at)] : []));
  }
  return clauses;
}

/** DPLL with backjumping: a satisfying assignment, or a derived clause that denies some of `decisions`. */
export function solve(clauses: Clause[], decisions: Literal[] = []): Literal[] | Clause {
  const trail = new Map<Literal, Clause | undefined>(decisions.map((literal) => [literal, undefined]));
  const explain = (conflict: Clause): Clause => {
    const reasons = new Set([conflict]);
    const denial = new Set<Literal>();
    for (const reason of reasons) {
      for (const literal of reason.literals.filter((other) => trail.has(other ^ 1))) {
        const cause = trail.get(literal ^ 1);
        if (cause) reasons.add(cause);
        else denial.add(literal);
      }
    }
    return derive("resolution", [...denial], [...reasons]);
  };
  let open: Literal[] | undefined;
  for (let before = -1; before < trail.size; ) {
    before = trail.size;
    open = undefined;
    for (const clause of clauses) {
      if (clause.literals.some((literal) => trail.has(literal))) continue;
      const left = clause.literals.filter((literal) => !trail.has(literal ^ 1));
      if (left.length === 0) return explain(clause);
      if (left.length === 1) trail.set(left[0], clause);
      else if (!open || left.length < open.length) open = left;
    }
  }
  if (!open) return [...trail.keys()];
  const lemma = solve(clauses, [...decisions, open[0]]);
  if (Array.isArray(lemma) || !lemma.literals.includes(open[0] ^ 1)) return lemma;
  return solve([lemma, ...clauses], decisions);
}

export const checkProof = (problem: Problem, { bank }: ClauseSet, root: Clause) =>
  check(problem, `${statusLine("Unsatisfiable", "p")}\n${printProof({ bank, root }, "p")}`);

export const checkModel = (problem: Problem, model: FiniteModel) =>
  check(problem, `${statusLine("Satisfiable", "p")}\n${printModel(model, problem)}`);

/** Whether `set` has a model of exactly `size` elements, by filling in table cells as they are needed. */
export function hasModel({ bank, clauses }: ClauseSet, size: number): boolean {
  const { kinds } = bank.signature;
  const cells = new Map<string, number>();
  const objects = [...kinds.keys()].filter((symbol) => kinds[symbol] === "object");
  if (objects.length > size) return false;
  for (const [value, symbol] of objects.entries()) cells.set(`${symbol}:`, value);
  const instances = clauses.flatMap(({ literals }) => {
    const variables = Math.max(0, ...literals.map((literal) => bank.span(literal >> 1)));
    return [...tuples(size, variables)].map((values) => ({ literals, values }));
  });
  /** The value, or the first cell that is missing. */
  const evaluate = (term: Term, values: number[], used?: Set<string>): number | string => {
    if (term < 0) return values[placeholderIndex(term)];
    const args = bank.args(term).map((arg) => evaluate(arg, values, used));
    const missing = args.find((arg) => typeof arg === "string");
    if (missing) return missing;
    if (bank.symbol(term) === EQUALITY) return Number(args[0] === args[1]);
    const cell = `${bank.symbol(term)}:${args}`;
    used?.add(cell);
    return cells.get(cell) ?? cell;
  };
  /** The cells to blame for a failure, or undefined for a model. */
  const search = (): Set<string> | undefined => {
    let best: string[] | undefined;
    for (const { literals, values } of instances) {
      const results = literals.map((literal) => evaluate(literal >> 1, values));
      if (results.some((result, i) => result === 1 - (literals[i] & 1))) continue;
      const missing = results.filter((result) => typeof result === "string");
      if (missing.length === 0) {
        const used = new Set<string>();
        for (const literal of literals) evaluate(literal >> 1, values, used);
        return used;
      }
      if (!best || missing.length < best.length) best = missing;
    }
    if (!best) return undefined;
    const blamed = new Set<string>();
    const choices = kinds[Number.parseInt(best[0], 10)] === "predicate" ? 2 : size;
    for (let value = 0; value < choices; value++) {
      cells.set(best[0], value);
      const conflict = search();
      cells.delete(best[0]);
      if (!conflict?.delete(best[0])) return conflict;
      for (const cell of conflict) blamed.add(cell);
    }
    return blamed;
  };
  return search() === undefined;
}
