import fc from "fast-check";
import { expect, it } from "vitest";
import { fuzzRuns } from "../../../test/support/runs.js";
import { ReadError, readProblem } from "./index.js";
import { printFormula } from "./internal.js";

const TYPES = `tff(t, type, jar: $tType). tff(t, type, (jam: $tType)). tff(t, type, left: jar). tff(t, type, fig: jam).
tff(t, type, holds: (jar * $i) > jam). tff(t, type, sweet: jam > $o).\n`;
const tff = (formula: string) => `tff(a, axiom, ${formula}).`;

it.each([
  [tff("! [X: jar, Y] : holds(X, Y) = fig"), "! [X0: jar,X1: $i] : holds(X0,X1) = fig"],
  [
    tff("? [X: jam] : (sweet(X) & ! [X] : p(X) & X = fig)"),
    "? [X0: jam] : (sweet(X0) & ! [X0: $i] : p(X0) & X0 = fig)",
  ],
  [tff("$distinct(fig, holds(left, monday))"), "fig != holds(left,monday)"],
  ["tcf(a, axiom, ! [X: jam] : (sweet(X) | X != fig)).", "(sweet(X0) | X0 != fig)"],
  ["fof(a, axiom, sweet(holds(left, 7))).", "sweet(holds(left,7))"],
  ["tcf(a, axiom, ! [X: jam, Y: jam] : ! [Y: jar] : (! [Z] : holds(Y, Z) = X)).", "holds(X1,X2) = X0"],
  ["tff(t, type, pot: (($tType))). tff(t, type, c: (pot)). tff(a, axiom, c = c).", "c = c"],
  ["tff(a, axiom-pantry(1), sweet(fig)).", "sweet(fig)"],
  ["fof(a, axiom, p & q(p)).", "(p & q(p))"],
  [tff('p & p(a) & q("p")'), '(p & p(a) & q("p"))'],
  ['tff(t, type, "fig": jar). tff(t, type, "a\\"": jar). tff(t, type, "fig": jar).', '"fig" != "a\\""'],
])("reads %s", (text, expected) => {
  const { bank, formulas } = readProblem(TYPES + text);
  expect(formulas.map(({ formula }) => printFormula(bank, formula))).toEqual([expected]);
});

it.each([
  [
    tff("sweet(left)"),
    "InputError",
    "t.p:3:21: type error: left has the sort jar, but argument 1 of sweet must have the sort jam",
  ],
  [
    tff("left = holds(left, a)"),
    "InputError",
    "holds(left, a) has the sort jam, but it is compared with left, which has the sort jar",
  ],
  [tff("$distinct(fig, fig, left)"), "InputError", "left has the sort jar"],
  [tff("! [X] : sweet(X)"), "InputError", "X has the sort $i"],
  [tff("ripe(fig)"), "InputError", "since ripe is not declared"],
  [tff("sweet(fig, fig)"), "InputError", "has 2 arguments, but sweet has the type jam > $o"],
  [tff("fig"), "InputError", "a formula must have the type $o"],
  [tff("! [X: pot] : p"), "InputError", "the sort pot is not declared"],
  ["tff(t, type, fig: jar).", "InputError", "it has the type jam"],
  ["fof(a, axiom, p(b)). tff(t, type, b: jar).", "InputError", "its use before this gave it the type $i"],
  ["tff(t, type, f: jar > jar > jar).", "SyntaxError", "one '>'"],
  ["tff(t, type, n: $int).", "Inappropriate", "no arithmetic"],
  [tff("p(1)"), "Inappropriate", "arithmetic"],
  [tff("$less(a, b)"), "Inappropriate", "no arithmetic"],
  ["tff(t, type, list: $tType > $tType).", "Inappropriate", "polymorphism"],
  ["tff(t, type, id: !> [A: $tType] : (A > A)).", "Inappropriate", "polymorphism"],
  ["tff(t, type, f: (jar > jam) > jam).", "Inappropriate", "higher order"],
  [
    "tff(t, type-datatype, pot: $tType).",
    "Inappropriate",
    "t.p:3:8: the role type-datatype is not supported",
  ],
  ["tff(t, type-codatatype, pot: $tType).", "Inappropriate", "no datatypes"],
  ["tcf(t, type-datatype_constructor, c: jar).", "Inappropriate", "no datatypes"],
  ["tff(t, type-codatatype_constructor, c: jar).", "Inappropriate", "no datatypes"],
  ["tff(t, type-finite(2), pot: $tType).", "Inappropriate", "may change what a declaration means"],
  ["tff(a, axiom-datatype, sweet(fig)).", "Inappropriate", "no datatypes"],
  [`${tff("p = q")} tff(t, type, p: $o).`, "InputError", "its use before this gave it the type $i"],
  [`${tff("p(a)")} tff(t, type, p: $o).`, "InputError", "its use before this gave it the type $i > $o"],
  ["fof(a, axiom, p & p(a)). tff(t, type, p: $o).", "InputError", "its use before this"],
  [tff("p & q(p)"), "Inappropriate", "p is both a formula and a term"],
  [`${tff("p(a)")} fof(b, axiom, p(a) = a).`, "Inappropriate", "both a formula and a term"],
  [`fof(b, axiom, p & q(p)). ${tff("p")}`, "Inappropriate", "both a formula and a term"],
  [`${tff('p("o")')} tff(t, type, "o": jar).`, "InputError", '"o" is declared as jar, but its use before'],
  ['tff(t, type, "o": jar). tff(t, type, "o": $i).', "InputError", "it has the type jar"],
  [`tff(t, type, "o": jar). ${tff('sweet("o")')}`, "InputError", '"o" has the sort jar'],
  ['tff(t, type, "o": $o).', "InputError", "must be a sort"],
  ['tff(t, type, "o": $tType).', "InputError", "must be a sort"],
  ['tff(t, type, "o": jar > jam).', "InputError", "must be a sort"],
  ["tff(t, type, list: ($tType) > $tType).", "Inappropriate", "polymorphism"],
  ["tff(t, type, pair: ($tType * $tType) > $tType).", "Inappropriate", "polymorphism"],
  [tff("?* [A: $tType] : p"), "Inappropriate", "polymorphism"],
  [tff("fig == fig"), "Inappropriate", "=="],
  [tff("[.] p"), "Inappropriate", "classical"],
  [tff("(.) p"), "Inappropriate", "classical"],
  [tff("<.> p"), "Inappropriate", "classical"],
  [tff("{$box} @ (p)"), "Inappropriate", "classical"],
])("refuses %s", (text, status, cause) => {
  expect(() => readProblem(TYPES + text, { file: "t.p" })).toThrow(
    expect.objectContaining({ status, message: expect.stringContaining(cause) }),
  );
});

it.each([
  ["[s, a, b]", ['"a" != "b"'], 0],
  ["[s, a]", ['"a" = "a"'], 0],
  ["[s, a, 1]", ['"a" != "c"', '"c" = "c"'], 1],
  ["['1']", ["p"], 0],
])("an include of %s takes those statements", (selection, expected, warnings) => {
  const content = `tff(s, type, s: $tType). tff(a, type, "a": s). tff(b, type, "b": s). tff(c, type, "c": s).
    tff(1, axiom, "c" = "c"). tff('1', axiom, p).`;
  const said = [];
  const { bank, formulas } = readProblem(`include(f, ${selection}).`, {
    include: (file) => ({ file, content }),
    onWarning: (message) => said.push(message),
  });
  expect(formulas.map(({ formula }) => printFormula(bank, formula))).toEqual(expected);
  expect(said).toHaveLength(warnings);
});

it("gives a problem or a ReadError for any damage", () => {
  const pieces =
    `${TYPES} tff(a, axiom, ![X: jar]: ?[Y: jam]: (holds(X, "o") = Y & $distinct(Y, fig) => sweet(Y))).
    tcf(b, axiom, ![X: jam]: (~sweet(X) | X = fig)). fof(q, question, ?[X]: p(X, -1/2, 1.5E3)).`.match(
      /\$?\w+|./gs,
    );
  const piece = fc.oneof(
    fc.constant(""),
    fc.constantFrom(...pieces),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const seen = new Set();
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(pieces.length), fc.nat(2), piece), { maxLength: 2 }),
    (edits) => {
      try {
        readProblem(edits.reduce((all, [at, cut, text]) => all.toSpliced(at, cut, text), pieces).join(""), {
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
  fc.assert(property, { seed: 7, numRuns: fuzzRuns(600, 1500) });
  expect([...seen].sort()).toEqual(["Inappropriate", "InputError", "SyntaxError", "read"]);
}, 0);
