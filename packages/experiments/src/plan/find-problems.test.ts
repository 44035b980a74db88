import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { problem, scratch } from "../../test/support.js";
import { findProblems } from "./find-problems.js";
import { Hashes } from "./hashes.js";
import { describeProblems } from "./problems.js";

const TEXT = problem("Theorem");
afterEach(() => vi.unstubAllEnvs());

test("a folder gives its problems once each, and not its axioms, hidden files or results", () => {
  const files = ["b.p", "A.P", "deep/c.p.gz", "d.tptp", "e.ax", "._b.p", "notes.txt", "out/problems/f.p"];
  const { folder, path } = scratch(Object.fromEntries(files.map((name) => [name, TEXT])));
  symlinkSync(folder, path("deep/loop"));
  const found = findProblems([folder, path("b.p")], path("out"));
  expect(found.map((each) => relative(folder, each))).toEqual(["A.P", "b.p", "d.tptp", "deep/c.p.gz"]);
});

test("DIMACS is found by its ending or its content, and a bare name under $TPTP", () => {
  const dimacs = "c holes\np cnf 1 1\n1 0\n";
  const { folder, path } = scratch({
    "sat/a.cnf": dimacs,
    "sat/b.txt": dimacs,
    "sat/c.gz": gzipSync(dimacs + "1 0\n".repeat(50_000)),
    "sat/d.cnf": TEXT,
    "sat/notes.txt": "clauses\n",
    "Problems/PUZ/PUZ001-1.p": TEXT,
  });
  vi.stubEnv("TPTP", folder);
  const found = findProblems([path("sat/b.txt"), path("sat"), "PUZ001-1"]).map((each) =>
    relative(folder, each),
  );
  expect(found).toEqual(["sat/b.txt", "sat/a.cnf", "sat/c.gz", "sat/d.cnf", "Problems/PUZ/PUZ001-1.p"]);
});

test("SMT-LIB is found by its ending or its content, and :status is its known status", () => {
  const script = "; include('x').\n(set-info :status unsat)\n(assert false)\n(check-sat)\n";
  const { folder, path } = scratch({ "a.smt2": "(check-sat)", "b.in": script, "c.el": "(setq a 1)" });
  const found = findProblems([path("b.in"), folder]);
  expect(describeProblems(found, new Hashes())).toMatchObject([
    { name: "b.in", expected: "Unsatisfiable" },
    { name: "a", expected: null },
  ]);
});

const LIST = "# café\nété un.p\n\n\tsub/deux.P\u00a0\n";
const utf16 = Buffer.from(`\ufeff${LIST}`, "utf16le");
test.each(
  Object.entries({
    plain: LIST,
    "a byte-order mark": `\ufeff${LIST}`,
    "UTF-16LE": utf16,
    "UTF-16BE": Buffer.from(utf16).swap16(),
    "Windows-1252": Buffer.from(LIST, "latin1"),
    CRLF: LIST.replaceAll("\n", "\r\n"),
    "lone CR and no last line end": LIST.replaceAll("\n", "\r").trimEnd(),
    "quotes and backslashes": '"été un.p"\nsub\\deux.P',
    "accents as macOS spells them": LIST.normalize("NFD"),
    gzip: gzipSync(LIST),
  }),
)("a list file with %s", (_, list) => {
  const { path } = scratch({ "été un.p": TEXT, "sub/deux.P": TEXT, "list.txt": list });
  expect(findProblems([path("list.txt")], "out")).toEqual([path("été un.p"), path("sub/deux.P")]);
});

test("a list may name TPTP problems, and a problem may have any ending", () => {
  const { folder, path } = scratch({ "Problems/PUZ/PUZ001-1.p": TEXT, list: "PUZ001-1\n", "odd.txt": TEXT });
  vi.stubEnv("TPTP", folder);
  expect(findProblems([path("list"), path("odd.txt")], "out")).toEqual([
    path("Problems/PUZ/PUZ001-1.p"),
    path("odd.txt"),
  ]);
});

test("what is missing is named", () => {
  const { path } = scratch({
    "a.p": TEXT,
    list: "a.p\n\nb.p\n",
    empty: "\n",
    "none/x.txt": "",
    binary: Buffer.from([1, 0, 0, 2]),
  });
  const find = (name) => () => findProblems([path(name)], "out");
  expect(find("list")).toThrow(`${path("list")}, line 3: there is no problem "b.p"`);
  expect(find("empty")).toThrow("lists no problem");
  expect(find("none")).toThrow("holds no problem");
  expect(find("b.p")).toThrow("there is no such file or folder");
  expect(find("binary")).toThrow("binary data");
});

test("a problem is described by its headers and all that it includes", () => {
  const text =
    "% Status   : Theorem\n% SPC      : FOF_THM_EPR_NEQ\n% include('no.ax').\ninclude('Axioms/a.ax').\n";
  const { path } = scratch({
    "mine/x.p.gz": gzipSync(text),
    "mine/no.ax": "",
    "mine/plain.p": "cnf(a, axiom, p).",
    "tptp/Axioms/a.ax": "include('b.ax'). include('a.ax').",
    "tptp/Axioms/b.ax": "",
  });
  vi.stubEnv("TPTP", path("tptp"));
  const [x, plain] = describeProblems([path("mine/x.p.gz"), path("mine/plain.p")], new Hashes());
  expect(x).toMatchObject({ name: "x", expected: "Theorem", kind: "FOF_THM_EPR_NEQ", library: path("tptp") });
  expect(Object.keys(x.files)).toEqual(["mine/x.p.gz", "tptp/Axioms/a.ax", "tptp/Axioms/b.ax"].map(path));
  expect(plain).toMatchObject({ expected: null, kind: "mine", library: null });
});
