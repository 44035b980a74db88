import { expect, test } from "vitest";
import { readerFor } from "./output.js";

function read(kind, chunks) {
  const reader = readerFor({ kind });
  for (const chunk of chunks) reader.take(chunk);
  return reader.finish();
}

test.each([
  ["Theorem GaveUp", { status: "Theorem" }],
  ["Started Theorem Ended", { status: "Theorem" }],
  ["GaveUp Timeout FinitelySatisfiable", { status: "FinitelySatisfiable" }],
  ["Started GaveUp ResourceOut Ended", { status: "ResourceOut" }],
  ["Theorem ContradictoryAxioms Unsatisfiable", { status: "Theorem" }],
  ["Tautology GaveUp CounterSatisfiable", { status: "Tautology", opposite: "CounterSatisfiable" }],
  ["Started", undefined],
])("the statuses %s are read alike, however the output is cut", (statuses, printed) => {
  const text = statuses
    .split(" ")
    .map((status) => `noise\n% SZS status ${status} for x`)
    .join("\n");
  expect(read("outside", [text])).toEqual(printed);
  expect(read("outside", [...text])).toEqual(printed);
});

test("a status may end the output, and a bare word is none", () => {
  expect(read("outside", ["SZS status Satis", "fiable"])).toEqual({ status: "Satisfiable" });
  expect(read("outside", ["Theorem\n"])).toBeUndefined();
});

test("Splitlab's object is found after other output, and half of one is none", () => {
  const json = '{"version":1,"status":"Theorem","stats":{"splits":2}}\n';
  expect(read("splitlab", ["{debug}\n", json])).toEqual({ status: "Theorem", stats: { splits: 2 } });
  expect(read("splitlab", [json.slice(0, 30)])).toBeUndefined();
});

test.each([
  ["c parsed\ns SATISFIABLE\nv 1 -2 0\n", { status: "Satisfiable" }],
  ["s UNSATISFIABLE\r\n", { status: "Unsatisfiable" }],
  ["s UNKNOWN", { status: "GaveUp" }],
  ["c s SATISFIABLE\nsatisfied\nnot unsat\nunsat core\n", undefined],
  ["unsupported\nunsat", { status: "Unsatisfiable" }],
  ["timeout\n", { status: "Timeout" }],
  ["sat\nunsat\n", { status: "Satisfiable", opposite: "Unsatisfiable" }],
  ['unsat\n(error "model is not available")\n', { status: "Unsatisfiable" }],
  ['(error "unknown constant f")\nsat\n', { status: "Error" }],
  ["unsat\n% SZS status Theorem for x\n", { status: "Theorem" }],
])("a solver's output %j is read alike, however it is cut", (text, printed) => {
  expect(read("outside", [text])).toEqual(printed);
  expect(read("outside", [...text])).toEqual(printed);
});
