/** `$distinct` of more terms than are kept apart pair by pair. */
import { check } from "@splitlab/checker";
import { proveAuto } from "@splitlab/portfolio";
import { printModel, printProof, readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";

const list = (prefix: string) => Array.from({ length: 100 }, (_, i) => `${prefix}${i}`);
const TYPES = `tff(t, type, s: $tType). ${list("c")
  .map((c) => `tff(t, type, ${c}: s).`)
  .join(" ")}`;

test.each([
  ["Theorem", "fof(a, axiom, $distinct(CS)). fof(g, conjecture, c3 != c67)."],
  ["Theorem", `${TYPES} tff(a, axiom, $distinct(CS)). tff(g, conjecture, c3 != c67).`],
  ["Theorem", "cnf(a, axiom, p | $distinct(CS)). cnf(b, axiom, c0 = c99). fof(g, conjecture, p)."],
  ["Theorem", "fof(a, axiom, c5 = c70). fof(g, conjecture, ~$distinct(CS))."],
  ["Theorem", "fof(g, conjecture, $distinct(NS))."],
  ["CounterSatisfiable", "fof(g, conjecture, $distinct(NS, 7.0))."],
  ["CounterSatisfiable", "fof(g, conjecture, $distinct(CS))."],
  ["CounterSatisfiable", "fof(a, axiom, $distinct(CS)). fof(g, conjecture, c3 != other)."],
  ["Unsatisfiable", "fof(a, axiom, $distinct(CS, c42))."],
  ["Unsatisfiable", "fof(a, axiom, $distinct(NS)). fof(b, axiom, ![X, Y]: X = Y)."],
])("%s: %#", async (expected, text) => {
  const problem = readProblem(text.replace("CS", `${list("c")}`).replace("NS", `${list("")}`));
  const { status, proof, model } = await proveAuto(problem, {
    proof: true,
    model: true,
    workLimit: 20_000_000,
  });
  expect(status).toBe(expected);
  const certificate = proof ? printProof(proof, "x") : printModel(model, problem);
  expect(check(problem, `% SZS status ${status} for x\n${certificate}`)).toMatchObject({
    outcome: "verified",
  });
});
