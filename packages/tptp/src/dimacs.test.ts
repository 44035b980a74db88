import fc from "fast-check";
import { expect, it } from "vitest";
import { ReadError, readProblem } from "./index.js";
import { printFormula } from "./internal.js";

const settings = { seed: 7, numRuns: Number(process.env.SPLITLAB_FUZZ_RUNS ?? 500) };

function read(text: string | Uint8Array) {
  const warnings = [];
  const { bank, formulas } = readProblem(text, { file: "t.cnf", onWarning: (w) => warnings.push(w) });
  return { clauses: formulas.map(({ formula }) => printFormula(bank, formula)), warnings };
}

const PLAIN = "c a comment\np cnf 3 2\n1 -2 0\n3 0\n";

it.each([
  ["plain", PLAIN],
  ["clauses across lines", "p cnf 3 2\n1\n-2 0 3\n0"],
  ["comments anywhere", "c\ncomment\n\np cnf 3 2\nc 1 0\n1 c 5 0\n-2 0\n3 0\nc end"],
  ["SATLIB's ending", `${PLAIN}%\n0\n\n`],
  ["tabs and blanks", " p\tcnf  3  2 \n\t1\t-2\u00a00\n +3 0 \n"],
  ["DOS", `${PLAIN.replaceAll("\n", "\r\n")}\u001a`],
  ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
  ["Windows-1252", Buffer.from(`c caf\u00e9\n${PLAIN}`, "latin1")],
])("reads DIMACS: %s", (_, text) => {
  expect(read(text)).toEqual({ clauses: ["(x1 | ~x2)", "x3"], warnings: [] });
});

it.each([
  ["p cnf 1 2\n1 0\n0\n", ["x1", "$false"], []],
  ["p cnf 0 0\n", [], []],
  ["p cnf 1 5\n1 0\n", ["x1"], ["t.cnf:1: the header says 5 clauses, but there are 1"]],
  [
    "p cnf 1 1\n-99999999999 0",
    ["~x99999999999"],
    ["t.cnf:1: the header says 1 variables, but they go up to 99999999999"],
  ],
  [
    "p cnf 2 1\n1 2",
    ["(x1 | x2)"],
    ["t.cnf:2: the last clause does not end in 0, so the file may be cut short"],
  ],
  ["% p cnf 1 1\ncnf(a,axiom,p).", ["p"], []],
  ["cnf(a,axiom,\np\n). /*\np cnf 1 1\n*/", ["p"], []],
])("reads %j", (text, clauses, warnings) => {
  expect(read(text)).toEqual({ clauses, warnings });
});

it.each([
  ["p cnf 3\n1 0", "SyntaxError", "t.cnf:1:1: the header must read"],
  ["p cnf 3 1\n1 2x 0", "SyntaxError", "t.cnf:2:3: expected an integer"],
  ["p cnf 3 1\n1 - 2 0", "SyntaxError", "found '-'"],
  ["p cnf 3 1\n1 0\np cnf 3 1", "SyntaxError", "a file has one header"],
  ["p cnf 3 1\n12345678901234567890 0", "InputError", "at most 15 digits"],
  ["p wcnf 3 1 9\n9 1 0", "Inappropriate", "not wcnf"],
  ["p cnf 3 1\na 1 0\n1 0", "Inappropriate", "QDIMACS"],
  ["p cnf 3 1\nx1 2 0", "Inappropriate", "XOR"],
])("refuses %j", (text, status, cause) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ status, message: expect.stringContaining(cause) }),
  );
});

it("reads the same clauses however they are laid out", () => {
  const gap = fc.constantFrom(" ", "\n", "\t", "\r\n", " \n\n", "\nc 1 0\n");
  const literal = fc.integer({ min: -9, max: 9 }).filter((value) => value !== 0);
  const property = fc.property(fc.array(fc.array(literal)), fc.infiniteStream(gap), (clauses, gaps) => {
    const body = clauses.flatMap((clause) => [...clause, 0]).map((value) => value + gaps.next().value);
    const expected = clauses.map((clause) => {
      const text = clause.map((value) => (value < 0 ? `~x${-value}` : `x${value}`)).join(" | ");
      return clause.length > 1 ? `(${text})` : text || "$false";
    });
    expect(read(`p cnf 9 ${clauses.length}\n${body.join("")}`)).toEqual({ clauses: expected, warnings: [] });
  });
  fc.assert(property, settings);
}, 0);

it("gives clauses or a ReadError for any damage", () => {
  const piece = fc.oneof(fc.constantFrom(..."cp%-+0 \n"), fc.string({ unit: "binary", maxLength: 2 }));
  const edits = fc.array(fc.tuple(fc.nat(PLAIN.length + 4), fc.nat(2), piece), { maxLength: 4 });
  const seen = new Set();
  const property = fc.property(edits, (all) => {
    try {
      read(
        all.reduce(
          (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
          `${PLAIN}%\n0\n`,
        ),
      );
      seen.add("read");
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      expect(error.message).toMatch(/^t\.cnf(:\d+:\d+)?: \S/);
      seen.add(error.status);
    }
  });
  fc.assert(property, settings);
  expect([...seen]).toEqual(expect.arrayContaining(["read", "SyntaxError"]));
}, 0);
