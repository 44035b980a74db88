import { type FiniteModel, parameter, placeholderIndex, substituteLiteral } from "@splitlab/logic/internal";
import { describe, expect, it } from "vitest";
import { withEqualityAxioms } from "../../preprocess/src/equality/axioms.js";
import { contextModel } from "../src/context-model.js";
import { checkModel, read } from "./ground-support.js";

/** The model of `clauses` in a context. A literal of the context that starts with `?` is parametric. */
function modelOf(clauses: string[], context: string[]) {
  const { problem } = read(clauses);
  const { bank, clauses: all } = read([...clauses, ...context.map((text) => text.replace("?", ""))]).set;
  const literals = all
    .slice(clauses.length)
    .map(({ literals: [literal] }, i) =>
      context[i].startsWith("?")
        ? substituteLiteral(bank, literal, (v) => parameter(placeholderIndex(v)))
        : literal,
    );
  const model = contextModel(withEqualityAxioms({ bank, clauses: all.slice(0, clauses.length) }), literals);
  if (model) expect(checkModel(problem, model)).toMatchObject({ outcome: "verified" });
  return model as FiniteModel;
}

describe("contextModel", () => {
  it("keeps a parametric literal with its exceptions, and lists no atoms", () => {
    const model = modelOf(["p(X,Y,Z) | q(X)", "~p(a,X,b)", "~q(b)"], ["?p(X,Y,Z)", "~p(a,X,b)", "q(a)"]);
    expect(model.size).toBe(2);
    expect(model.literals).toHaveLength(3);
  });

  it("has one element if there is no constant", () => {
    expect(modelOf(["p(X)"], ["p(X)"]).size).toBe(1);
  });

  it("merges the constants that ground equations make equal", () => {
    expect(modelOf(["a = b", "p(b)", "~p(c)"], ["a = b", "b = a", "p(a)", "p(b)"]).size).toBe(2);
  });

  it("merges by universal and parametric equations", () => {
    expect(modelOf(["X = a", "p(b)"], ["X = Y", "p(X)"]).size).toBe(1);
    const context = ["?X = Y", "?c != X", "?X != c", "p(c)"];
    expect(modelOf(["a = b | a = c", "X = c | X = a", "p(c)", "~p(a)"], context).size).toBe(2);
  });

  it("gives no model that merges distinct objects, or for function symbols", () => {
    expect(modelOf(['p("one")', 'p("two")'], ["p(X)"]).size).toBe(2);
    expect(modelOf(['p("one")', 'p("two")', "X = Y"], ["p(X)", "X = Y"])).toBeUndefined();
    expect(modelOf(["p(f(X))"], ["p(X)"])).toBeUndefined();
  });
});
