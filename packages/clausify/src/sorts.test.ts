import { Meter } from "@splitlab/logic/internal";
import { readProblem } from "@splitlab/tptp";
import { describe, expect, it } from "vitest";
import { clausify } from "./clausify.js";
import { inferSorts, type SortOptions } from "./sorts.js";

function sortsOf(text: string, options: SortOptions) {
  const set = clausify(readProblem(text));
  const { symbols } = inferSorts(set, options, new Meter());
  return Object.fromEntries([...symbols].map(([symbol, sorts]) => [set.bank.signature.names[symbol], sorts]));
}

describe("inferSorts", () => {
  const text = "cnf(a, axiom, p(X, f(X))). cnf(b, axiom, f(a) = b). cnf(c, axiom, c != d).";

  it("joins the positions that share a variable, a symbol or an equation", () => {
    const sorts = sortsOf(text, { sorts: true, equality: "identity" });
    expect(sorts).toEqual({ p: [0, 1], f: [0, 1], a: [0], b: [1], c: [2], d: [2] });
  });

  it("can read equality as a predicate like any other", () => {
    expect(sortsOf(text, { sorts: true, equality: "predicate" })["="]).toHaveLength(2);
  });

  it("gives one sort when it is turned off", () => {
    expect(new Set(Object.values(sortsOf(text, { sorts: false, equality: "identity" })).flat())).toEqual(
      new Set([0]),
    );
  });
});
