import { readFileSync } from "node:fs";
import { FEATURES, featuresOf } from "@splitlab/features";
import { describe, expect, test } from "vitest";
import { cnf, pigeonhole, run } from "../../prover-harness/test/run.js";
import { printRecording, readRecording } from "../src/internal.js";
import { sample } from "../src/sample.js";
import { COLOURS, GROUP, record, SEARCHES } from "./support.js";

const plainRows = ({ rows }) => rows.map((row) => ({ ...row, features: Array.from(row.features) }));
const ofKind = (recordings, kind) => recordings.find(({ choice }) => choice === kind);

test.each(SEARCHES)("recording changes no counter and no event: $name", async ({ problem, settings }) => {
  const plain = await run(problem, { ...settings, proof: false });
  const trace = [];
  const { result, recordings } = await record(problem, {
    ...settings,
    onTrace: (event) => trace.push(event),
  });
  expect([result.status, result.stats, result.calls]).toEqual([plain.status, plain.stats, plain.calls]);
  expect(trace).toEqual(plain.trace);
  const rows = recordings.flatMap((recording) => recording.rows);
  expect(rows.some(({ chosen }) => chosen)).toBe(true);
  if (result.status === "Unsatisfiable") expect(rows.some(({ used }) => used)).toBe(true);
  else expect(rows.every(({ used }) => used === undefined)).toBe(true);
});

test.each([
  ["splits and Asserts", COLOURS, {}],
  ["clauses", [...GROUP, "m(a,i(a)) != e"], { saturation: true }],
])("features do not depend on the names of symbols: %s", async (_, clauses, settings) => {
  const rename = (name) => `${String.fromCharCode(219 - name.charCodeAt(0))}_${name}`;
  const renamed = clauses.map((clause) => clause.replace(/\b[a-z]\w*/g, rename));
  const [first, second] = [await record(cnf(...clauses), settings), await record(cnf(...renamed), settings)];
  expect(first.recordings).not.toEqual([]);
  expect(second.recordings.map(plainRows)).toEqual(first.recordings.map(plainRows));
});

test("each split is one chosen row, at its own choice", async () => {
  const { result, recordings } = await record(pigeonhole(3));
  const chosen = ofKind(recordings, "split").rows.filter((row) => row.chosen);
  expect(chosen.map(({ last }) => last).sort((a, b) => a - b)).toEqual(
    Array.from({ length: result.stats.splits }, (_, i) => i + 1),
  );
});

test.each([
  ["assert", {}],
  ["clause", { saturation: true }],
])("only what the proof needs is marked as used: %s", async (kind, settings) => {
  // The light items, about `idle`, come first and lead nowhere.
  const problem = cnf("s(a)", "~s(X) | idle(X)", "~s(X) | q(f(f(f(X))))", "~q(X) | r(g(X,X))", "~r(g(X,X))");
  const texts = new Map();
  const note = (item, text) => texts.set(item.id, text).get(item.id).length;
  const strategy = {
    name: "short",
    assertPriority: (item) => note(item, `${item.literal}`),
    clausePriority: (item) => note(item, `${item}`),
  };
  const { rows } = ofKind((await record(problem, { ...settings, strategy })).recordings, kind);
  const textsOf = (used) =>
    rows.filter((row) => row.chosen && row.used === used).map(({ id }) => texts.get(id));
  expect(textsOf(false).join()).toContain("idle");
  expect(textsOf(true).join()).not.toContain("idle");
  expect(textsOf(true).join()).toContain("q(");
});

test("a strategy sees the features that are recorded", async () => {
  const seen = new Map();
  const create = (setup) => {
    const features = featuresOf("clause", setup);
    return { clausePriority: (clause) => seen.set(clause.id, [...features(clause)]).get(clause.id)[0] };
  };
  const options = { saturation: true, strategy: { name: "spy", create } };
  const rows = plainRows(
    ofKind((await record(cnf(...GROUP, "m(a,i(a)) != e"), options)).recordings, "clause"),
  );
  expect(rows.length).toBeGreaterThan(10);
  for (const { id, features } of rows) expect(features).toEqual(seen.get(id));
});

test("the features of a clause are what their names say", async () => {
  const problem = cnf("~p(X,f(a),f(a)) | g(X) = Y | q(b)");
  const { recordings } = await record(problem, { saturation: true, splitting: "none" });
  const [{ features }] = ofKind(recordings, "clause").rows;
  expect(Object.fromEntries(FEATURES.clause.map((name, i) => [name, features[i]]))).toMatchObject({
    positives: 2,
    negatives: 1,
    placeholders: 3,
    variables: 2,
    loneVariables: 1,
    constants: 3,
    repeated: 2,
    depth: 2,
    groundLiterals: 1,
    components: 2,
    positiveEquations: 1,
    variableSides: 1,
    isInput: 1,
    problemClauses: 1,
  });
});

test("a long search gives a bounded recording, whose weights add up to what waited", async () => {
  let pushed = 0;
  const strategy = { name: "counting", clausePriority: (clause) => clause.weight + 0 * pushed++ };
  const problem = cnf("t(i(i(i(X,Y),Z),i(i(Z,X),i(U,X))))", "~t(i(X,Y)) | ~t(X) | t(Y)", "~t(a)");
  const { recordings } = await record(problem, { saturation: true, strategy, workLimit: 2e6 });
  const { rows } = ofKind(recordings, "clause");
  expect(pushed).toBeGreaterThan(3000);
  expect(rows.length).toBeLessThanOrEqual(3000);
  expect(rows.reduce((total, { standsFor }) => total + standsFor, 0) / pushed).toBeCloseTo(1, 0);
});

test("an even sample stands for all", () => {
  expect(sample([1, 2, 3, 4, 5, 6], 2)).toEqual([
    { item: 2, standsFor: 3 },
    { item: 5, standsFor: 3 },
  ]);
});

describe("the stored form", () => {
  const stored = readFileSync(new URL("samples/recording-v1.csv", import.meta.url), "utf8");

  test("version 1 opens, and is written again as it was", () => {
    const recording = readRecording(stored, "sample");
    expect(recording).toMatchObject({ problem: "pigeonhole", choice: "split" });
    expect(printRecording(recording)).toBe(stored);
  });

  test("a name stays text", () => {
    const text = printRecording({ ...readRecording(stored, "sample"), problem: '=cmd(),"x"\n' });
    expect(readRecording(text, "sample").problem).toBe(`'=cmd(),"x" `);
  });

  test.each([
    [(text) => text.replace("\n1,", "\n2,"), "f.csv:2: the recording has version 2"],
    [(text) => text.replace("first", "frist"), 'f.csv:1: a recording has a column "first"'],
    [(text) => text.slice(0, -5), /f.csv:\d+: the row has \d+ cells/],
    [(text) => text.replace(/\d+\n$/, "x\n"), 'must be a whole number from 0 to 65535, not "x"'],
    [(text) => text.split("\n")[0], "f.csv:1: the recording has no row"],
  ])("damage is named: %#", (damage, message) => {
    expect(() => readRecording(damage(stored), "f.csv")).toThrow(message);
  });
});
