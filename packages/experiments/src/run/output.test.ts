import { expect, test } from "vitest";
import { readerFor } from "./output.js";

function read(kind, chunks) {
  const reader = readerFor({ kind });
  for (const chunk of chunks) reader.take(chunk);
  return reader.finish();
}

test("the first SZS status counts, however the output is cut", () => {
  expect(read("outside", [..."noise\n# SZS status Theorem for x\n% SZS status GaveUp\n"])).toEqual({
    status: "Theorem",
  });
  expect(read("outside", ["SZS status Satis", "fiable"])).toEqual({ status: "Satisfiable" });
  expect(read("outside", ["Theorem\n"])).toBeUndefined();
});

test("Splitlab's object is found after other output, and half of one is none", () => {
  const json = '{"version":1,"status":"Theorem","stats":{"splits":2}}\n';
  expect(read("splitlab", ["{debug}\n", json])).toEqual({ status: "Theorem", stats: { splits: 2 } });
  expect(read("splitlab", [json.slice(0, 30)])).toBeUndefined();
});
