import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { familyOf, selectProblems } from "../../experiments/src/suite/select.js";
import {
  byWork,
  echoProver,
  OUT_OF_WORK,
  runsIn,
  scratch,
  searched,
  store,
} from "../../experiments/test/support.js";
import { bench } from "./compare-support.js";
import { here } from "./support.js";

const headed = (status, rating, spc, english = "") =>
  `% English  : ${english}\n% Status   : ${status}\n% Rating   : ${rating} v9.1.0, 0.99 v2.0.0\n% SPC      : ${spc}\ncnf(a, axiom, p).\n`;
const LIBRARY = {
  "tptp/Problems/PUZ/PUZ001-1.p": headed("Unsatisfiable", "0.00", "CNF_UNS_EPR_NEQ_HRN"),
  "tptp/Problems/PUZ/PUZ002+1.p": headed("Theorem", "0.25", "FOF_THM_RFO_SEQ", "long ".repeat(9000)),
  "tptp/Problems/SYN/SYN003-1.010.p": headed("Satisfiable", "0.50", "CNF_SAT_EPR_NEQ"),
  "tptp/Problems/SYN/SYN004-1.p": headed("Open", "?", "CNF_OPN_RFO_PEQ_UEQ"),
};
const entries = ({ stdout }) => stdout.split("\n").filter((line) => /^[^#]/.test(line));

test.each([
  ["--spc ^CNF_.*_EPR", "PUZ001-1 SYN003-1.010"],
  ["--rating 0.25-1", "PUZ002+1 SYN003-1.010"],
  ["--domain syn,GRP --status Open,Theorem", "SYN004-1"],
])("suite %s", async (flags, names) => {
  const { splitlab } = bench(LIBRARY, { TPTP: "tptp" });
  expect(entries(await splitlab("suite", ...flags.split(" ")))).toEqual(names.split(" "));
});

test("compare reads what suite prints", async () => {
  const own = { "own/a b.p.gz": gzipSync(headed("Theorem", "0.30", "FOF")), "prover.sh": echoProver() };
  const { splitlab, write, path } = bench({ ...LIBRARY, ...own }, { TPTP: "tptp" });
  const { stdout } = await splitlab("suite", "tptp", "own", "--rating", "0.3-0.5");
  expect(stdout).toBe(`# splitlab suite tptp own --rating 0.3-0.5\n${path("own/a b.p.gz")}\nSYN003-1.010\n`);
  await splitlab(
    "compare",
    write("list.txt", stdout),
    "--prover",
    "x=./prover.sh {}",
    "--jobs",
    "1",
    "--out",
    "out",
  );
  expect(runsIn(path("out"))).toEqual(["a b x 0", "SYN003-1.010 x 0"]);
});

test("a sample repeats, and its two parts share no family", () => {
  const names = [...Array(200).keys()].map((i) => `MSC${100 + (i >> 2)}-${1 + (i & 1)}.00${i & 3}`);
  const from = [scratch(Object.fromEntries(names.map((name) => [`Problems/MSC/${name}.p`, ""]))).folder];
  const pick = (options) => selectProblems({ from, sample: 120, ...options }).entries;
  expect(pick({})).toHaveLength(120);
  expect(pick({})).toEqual(expect.arrayContaining(pick({ sample: 30 })));
  expect(pick({ seed: 1 })).not.toEqual(pick({}));
  const [training, heldOut] = [pick({ part: "training" }), pick({ part: "held-out" })];
  expect([...training, ...heldOut].sort()).toEqual(pick({}));
  expect(Math.abs(heldOut.length - 30)).toBeLessThan(15);
  expect(heldOut.filter((name) => training.some((other) => other.slice(0, 6) === name.slice(0, 6)))).toEqual(
    [],
  );
  expect(["random-3sat-50-1", "queens-8", "12"].map(familyOf)).toEqual(["random-3sat", "queens", "12"]);
});

test("problems are picked from results", async () => {
  const { splitlab, path } = bench({});
  const table = {
    easy: [searched(50), searched(50)],
    mixed: [searched(90), OUT_OF_WORK],
    hard: [searched(5000), searched(70)],
  };
  const results = store(path("run"), ["a", "b"], table, byWork(["a", "b"]));
  const pick = (filter) =>
    selectProblems({ from: [], results, ...filter })
      .entries.join()
      .replace(/\/problems\/|\.p/g, "");
  expect(entries(await splitlab("suite", "--results", "run", "--where", "splits>100", "--solved"))).toEqual([
    "/problems/hard.p",
  ]);
  expect(pick({ where: ["splits > 100"] })).toBe("hard,mixed");
  expect(pick({ where: ["work>=70", "work<1e3"], contestant: "b" })).toBe("hard");
  expect(pick({ telling: true })).toBe("hard,mixed");
  expect(() => pick({ where: ["split>1"] })).toThrow('no "split", only: work, splits, conflicts, time');
  expect(() => pick({ where: ["splits"] })).toThrow("is no condition");
  expect(() => pick({ contestant: "c" })).toThrow("is none of: a, b");
});

test.each([
  ["--spc (", "tptp", "Invalid regular expression"],
  ["--rating 0.8-0.2", "tptp", "Give LOW-HIGH"],
  ["--domain XYZ", "tptp", "No problem passes, of 4"],
  ["--solved", "tptp", "need --results"],
  ["--sample 1", "", "Set TPTP"],
])("suite %s is a clear error", async (flags, TPTP, message) => {
  expect(await bench(LIBRARY, { TPTP }).splitlab("suite", ...flags.split(" "))).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("the shipped lists hold names only, and none for tuning shares a problem with one for testing", () => {
  const folder = here("../../../benchmarks/lists");
  const list = (name) => entries({ stdout: readFileSync(`${folder}/${name}`, "utf8") });
  for (const name of readdirSync(folder).filter((name) => name.endsWith(".txt"))) {
    expect(list(name).filter((entry) => !/^[A-Z]{3}\d{3}[-+_]\d+(\.\d+)*$/.test(entry))).toEqual([]);
  }
  const all = ["index", "library", "hard-epr", "training", "typed"].flatMap((name) => list(`${name}.txt`));
  expect(new Set(all).size).toBe(320 + 240 + 64 + 1000 + 50);
});
