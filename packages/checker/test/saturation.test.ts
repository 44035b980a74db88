import { describe, expect, it } from "vitest";
import { checkText, edited, rejected, sample } from "./support.js";

const cnf = (clauses: readonly string[]) =>
  clauses.map((clause, i) => `cnf(a${i}, axiom, ${clause}).`).join("\n");

/** A clause may be followed by `@` and its record. Symbols that `ordering` leaves out are greater the earlier they are read. */
function verdict(problem: string, members: readonly string[], ordering = "kbo, []") {
  const lines = members.map((member, i) => {
    const [clause, record = ""] = member.split("@");
    return `cnf(c${i}, plain, ${clause}, introduced(assumption, [${record}], [])).`;
  });
  const output = [
    "% SZS status Satisfiable for x",
    "% SZS output start Saturation for x",
    "% Splitlab saturation format 1",
    `fof(ordering, plain, $true, introduced(tautology, [ordering(${ordering})], [])).`,
    ...lines,
    "% SZS output end Saturation for x",
  ];
  return checkText(problem, output.join("\n"));
}

/** For a set that is its own problem. */
const verdictOn = (members: readonly string[], ordering?: string) =>
  verdict(cnf(members.map((member) => member.split("@")[0])), members, ordering);

const unchecked = (message: string) => ({ outcome: "unchecked", message: expect.stringContaining(message) });

describe("inferences", () => {
  it.each([
    ["resolution", ["p(X) | q", "~p(a)"], "q"],
    ["factoring", ["p(X) | p(Y)"], "p(X0)"],
    ["superposition", ["f(a) = b", "p(f(X))"], "p(b)"],
    ["equality resolution", ["f(X) != f(a) | p(X) @ selected(1)"], "p(a)"],
    ["equality factoring", ["a = b | a = c"], "b != c | a = c"],
  ])("asks for the conclusion of %s", (rule, members, conclusion) => {
    const result = verdictOn(members);
    expect(result).toEqual(unchecked(`${rule} on c0`));
    expect(result).toEqual(unchecked(`gives ${conclusion},`));
  });

  it("rejects a set that gives the empty clause, also by an equation between variables", () => {
    expect(verdictOn(["p(X)", "~p(a)"])).toEqual(rejected("gives the empty clause"));
    expect(verdictOn(["X = Y", "a != b"]).outcome).not.toBe("verified");
  });

  it("follows the selection and the precedence", () => {
    expect(verdictOn(["p(a)", "~p(X) | p(f(X))"]).outcome).toBe("verified");
    expect(verdictOn(["p(a)", "~p(X) | p(f(X)) @ selected(1)"])).toEqual(unchecked("gives p(f(a))"));
    const members = ["p | q", "~p"];
    expect(verdictOn(members, "lpo, [predicate(p, 0), predicate(q, 0)]").outcome).toBe("verified");
    expect(verdictOn(members, "lpo, [predicate(q, 0), predicate(p, 0)]")).toEqual(unchecked("gives q"));
  });

  it.each(["kbo, []", "lpo, []"])(
    "joins the ground instances of associativity and commutativity under %s",
    (ordering) => {
      const laws = ["f(X,Y) = f(Y,X)", "f(f(X,Y),Z) = f(X,f(Y,Z))", "f(X,f(Y,Z)) = f(Y,f(X,Z))"];
      expect(verdictOn(laws, ordering).outcome).toBe("verified");
      expect(verdictOn(laws.slice(0, 2), ordering).outcome).toBe("unchecked");
    },
  );

  it("resolves x != t out of a premise, but not out of a conclusion", () => {
    expect(verdict(cnf(["X != f(Y) | p(X)"]), ["p(f(Y))"]).outcome).toBe("verified");
    const members = ["q(X)", "~q(X) | X != f(Y) | p(X) @ selected(1)", "p(f(Y))"];
    expect(verdictOn(members)).toEqual(unchecked("gives X0 != f(X1) | p(X0)"));
  });
});

describe("the form", () => {
  it.each([
    ["kbo, [function(a, 0, 0)]", "only the greatest function may weigh nothing"],
    ["kbo, [function(f, 1, 0), function(a, 0, 1)]", "only the greatest function may weigh nothing"],
    ["kbo, [function(a, 0, 1), function(a, 0, 2)]", "listed twice"],
    ["kbo, [function(a, 0, -1)]", "whole number"],
    ["rpo, []", "kbo or lpo"],
  ])("refuses the ordering %s", (ordering, message) => {
    expect(verdictOn(["p(f(a))"], ordering)).toEqual(rejected(message));
  });

  it.each([
    ["p | ~q @ selected(1)", "only a negative literal"],
    ["p | ~q @ selected(3)", "only a negative literal"],
    ["$false", "it is empty"],
    ["f(X) = Y @ unfolded", "lacks a variable"],
    ["f(a) = b @ unfolded", "not distinct variables"],
    ['"o" = a @ unfolded', "only a function"],
    ["f(X) = g(f(X)) @ unfolded", "circular"],
  ])("refuses the line %s", (line, message) => {
    expect(verdict(cnf(["p(f(a))"]), [line])).toEqual(rejected(message));
  });
});

describe("entailment", () => {
  const [problem, certificate] = [sample("saturated.p"), sample("saturated.saturation")];

  it.each([
    ["c1", "the negated conjecture"],
    ["c2", "inverse"],
    ["c3", "the distinct objects"],
    ["c6", "either"],
  ])("misses the line %s", (name, origin) => {
    const shorter = edited(certificate, new RegExp(`cnf\\(${name},.*\n`), "");
    expect(checkText(problem, shorter)).toEqual(unchecked(`from ${origin}`));
  });

  it("takes no Skolem symbol that the problem has, and no other status", () => {
    expect(checkText(problem.replace('"zero"', "sk0"), certificate)).toEqual(rejected("fresh Skolem symbol"));
    expect(checkText(problem, edited(certificate, "CounterSatisfiable", "Theorem"))).toEqual(
      rejected("the status"),
    );
  });

  const fof = (...formulas: string[]) =>
    formulas.map((text, i) => `fof(a${i}, axiom, ! [X,Y] : (${text})).`).join("\n");

  it("needs only the half of a definition that something else can object to", () => {
    const defined = fof("p(X) <=> q(X)", "p(a)", "~q(b)");
    expect(verdict(defined, ["p(a)", "~q(b)", "~p(X) | q(X)", "q(a)", "~p(b)"]).outcome).toBe("verified");
    expect(verdict(defined, ["p(a)", "~q(b)", "p(X) | ~q(X)"])).toEqual(unchecked("~p(X0) | q(X0)"));
    expect(
      verdict(fof("p(X) <=> (q(X) & r(X))", "r(X) => (q(X) <=> f(X) = a)", "f(X) = g(X)"), []).outcome,
    ).toBe("verified");
  });

  it.each([
    [["p(X) <=> ~p(X)"]],
    [["p(X) <=> X = Y", "a != b"]],
    [["f(X) = Y", "a != b"]],
    [["f(X) = a", "f(b) != a"]],
    [["p(X) <=> a = b", "p(X) <=> a != b"]],
    [['"o" = X', "a != b"]],
    [['"o" = "u"']],
  ])("takes nothing for idle in %j", (formulas) => {
    const members = formulas.filter((formula) => !formula.includes("<=>") && formula.includes("!="));
    const objects = formulas.join().includes('"u"') ? ['"o" != "u"'] : [];
    expect(verdict(fof(...formulas), [...members, ...objects])).toEqual(unchecked("entails"));
  });
});
