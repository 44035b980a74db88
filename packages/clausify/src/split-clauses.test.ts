import { isPositive } from "@splitlab/logic/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  entail,
  expectVerified,
  expectWellFormed,
  instances,
  load,
  printed,
  randomClauses,
  variableCount,
} from "../test/ground-oracle.js";
import { splitClauses, splitForGrounding } from "./split-clauses.js";

const widest = ({ bank, clauses }) => Math.max(...clauses.map((clause) => variableCount(bank, clause)));

describe("splitClauses", () => {
  it("gives variants one name and leaves ground literals in place", () => {
    const { set } = load(["p(X) | q(Y) | s", "q(Z) | r(X,X)"]);
    expect(printed(splitClauses(set))).toEqual([
      "p(X0) | ~part0",
      "q(X0) | ~part1",
      "s | part0 | part1",
      "r(X0,X0) | ~part2",
      "part1 | part2",
    ]);
  });

  it("leaves a clause with one non-ground component alone", () => {
    const { set } = load(["p(X) | r(X,Y) | q(Y) | s"]);
    expect(splitClauses(set)).toBe(set);
  });

  it("avoids the user's names", () => {
    expect(printed(splitClauses(load(["p(X) | q(Y) | part0"]).set))).toContain("part0 | part1 | part2");
  });
});

describe("splitForGrounding", () => {
  it("leaves transitivity alone", () => {
    const { set } = load(["~r(X,Y) | ~r(Y,Z) | r(X,Z)"]);
    expect(splitForGrounding(set)).toBe(set);
  });

  it.each([
    ["path", (i) => `~r(X${i},X${i + 1})`, 2],
    ["star", (i) => `~r${i}(Y,X${i})`, 2],
    ["cycle", (i) => `~r(X${i},X${(i + 1) % 2000})`, 3],
  ])("cuts a %s of 2000 variables down to its width", (_, literal, width) => {
    const { set } = load([Array.from({ length: 2000 }, (_, i) => literal(i)).join(" | ")]);
    expect(widest(splitForGrounding(set))).toBe(width);
  });
});

describe.each([splitClauses, splitForGrounding])("%o", (split) => {
  it("keeps Horn clauses Horn", () => {
    const { clauses } = split(load(["~p(X) | ~r(Y,Z) | ~r(Z,U) | q(V)"]).set);
    expect(clauses.length).toBeGreaterThan(2);
    for (const { literals } of clauses) expect(literals.filter(isPositive).length).toBeLessThan(2);
  });

  it("gives a refutation that checks where names are nested, shared and of both signs", () => {
    const wide = "~r(X,Y) | ~r(Y,Z) | ~r(Z,U) | q(U) | p(V) | p(W) | ~r(T,T)";
    const { problem, set } = load([wide, "r(a,a)", "~q(a)", "~p(b)"]);
    expectVerified(problem, set.bank, entail(instances(split(set))));
  });

  it("implies the input, keeps satisfiability, and gives refutations that check", () => {
    const seen = { refuted: 0, satisfiable: 0 };
    const property = fc.property(randomClauses(["X", "Y", "Z", "U"], 4, 12), (clauses) => {
      const { problem, set } = load(clauses);
      const result = split(set);
      if (result === set) return;
      expectWellFormed(result);
      const [before, after] = [instances(set), instances(result)];
      const refutation = entail(after);
      expect(refutation === undefined).toBe(entail(before) === undefined);
      if (refutation) expectVerified(problem, set.bank, refutation);
      else
        for (const { literals } of before)
          if (!literals.some((l) => literals.includes(l ^ 1))) expect(entail(after, literals)).toBeDefined();
      seen[refutation ? "refuted" : "satisfiable"]++;
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
    expect(Math.min(seen.refuted, seen.satisfiable)).toBeGreaterThan(30);
  });
});
