import { BOOLEAN, INDIVIDUAL, partsOf, TermBank } from "@splitlab/logic/internal";
import { expect, it } from "vitest";
import { Expressions, removeFormulasFromTerms } from "./internal.js";

// What the translation means is tested through TXF and THF, in the package tptp.

function setUp() {
  const bank = new TermBank();
  const build = new Expressions(bank.signature);
  const apply =
    (kind) =>
    (name, ...args) =>
      build.apply(bank.signature.intern(name, args.length, kind), args);
  const remove = (...roots) =>
    removeFormulasFromTerms(
      bank,
      roots.map((expression, line) => ({
        name: "ite0_definition",
        role: "axiom",
        file: "f",
        line,
        expression,
      })),
    );
  return { bank, build, remove, term: apply("function"), atom: apply("predicate") };
}

it("cuts what is deeper than any stack", () => {
  const { bank, build, remove, term, atom } = setUp();
  let deep = term("a");
  for (let i = 0; i < 5000; i++)
    deep = i < 2500 ? term("f", deep) : build.ite(build.not(atom("p", deep)), term("a"), term("b"));
  const { formulas, definitions } = remove(atom("p", deep));
  const depth = (f) => (f.kind === "atom" ? bank.depth(f.atom) : 1 + Math.max(...partsOf(f).map(depth)));
  expect(Math.max(...[...formulas, ...definitions].map(({ formula }) => depth(formula)))).toBeLessThan(700);
});

it("gives a definition its own name, and the place of its first use", () => {
  const { build, remove, term, atom } = setUp();
  const choice = build.ite(atom("c"), term("a"), term("b"));
  expect(remove(atom("c"), atom("p", choice), atom("q", choice)).definitions).toMatchObject([
    { name: "ite0_definition_", role: "definition", line: 1 },
  ]);
});

it("keeps every pair of very many terms apart", () => {
  const { build, term } = setUp();
  const terms = Array.from({ length: 1025 }, (_, i) => term(`c${i}`));
  const sides = build.distinct(terms).args.map((bit) => bit.args[0].args);
  const holds = (half) =>
    new Set((half.operator.kind === "and" ? half.args : [half]).map(({ args }) => args[0].args[1]));
  const halves = sides.map((two) => two.map(holds));
  const codes = terms.map((each) => halves.map(([left, right]) => left.has(each) - right.has(each)).join());
  expect(new Set(codes.filter((code) => !code.includes("0"))).size).toBe(terms.length);
});

it("stops a faulty reader", () => {
  const { build, remove, term, atom } = setUp();
  const x = build.variable(INDIVIDUAL);
  build.quantified("forall", [x], atom("p", x));
  expect(() => build.quantified("exists", [x], atom("q"))).toThrow("twice");
  expect(() => atom("p", build.variable(BOOLEAN))).toThrow("ill-sorted");
  expect(() => remove(term("a"))).toThrow("stated a term");
});
