/** What proofs and models of format 2 add to those of format 1. */
import { printModel, readProblem } from "@splitlab/tptp";
import { describe, expect, it } from "vitest";
import { checkText, edited, rejected, SAMPLES, sample } from "./support.js";

it.each(SAMPLES)("verifies the stored sample %s", (certificate, problem) => {
  expect(checkText(sample(problem), sample(certificate)).outcome).toBe("verified");
});

function rejects(problem: string, certificate: string, rows: [string, string | RegExp, string, string][]) {
  it.each(rows)("is rejected with %s", (_, from, to, message) => {
    expect(checkText(sample(problem), edited(sample(certificate), from, to))).toEqual(rejected(message));
  });
}

describe("a proof", () => {
  rejects("all-rules-2.p", "all-rules-2.proof", [
    ["a kind of format 1", "tautology, [theory(equality)]", "equality_axiom, []", "nothing is introduced"],
    ["the Skolem rule of format 1", "(skolemize,", "(skolemise,", "no rule skolemise"],
    ["the header of format 1", "format 2", "format 1", "no rule conjoin_conjectures"],
    ["a tautology of no theory", "[theory(equality)]", "[]", "needs theory(equality)"],
    ["a tautology of the other theory", "theory(distinct_objects)", "theory(equality)", "step c22"],
    ["an invented object", '"x" != "y"', '"x" != "z"', "names an object"],
    ["an undeclared definition", "new_symbols(definition, [def0])", "", "new_symbols(definition"],
    ["another symbol declared", "[def0]", "[part0]", "new_symbols(definition"],
    ["an undeclared Skolem symbol", "new_symbols(skolem, [sk0]), ", "", "new_symbols(skolem"],
    ["a record that lacks a variable", "(X1, sk0(X0))", "(X1, sk0)", "just the variables"],
    ["a record with a constant", "(X1, sk0(X0))", "(X1, sk0(a))", "just the variables"],
    ["a record for a universal variable", "skolemize(X1,", "skolemize(X0,", "no existential variable"],
    ["a record without a term", "(X1, sk0(X0))", "(X1)", "must have the form"],
    ["a distinct object as Skolem term", "(X1, sk0(X0))", '(X1, "z")', "must have the form"],
    [
      "a formula that is not the record's",
      "r(X0,sk0(X0)), inference(sko",
      "r(X0,X0), inference(sko",
      "step f7",
    ],
    [
      "quantifiers swapped by miniscoping",
      "m1, plain, ! [X0] : ? [X1]",
      "m1, plain, ? [X1] : ! [X0]",
      "step m1",
    ],
    ["conjectures conjoined as a premise", "f5, conjecture", "f5, plain", "gives a conjecture"],
    ["a premise among the conjectures", "[g1,g2]", "[g1,f4]", "must be negated"],
    ["a conjunction that is none", "(p(a) & p(b)), inference(con", "(p(a) | p(b)), inference(con", "step f5"],
    ["one conjecture negated", "[status(cth)], [f5]", "[status(cth)], [g1]", "together"],
  ]);

  const skolemised = (formula: string, result: string, ...records: [string, string][]) => {
    const symbols = records.map(([, term]) => term.replace(/\(.*/, ""));
    const info = `new_symbols(skolem, [${symbols}]), ${records.map(([x, term]) => `skolemize(${x}, ${term})`)}`;
    const steps = `fof(a, axiom, ${formula}, file(x, a)).
      fof(b, plain, ${result}, inference(skolemize, [status(esa), ${info}], [a])).`;
    const output = `% SZS status Unsatisfiable for x\n% SZS output start\n% Splitlab proof format 2\n${steps}\n% SZS output end`;
    return checkText(`fof(a, axiom, ${formula}). fof(c, axiom, q(k)).`, output).message;
  };

  it("may Skolemise several variables at once, or only an inner one", () => {
    const accepted = "the proof does not end in $false";
    const formula = "![X]: ?[Y,Z]: (r(X,Y) & r(Y,Z))";
    expect(skolemised(formula, "![X]: (r(X,f(X)) & r(f(X),g(X)))", ["Y", "f(X)"], ["Z", "g(X)"])).toBe(
      accepted,
    );
    expect(skolemised(formula, "![X]: ?[Y]: (r(X,Y) & r(Y,g(Y,X)))", ["Z", "g(Y,X)"])).toBe(accepted);
  });

  it.each([
    [
      "one symbol for two variables",
      "?[X,Y]: (p(X) & ~p(Y))",
      "p(c) & ~p(c)",
      [
        ["X", "c"],
        ["Y", "c"],
      ],
      "fresh",
    ],
    ["one record for two quantifiers", "(?[X]: p(X)) & ?[X]: ~p(X)", "p(c) & ~p(c)", [["X", "c"]], "twice"],
    ["a symbol of the problem", "?[X]: ~q(X)", "~q(k)", [["X", "k"]], "fresh"],
    ["a quantifier under a negation", "~ ?[X]: p(X)", "~p(c)", [["X", "c"]], "no existential"],
    [
      "a variable of an outer witness left out",
      "![X]: ?[Y]: (r(X,Y) & ?[Z]: r(Y,Z))",
      "![X]: (r(X,f(X)) & r(f(X),c))",
      [
        ["Y", "f(X)"],
        ["Z", "c"],
      ],
      "just the variables",
    ],
  ])("may not Skolemise with %s", (_, formula, result, records, message) => {
    expect(skolemised(formula, result, ...records)).toContain(message);
  });
});

describe("a listed finite interpretation", () => {
  rejects("finite.p", "finite-2.model", [
    ["a wrong value", 'f("0") = "e0"', 'f("0") = "0"', "moves is false"],
    ["a wrong atom", '& p("0")', '& ~p("0")', "the conjecture is true"],
    ["a missing value", '& f("0") = "e0"', "", "leaves a value of f open"],
    ["a missing false atom", '& ~r("0","0")', "", "leaves a value of r open"],
    ["an atom given twice", '& ~r("0","0")', '& ~r("0","0") & r("0","0")', "given twice"],
    ["a disequation", 'f("0") = "e0"', 'f("0") != "0"', "an equation is needed"],
    ["equal elements", 'f("0") = "e0"', '"0" = "e0"', "about a symbol at elements"],
    ["a constant as element", 'X = "e0"', "X = e0", "the domain must"],
    ["an element listed twice", 'X = "e0"', 'X = "e0" | X = "e0"', "each element once"],
    ["an existential domain", "! [X]", "? [X]", "the domain must"],
    ["a role of format 1", "interpretation-mappings", "values", "each role must be"],
    ["both kinds of domain", "interpretation-mappings", "interpretation-herbrand", "only one domain"],
  ]);
});

describe("a finite interpretation by cases", () => {
  rejects("wide.p", "wide-2.model", [
    ["a lost exception", "X1 != X0", "$true", "apart is false"],
    ["half a definition", "r(X0,X1) <=>", "r(X0,X1) <=", "an equivalence is needed"],
    ["a definition of the diagonal", "r(X0,X1) <=>", "r(X0,X0) <=>", "distinct variables"],
    ["a case over a function", "X1 != X0", "X1 = f(X0)", "depends on a mapping"],
    ["a case over a guarded variable", '<=> X1 = "e0"', '<=> X0 = "e0"', "not its own"],
    ["a quantifier that hides an argument", "X1 != X0", "? [X1] : X1 = X0", "hides an argument"],
    [
      "a guard that keeps the last element",
      /first1_0\("e0"\) = "e0"/,
      'first1_0("e0") = "0"',
      "guard's function",
    ],
    ["a guard without a whole table", '& first1_0("0") = "e0"', "", "guard's function"],
    ["a value that is not placed", '\n  & (f(X0) = "0" <=> X0 = "e0")', "", "function's values"],
    ["a function at all arguments", '<=> X0 = "e0"', "<=> $true", "one tuple"],
    [
      "a fact beside a definition",
      "fof(predicate_3",
      'fof(x, interpretation-mappings, p("0")).\nfof(y',
      "already",
    ],
    ["an undefined predicate", /fof\(predicate_3.*/, "", "leaves a value of w open"],
  ]);
});

describe("an infinite interpretation", () => {
  rejects("infinite.p", "infinite-2.model", [
    ["a lost exception", " & X0 != b", "", "a congruence for p"],
    ["a lost default", "(X0 != a & X0 != b)", "$false", "either is false"],
    ["no symmetry", "| (X0 = b & X1 = a)", "", "symmetric"],
    ["identity for equality", /fof\(equality.*?\[\]\)\)\./s, "", "same is false"],
    ["no projection", /fof\(projection_1.*/, "", "a congruence for g"],
    ["a projection of some terms", "g(X0) = X0", "g(a) = a", "first argument"],
    ["a case over a projection", "X0 != b", "X0 != g(b)", "depends on a mapping"],
    ["an undefined predicate", /fof\(predicate_1.*/, "", "leaves a value of p open"],
    ["a predicate defined twice", "(q(X0) <=>", "(p(X0) <=>", "defined twice"],
    ["= itself defined", "equal0(X0,X1) <=>", "X0 = X1 <=>", "does not define a predicate"],
  ]);
});

it("refuses an unknown model format", () => {
  const problem = readProblem("");
  const model = { kind: "herbrand", bank: problem.bank, literals: [], clauses: [] };
  expect(() => printModel(model, problem, { format: "tstp" })).toThrow('"splitlab" or "tptp", not "tstp"');
});
