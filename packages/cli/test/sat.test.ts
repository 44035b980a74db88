/** Splitlab as the users of SAT solvers call it. */
import { readFileSync } from "node:fs";
import { proveAuto } from "@splitlab/portfolio";
import { prove } from "@splitlab/prover-harness";
import jumping from "@splitlab/strategy-jumping";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { printAssignment, printClausalProof } from "@splitlab/tptp/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { bench } from "./compare-support.js";
import { THEOREM, workspace } from "./support.js";

const dimacs = (clauses: number[][], variables: number) =>
  `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${[...clause, 0].join(" ")}\n`).join("")}`;
const linesOf = (text: string) => text.split("\n").filter((line) => /^[-\dd]/.test(line));
const open = (clause: number[], falses: Set<number>) =>
  [...new Set(clause)].filter((each) => !falses.has(each));

/** Every hint must be unit in its turn, and the last one false. */
function acceptsLrat(clauses: number[][], text: string) {
  const known = new Map(clauses.map((clause, index) => [index + 1, clause]));
  let last = clauses.length;
  for (const line of linesOf(text)) {
    const [id, ...rest] = line.split(" ").map(Number);
    if (Number.isNaN(rest[0])) {
      if (!rest.slice(1, -1).every((each) => known.delete(each))) return false;
      continue;
    }
    const clause = rest.slice(0, rest.indexOf(0));
    const hints = rest.slice(clause.length + 1, -1);
    const falses = new Set(clause);
    const follows = hints.every((hint, at) => {
      const left = known.has(hint) ? open(known.get(hint), falses) : undefined;
      falses.add(-left?.[0]);
      return left?.length === (at === hints.length - 1 ? 0 : 1);
    });
    if (!follows || hints.length === 0 || id <= last) return false;
    known.set(id, clause);
    last = id;
  }
  return last > clauses.length && known.get(last).length === 0;
}

function acceptsDrat(clauses: number[][], text: string) {
  const known = [...clauses];
  for (const line of linesOf(text)) {
    const clause = line.replace("d ", "").split(" ").map(Number).slice(0, -1);
    if (line.startsWith("d")) {
      const at = known.findIndex((each) => `${each}` === `${clause}`);
      if (at < 0) return false;
      known.splice(at, 1);
      continue;
    }
    const falses = new Set(clause);
    while (!known.some((each) => open(each, falses).length === 0)) {
      const unit = known
        .map((each) => open(each, falses))
        .find((left) => left.length === 1 && !falses.has(-left[0]));
      if (unit === undefined) return false;
      falses.add(-unit[0]);
    }
    known.push(clause);
  }
  return known.length > clauses.length && known.at(-1).length === 0;
}

const valuesOf = (text: string) =>
  [...text.matchAll(/^v (.*)$/gm)].flatMap(([, line]) => line.split(" ").map(Number));

const ALL = [
  [1, 2],
  [-1, 2],
  [1, -2],
  [-1, -2],
];

test("the checkers of this test refuse a step that does not follow", () => {
  expect(acceptsDrat(ALL, "2 0\n0")).toBe(true);
  expect(acceptsDrat(ALL, "0")).toBe(false);
  expect(acceptsLrat(ALL, "5 2 0 1 2 0\n6 0 5 3 4 0")).toBe(true);
  expect(acceptsLrat(ALL, "5 2 0 1 2 0\n6 0 3 5 4 0")).toBe(false);
});

const SEARCHES = {
  auto: (problem, options) => proveAuto(problem, options),
  plain: (problem, options) => prove(problem, { ...options, strategy: weight }),
  jumps: (problem, options) => prove(problem, { ...options, strategy: jumping, lemmas: "ground" }),
  simplified: (problem, options) =>
    prove(problem, {
      ...options,
      strategy: weight,
      simplify: true,
      splitClauses: true,
      compose: true,
      grounding: true,
    }),
  eliminated: (problem, options) => prove(problem, { ...options, strategy: weight, eliminate: true }),
  saturated: (problem, options) => prove(problem, { ...options, strategy: weight, saturation: true }),
};

test.each(Object.entries(SEARCHES))(
  "%s: a refutation is DRAT and LRAT, and a model satisfies the file",
  async (_, search) => {
    const literal = fc.integer({ min: -9, max: 9 }).filter((each) => each !== 0);
    const clause = fc.oneof(
      { weight: 60, arbitrary: fc.array(literal, { minLength: 3, maxLength: 3 }) },
      { weight: 1, arbitrary: fc.array(literal, { maxLength: 5 }) },
    );
    let refuted = 0;
    for (const clauses of fc.sample(fc.array(clause, { minLength: 30, maxLength: 90, size: "max" }), {
      seed: 7,
      numRuns: runs(12, 60),
    })) {
      const problem = readProblem(dimacs(clauses, 11), { name: "random" });
      const { proof, model } = await search(problem, { proof: true, model: true });
      if (proof) {
        refuted++;
        expect(acceptsDrat(clauses, printClausalProof(proof, clauses.length, "drat"))).toBe(true);
        expect(acceptsLrat(clauses, printClausalProof(proof, clauses.length, "lrat"))).toBe(true);
      } else if (model && model.kind !== "saturated") {
        const values = valuesOf(printAssignment(model, 11));
        expect(values.map(Math.abs)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0]);
        expect(clauses.filter((each) => !each.some((one) => values.includes(one)))).toEqual([]);
      }
    }
    expect(refuted).toBeGreaterThan(2);
  },
);

const PIGEONS = Array.from({ length: 8 }, (_, pigeon) =>
  Array.from({ length: 7 }, (_, hole) => 7 * pigeon + hole + 1),
);
const HOLES = PIGEONS.flatMap((own, pigeon) => [
  own,
  ...PIGEONS.slice(0, pigeon).flatMap((other) => own.map((each, hole) => [-each, -other[hole]])),
]);

const { splitlab, path } = workspace({
  "no.cnf": dimacs(ALL, 2),
  "yes.cnf": dimacs([[-1], [1, 3]], 4),
  "holes.cnf": dimacs(HOLES, 56),
  "theorem.p": THEOREM,
});

test("the answer is an s line, v lines with every declared variable, and 10, 20 or 0", async () => {
  const [yes, no, unknown, other] = await Promise.all(
    ["yes.cnf", "no.cnf --stats", "holes.cnf --work-limit 1000", "theorem.p"].map((words) =>
      splitlab(`prove ${words} --answer-format dimacs`),
    ),
  );
  expect(yes).toMatchObject({ code: 10, stdout: "s SATISFIABLE\nv -1 -2 3 -4\nv 0\n" });
  expect(no).toMatchObject({ code: 20, stdout: expect.stringMatching(/^s UNSATISFIABLE\n(c \w.*\n)+$/) });
  expect(unknown).toMatchObject({ code: 0, stdout: "s UNKNOWN\n" });
  expect(other).toMatchObject({
    code: 2,
    stdout: "s UNKNOWN\n",
    stderr: expect.stringContaining("is for DIMACS problems"),
  });
});

test("a clausal proof goes to standard output or to a file, but over no other file", async () => {
  const [printed, saved, refused] = await Promise.all([
    splitlab("prove no.cnf --proof-format drat --check"),
    splitlab("prove no.cnf --proof-format lrat --proof-file no.lrat --answer-format dimacs"),
    splitlab("prove no.cnf --proof-file yes.cnf"),
  ]);
  expect(printed.stdout).toMatch(/^c SZS status Unsatisfiable for no.cnf\n[-\d d\n]+$/);
  expect(printed.stderr).toContain("verified");
  expect(acceptsDrat(ALL, printed.stdout)).toBe(true);
  expect(saved).toMatchObject({ code: 20, stdout: "s UNSATISFIABLE\n" });
  expect(acceptsLrat(ALL, readFileSync(path("no.lrat"), "utf8"))).toBe(true);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("it exists and is no proof") });
});

test("compare takes the exit codes 10 and 20 for answers on DIMACS alone", async () => {
  const space = bench({ "in/no.cnf": dimacs(ALL, 2), "in/theorem.p": THEOREM, "silent.sh": "exit 20" });
  await space.splitlab("compare", "in", "--prover", "silent=sh silent.sh {}", "--out", "out");
  const rows = readFileSync(`${space.folder}/out/results.jsonl`, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(
    Object.fromEntries(rows.filter(({ problem }) => problem).map(({ problem, status }) => [problem, status])),
  ).toEqual({
    "no.cnf": "Unsatisfiable",
    theorem: "Crash",
  });
});
