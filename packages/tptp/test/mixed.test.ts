import { symbolsOf } from "@splitlab/logic/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fuzzRuns } from "../../../test/support/runs.js";
import { ReadError, readProblem } from "../src/index.js";
import { printFormula } from "../src/internal.js";

const TYPES = `thf(t, type, t: $tType). thf(t, type, a: t). thf(t, type, b: t). thf(t, type, c: $o).
thf(t, type, f: t > (t > t)). thf(t, type, p: t > $o).\n`;
const tff = (formula: string) => `tff(x, axiom, ${formula}).`;
const thf = (formula: string) => `thf(x, axiom, ${formula}).`;
const printed = ({ bank, formulas }) => formulas.map(({ formula }) => printFormula(bank, formula));

it.each([
  [thf("! [X: t] : (((f @ X) @ a) = X)"), ["! [X0: t] : f(X0,a) = X0"]],
  [thf("(&) @ c @ ((~) @ (p @ a))"), ["(c & ~p(a))"]],
  [thf("[c] --> []"), ["(c => $false)"]],
  [tff("c = p(a)"), ["(c <=> p(a))"]],
  [tff("(a) = (f(a, b))"), ["a = f(a,b)"]],
  [tff("$ite(c, u, v) = w"), ["((c => w = u) & (~c => w = v))"]],
  [tff("$ite(c, u, v)"), ["((c => u) & (~c => v))"]],
  [tff("$let([a: t, b: t], [a := b, b := a], p(f(a, b)))"), ["p(f(b,a))"]],
  [tff("$let(a: t, a := f(a, a), p(a)) & p(a)"), ["(p(f(a,a)) & p(a))"]],
  [tff("! [X: t] : $let(d: t > $o, d(Y) := ? [X: t] : X != Y, d(X))"), ["! [X0: t] : ? [X1: t] : X1 != X0"]],
  [tff("p($ite(c, a, b))"), ["((c => ite0 = a) & (~c => ite0 = b))", "p(ite0)"]],
  [
    `${tff("p($ite(c, a, b))")} fof(y, axiom, ite0).`,
    ["((c => ite1 = a) & (~c => ite1 = b))", "p(ite1)", "ite0"],
  ],
  [tff("? [X: $o] : X"), ["true0 != false0", "? [X0: bool0] : X0 = true0"]],
  [tff('$let(k: $i, k := "lost", c)'), ['"lost" = "lost"', "c"]],
])("reads %s", (text, expected) => {
  expect(printed(readProblem(TYPES + text))).toEqual(expected);
});

it.each([
  [thf("p @ ((^ [X: t] : X) @ a)"), "Inappropriate", "t.p:3:21: a lambda is higher order"],
  [thf("(f @ a) = (f @ b)"), "Inappropriate", "t.p:3:15: (f @ a) lacks 1 argument"],
  [thf("p = p"), "Inappropriate", "higher order"],
  [thf("((&) @ c) = ((|) @ c)"), "Inappropriate", "higher order"],
  [thf("! [P: t > $o] : (P @ a)"), "Inappropriate", "variables for functions"],
  [thf("!! @ p"), "Inappropriate", "quantifier as a function"],
  [thf("p @ (@+ [X: t] : c)"), "Inappropriate", "choice"],
  [thf("a = (@- [X: t] : c)"), "Inappropriate", "description"],
  [thf("$ite @ c @ p @ p @ a"), "Inappropriate", "higher order"],
  [thf("$let(d: t > $o, d := p, d @ a)"), "Inappropriate", "higher order"],
  [thf("! [A: $tType] : c"), "Inappropriate", "polymorphism"],
  [thf("p @ 1"), "Inappropriate", "arithmetic"],
  [thf("{$box} @ c"), "Inappropriate", "classical"],
  ["thf(t, type, map: (t > t) > t).", "Inappropriate", "functions as arguments"],
  ["thf(t, type, pair: (t * t) > t).", "Inappropriate", "products"],
  ["thf(t, type, nil: t @ t).", "Inappropriate", "polymorphism"],
  [tff("p([a, b])"), "Inappropriate", "tuples"],
  [tff("$let([k: t, m: t], [k, m] := [a, b], c)"), "Inappropriate", "tuples"],
  [tff("$let(k: [t, t], k := a, c)"), "Inappropriate", "tuples"],
  ["tcf(x, axiom, ! [X: $o] : c).", "Inappropriate", "only tff and thf"],
  ["fof(x, axiom, $ite(c, c, c)).", "Inappropriate", "only in tff and thf"],
  [thf("p @ d"), "InputError", "d is not declared"],
  [thf("p @ a @ b"), "InputError", "has 2 arguments, but p has the type t > $o"],
  [thf("! [X: t] : (p @ X) @ a"), "InputError", "put brackets"],
  [thf("p @ X"), "InputError", "X is free"],
  [tff("p(c)"), "InputError", "c has the sort $o, but argument 1 of p must have the sort t"],
  [tff("p($ite(c, a, c))"), "InputError", "the other case is a, which has the sort t"],
  [tff("p($ite(c, a))"), "InputError", "$ite takes 3"],
  [tff("$let(k: t, k := f(k, a), p(k))"), "InputError", "hold only in its body"],
  [tff("$let([k: t, m: t], k := a, p(k))"), "InputError", "no definition"],
  [tff("$let(k: t, [k := a, k := b], p(k))"), "InputError", "one definition"],
  [tff("$let(k: (t * t) > t, k(X, X) := a, c)"), "InputError", "different variables"],
  [tff("$let(k: t, k := c, c)"), "InputError", "the value of k must have the sort t"],
  [thf("p @ a & c"), "SyntaxError", "needs brackets"],
  [thf("c & p @ a"), "SyntaxError", "needs brackets"],
  [
    "% A group\nformulas(sos).\ne * x = x.\nend_of_list.",
    "SyntaxError",
    "t.p:4:1: this is a Prover9 or Mace4 file",
  ],
  ["assign(domain_size, 4).", "SyntaxError", "Prover9 or Mace4"],
])("refuses %s", (text, status, cause) => {
  expect(() =>
    readProblem((status === "SyntaxError" && !/^thf/.test(text) ? "\n\n" : TYPES) + text, { file: "t.p" }),
  ).toThrow(expect.objectContaining({ status, message: expect.stringContaining(cause) }));
});

it("warns once of a guess before TXF shows", () => {
  const said = [];
  readProblem(TYPES + tff("(c & c => c) & $ite(c, c | c => c, c)"), {
    onWarning: (message) => said.push(message),
  });
  expect(said.map((message) => message.split("read as ")[1])).toEqual(["(c & c) => c", "(c | c) => c"]);
});

it("translates only what an include selects", () => {
  const content = `${TYPES} tff(kept, axiom, c = c). tff(other, axiom, p($ite(c, a, b))).`;
  expect(printed(readProblem("include(f, [t, kept]).", { include: (file) => ({ file, content }) }))).toEqual([
    "(c <=> c)",
  ]);
});

const nested = (levels: number, each: (i: number) => string, body: string) =>
  `${Array.from({ length: levels }, (_, i) => `$let(${each(i + 1)},`).join("")}${body}${")".repeat(levels)}`;

it.each([
  ["terms", (i) => `a: t, a := f(a, ${i > 1 ? "a" : "X"})`, "p(a)"],
  ["formulas", (i) => `c: $o, c := (c <=> (c & p(${i > 1 ? "a" : "X"})))`, "c"],
  ["conditions", () => "a: t, a := $ite(p(a), f(a, X), a)", "p(a)"],
  ["calls", () => "f: (t * t) > t, f(Y, Z) := f(f(Y, X), f(Z, Y))", "p(f(a, b))"],
])("keeps %s shared that double at each level", (_, each, body) => {
  const { bank, formulas } = readProblem(TYPES + tff(`! [X: t] : ${nested(100, each, body)}`));
  expect(formulas.flatMap(({ formula }) => symbolsOf(bank, formula)).length).toBeLessThan(200_000);
  expect(formulas.length).toBeGreaterThan(10);
});

it.each([
  tff(`p(${"$ite(c, a, ".repeat(10_001)}a${")".repeat(10_001)})`),
  thf(`${"(~ ".repeat(5001)}c${")".repeat(5001)}`),
])("refuses what is nested too deep (%#)", (text) => {
  expect(() => readProblem(TYPES + text)).toThrow(/nesting limit/);
});

it("gives a problem or a ReadError for any damage", () => {
  const pieces = `${TYPES} tff(t, type, h: ($o * t) > $o).
    tff(x, axiom, ![X: $o, Y: t]: $let([k: $o > t, m: t], [k(Z) := $ite(Z | X, Y, a), m := b], h(X => c, k(m != a)) = (~ X))).
    thf(y, question, ?[X: t]: (((&) @ (p @ (f @ X @ a)) @ ($distinct @ "o" @ "u")) <=> $let(d: t > $o, d @ Y := h @ $true @ Y, d @ X))).`.match(
    /\$?\w+|"\w"|[:<=>!]+|\S/g,
  );
  const piece = fc.oneof(
    fc.constant(""),
    fc.constantFrom(...pieces, "^", "[", "$tType"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const seen = new Set();
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(pieces.length), fc.nat(2), piece), { maxLength: 2 }),
    (edits) => {
      try {
        readProblem(edits.reduce((all, [at, cut, text]) => all.toSpliced(at, cut, text), pieces).join(" "), {
          file: "f",
        });
        seen.add("read");
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        expect(error.message).toMatch(/^f(:\d+:\d+)?: \S/);
        seen.add(error.status);
      }
    },
  );
  fc.assert(property, { seed: 7, numRuns: fuzzRuns(300, 2000) });
  expect([...seen].sort()).toEqual(["Inappropriate", "InputError", "SyntaxError", "read"]);
}, 0);
