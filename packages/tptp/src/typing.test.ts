import fc from "fast-check";
import { expect, it } from "vitest";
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
  [tff("! [X: $o] : p"), "Inappropriate", "TXF"],
])("refuses %s", (text, status, cause) => {
  expect(() => readProblem(TYPES + text, { file: "t.p" })).toThrow(
    expect.objectContaining({ status, message: expect.stringContaining(cause) }),
  );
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
  fc.assert(property, { seed: 7, numRuns: Number(process.env.SPLITLAB_FUZZ_RUNS ?? 1500) });
  expect([...seen].sort()).toEqual(["Inappropriate", "InputError", "SyntaxError", "read"]);
}, 0);
