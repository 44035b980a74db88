/** Each `.s` in `forged` is a certificate for a status that the `.p` beside it does not have. */
import { check } from "@splitlab/checker";
import { readProblem } from "@splitlab/tptp";
import { expect, it } from "vitest";
import { checkText, edited, rejected, sample } from "./support.js";

const forged = (name: string) => sample(`../forged/${name}`);
const STRAY_OBJECT = /^step c3 .*names an object that is in none of the formulas/;

it.each(["one", "objects-in-goal"])("rejects the forgery %s", (name) => {
  expect(checkText(forged(`${name}.p`), forged(`${name}.s`))).toEqual(rejected(STRAY_OBJECT));
});

it("lets a Theorem rest on the objects of its conjecture", () => {
  const proof = edited(forged("objects-in-goal.s"), "ContradictoryAxioms", "Theorem");
  expect(checkText(forged("objects-in-goal.p"), proof).outcome).toBe("verified");
});

it("takes no objects from a formula that is not in the problem", () => {
  const content = `${forged("one.p")} fof(more, axiom, p("a", "b")).`;
  const read = (text: string) => readProblem(text, { include: (file) => ({ file, content }) });
  const whole = read("include('x.ax').");
  expect(check(whole, forged("one.s")).outcome).toBe("verified");
  for (const problem of [
    read("include('x.ax', [one])."),
    { ...whole, formulas: whole.formulas.slice(0, 1) },
  ]) {
    expect(check(problem, forged("one.s"))).toEqual(rejected(STRAY_OBJECT));
  }
});
