import { check } from "@splitlab/checker";
import weight from "@splitlab/strategy-weight";
import { printModel, printProof, readProblem } from "@splitlab/tptp";
import { expect } from "vitest";
import { prove } from "../src/index.js";

export const cnf = (...clauses: string[]) =>
  readProblem(clauses.map((clause, i) => `cnf(c${i},axiom,${clause}).`).join("\n"), { name: "test" });

/** Proves, checks the certificate of an answer, and gives the result with the trace. */
export async function run(problem, options = {}) {
  const trace = [];
  const result = await prove(problem, {
    strategy: weight,
    proof: true,
    model: true,
    onTrace: (event) => trace.push(event),
    ...options,
  });
  const certificate = result.proof
    ? printProof(result.proof, "test")
    : result.model && printModel(result.model, problem);
  if (certificate)
    expect(check(problem, `% SZS status ${result.status} for test\n${certificate}`)).toMatchObject({
      outcome: "verified",
    });
  const literals = (type: string) =>
    trace.filter((event) => event.type === type).map((event) => event.literal);
  return { ...result, trace, literals };
}

export function pigeonhole(holes: number) {
  const range = (size) => Array.from({ length: size }, (_, i) => i);
  const pigeons = range(holes + 1);
  return cnf(
    ...pigeons.map((p) =>
      range(holes)
        .map((h) => `in(p${p},h${h})`)
        .join(" | "),
    ),
    ...range(holes).flatMap((h) =>
      pigeons.flatMap((p) => range(p).map((q) => `~in(p${p},h${h}) | ~in(p${q},h${h})`)),
    ),
  );
}
