import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ends, pigeonhole, SATISFIABLE, THEOREM, workspace } from "./support.js";

const { splitlab, path, write } = workspace({
  "theorem.p": THEOREM,
  "sat.p": SATISFIABLE,
  "holes.p": pigeonhole(4),
  "lifted.p": `${pigeonhole(4)}cnf(lifted, axiom, ~q(X) | ~q(Y) | p0_0).\ncnf(q, axiom, q(X) | ~p0_1).`,
  "bad.p": "fof(a, axiom, p).\nfof(b, axiom, p -> q).",
  "library/Axioms/all.ax": THEOREM,
});

test("a file, standard input and a named pipe get one status line", async () => {
  expect(await splitlab("prove theorem.p")).toMatchObject(ends("Theorem", "theorem", 0));
  const input = gzipSync("include('Axioms/all.ax').");
  expect(await splitlab("prove -", { input, env: { TPTP: "library" } })).toMatchObject(
    ends("Theorem", "stdin", 0),
  );
  execFileSync("mkfifo", [path("pipe.p")]);
  const [run] = await Promise.all([splitlab("prove pipe.p"), writeFile(path("pipe.p"), THEOREM)]);
  expect(run).toMatchObject(ends("Theorem", "pipe", 0));
});

test.each([
  ["prove bad.p", "SyntaxError", "bad", "bad.p:2:"],
  ["prove library", "InputError", "library", "folder"],
  ["prove", "UsageError", "unknown", "missing required argument"],
  ["prove sat.p --prof", "UsageError", "sat", "--proof"],
  ["prove sat.p --time-limit soon", "UsageError", "sat", "--time-limit must be a number"],
  ["prove sat.p --lemmas all", "UsageError", "sat", "none, ground, lifted"],
  ["prove sat.p --strategy wieght", "UsageError", "sat", "weight, depth-first"],
  ["prove sat.p --trace sat.p", "UsageError", "sat", "overwrite"],
])("%s is a %s", async (words, status, name, cause) => {
  const run = await splitlab(words);
  expect(run).toMatchObject(ends(status, name, 2));
  expect(run.stderr).toContain(cause);
  expect(run.stderr).not.toMatch(/^\s+at /m);
  expect(readFileSync(path("sat.p"), "utf8")).toBe(SATISFIABLE);
});

test("settings reach the search", async () => {
  const lemmas = async (flags: string) =>
    Number(
      /^% lemmas: (\d+)$/m.exec(
        (await splitlab(`prove holes.p --stats --strategy weight ${flags}`)).stdout,
      )?.[1],
    );
  expect(await lemmas("--lemmas none")).toBe(0);
  expect(await lemmas("--lemmas ground --no-minimise")).toBeGreaterThan(0);
});

test("auto's winner repeats the result alone, also when the slices were dealt out to several threads", async () => {
  for (const jobs of [1, 2]) {
    const auto = JSON.parse((await splitlab(`prove lifted.p --json --proof --seed 5 --jobs ${jobs}`)).stdout);
    expect(auto.winner).toMatch(/^--strategy (?!auto).* --seed 5$/);
    const alone = JSON.parse((await splitlab(`prove lifted.p --json --proof ${auto.winner}`)).stdout);
    expect(alone).toMatchObject({ status: "Unsatisfiable", certificate: auto.certificate });
  }
});

test("--check verifies a certificate without printing it", async () => {
  const run = await splitlab("prove holes.p --check");
  expect(run).toMatchObject(ends("Unsatisfiable", "holes", 0));
  expect(run.stderr).toContain("verified");
});

test("check accepts what prove prints, and only for its own problem", async () => {
  const verified = { code: 0, stdout: expect.stringMatching(/^verified/) };
  const proof = (await splitlab("prove theorem.p --proof --stats")).stdout;
  write("proof.txt", Buffer.from(`\ufeff${proof.replaceAll("\n", "\r\n")}`, "utf16le"));
  expect(await splitlab("check theorem.p proof.txt")).toMatchObject(verified);
  expect(await splitlab("check sat.p proof.txt")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^rejected/),
  });
  const input = (await splitlab("prove sat.p --model")).stdout;
  expect(await splitlab("check sat.p -", { input })).toMatchObject(verified);
  expect(await splitlab("check sat.p absent.txt")).toMatchObject({ code: 2, stdout: "" });
});

test("strategies lists the built-ins with their options", async () => {
  expect((await splitlab("strategies")).stdout).toMatch(
    /auto[\s\S]*measure=weight[\s\S]*base=weight[\s\S]*forgetful/,
  );
});

test("help ends with 0, and an unknown command with 2", async () => {
  expect(await splitlab("prove --help")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("--split-clauses"),
  });
  expect(await splitlab("proof")).toMatchObject({ code: 2, stderr: expect.stringContaining("prove") });
});

test("--proof-format readable prints a proof for people, and --check still checks the certificate", async () => {
  const { stdout, stderr } = await splitlab(
    "prove holes.p --strategy weight --proof-format readable --check",
  );
  expect(stdout).toMatch(/^% SZS status Unsatisfiable for holes\n% SZS output start Proof for holes\n/);
  expect(stdout).toMatch(/^ *s\d+ {2}\| case /m);
  expect(stdout).not.toContain("inference(");
  expect(stderr).toContain("verified");
  expect((await splitlab("prove holes.p --proof-format tptp")).stdout).toContain("% Splitlab proof format 2");
  expect((await splitlab("prove holes.p --proof-format prose")).stderr).toContain("tptp, readable");
});
