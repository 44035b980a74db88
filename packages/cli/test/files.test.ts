import { symlinkSync, truncateSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { problemName } from "../src/files/input.js";
import { readProblemFile } from "../src/index.js";
import { workspace } from "./support.js";

const { path, write } = workspace();
const names = (file: string | URL, tptp?: string) =>
  readProblemFile(file, { tptp }).formulas.map(({ name }) => name);
const axiom = (name: string) => `fof('${name}', axiom, p).\n`;

const TEXT = `% déjà vu\r\n${axiom("café")}`;
const SAVED = {
  "UTF-8 with a mark": Buffer.from(`\ufeff${TEXT}`),
  "UTF-16LE": Buffer.from(`\ufeff${TEXT}`, "utf16le"),
  "UTF-16BE": Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(),
  "Windows-1252": Buffer.from(TEXT, "latin1"),
  gzip: gzipSync(TEXT),
};

test.each(Object.entries(SAVED))("%s is read, as a problem and as an include", (form, bytes) => {
  expect(names(write(`mes problèmes/${form}.P`, bytes))).toEqual(["café"]);
  expect(names(pathToFileURL(write("outer.p", `include('mes problèmes/${form}.P').`)))).toEqual(["café"]);
});

test("an include is sought beside its file, then under the library, also gzipped", () => {
  write("near/a.ax", axiom("near"));
  write("library/a.ax", axiom("far"));
  write("library/b.ax.gz", gzipSync(axiom("only far")));
  const problem = write("near/problem.p", "include('a.ax'). include('b.ax').");
  expect(names(problem, path("library"))).toEqual(["near", "only far"]);
  expect(() => names(problem, path("empty"))).toThrow(/tried .*near\/b.ax, .*empty\/b.ax.*\$TPTP/);
});

test("an empty file is read with a warning", () => {
  const warnings: string[] = [];
  readProblemFile(write("empty.p", ""), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining("no formula")]);
});

test("a link does not hide a cycle", () => {
  write("cycle/a.p", "include('again/a.p').");
  symlinkSync(".", path("cycle/again"));
  expect(() => names(path("cycle/a.p"))).toThrow("cycle:");
});

test("what is no readable file is an InputError with its cause", () => {
  const refusal = (cause: string) =>
    expect.objectContaining({ status: "InputError", message: expect.stringContaining(cause) });
  expect(() => names(path("absent.p"))).toThrow(refusal("no such file"));
  expect(() => names(path("."))).toThrow(refusal("folder"));
  expect(() => names(write("dot.p", "include('.')."))).toThrow(refusal("folder"));
  expect(() => names(write("torn.p.gz", gzipSync(TEXT).subarray(0, 20)))).toThrow(refusal("damaged gzip"));
  truncateSync(write("huge.p", ""), 2 ** 29);
  expect(() => names(path("huge.p"))).toThrow(refusal("file size limit"));
  const bomb = Buffer.concat(Array(520).fill(gzipSync(Buffer.alloc(2 ** 20, " "))));
  expect(() => names(write("bomb.p.gz", bomb))).toThrow(refusal("file size limit"));
});

test("a problem is named after its file", () => {
  expect(["a/SYN1-1.005.p", "b.P", "c.p.gz", "d.txt", ".p", "-"].map(problemName)).toEqual([
    "SYN1-1.005",
    "b",
    "c",
    "d.txt",
    ".p",
    "stdin",
  ]);
});
