/** Corners of TPTP and SMT-LIB. The first line of each file lists the statuses that are right. */
import { readdirSync, readFileSync } from "node:fs";
import { check } from "@splitlab/checker";
import { proveAuto } from "@splitlab/portfolio";
import { printModel, printProof, ReadError } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { readProblemFile } from "../src/index.js";
import { here } from "./support.js";

const CASES = readdirSync(here("fixtures/cases")).filter((file) => /\.(p|smt2)$/.test(file));

test.each(CASES)("%s", async (file) => {
  const path = here(`fixtures/cases/${file}`);
  const allowed = readFileSync(path, "utf8").split("\n")[0].split(":")[1].trim().split(" ");
  let problem: ReturnType<typeof readProblemFile>;
  try {
    problem = readProblemFile(path);
  } catch (error) {
    expect(error).toBeInstanceOf(ReadError);
    expect(allowed).toContain((error as ReadError).status);
    return;
  }
  const { status, proof, model } = await proveAuto(problem, {
    proof: true,
    model: true,
    workLimit: 30_000_000,
  });
  expect(allowed).toContain(status);
  const certificate = proof ? printProof(proof, "case") : model && printModel(model, problem);
  const { outcome, message } = check(problem, `% SZS status ${status} for case\n${certificate}`);
  expect(proof ? ["verified"] : ["verified", "unchecked"], message).toContain(outcome);
});
