import { expect, test } from "vitest";
import { readProblemFile } from "../src/index.js";
import { scriptReply } from "../src/prove/script-reply.js";
import { workspace } from "./support.js";

const SWAPS = `(declare-sort U 0) (declare-fun f (U) U) (declare-fun p (U) Bool) (declare-const a U)
(assert (forall ((x U)) (xor (p x) (p (f x))))) (check-sat) (get-value ((= (p a) (p (f a)))))`;

const { splitlab, path } = workspace({
  swaps: SWAPS,
  empty: "",
  "empty.smt2": "\n",
  "sum.smt2": '(assert (= "a" 1))',
});

test("a script gets its responses, from a finite model even if the search gives a saturated set", async () => {
  const run = await splitlab("prove swaps --answer-format smt-lib --strategy weight --saturation --check");
  expect(run).toMatchObject({ code: 0, stdout: "sat\n(((= (p a) (p (f a))) false))\n" });
  expect(run.stderr).toContain("verified");
});

test("a refusal is an error of SMT-LIB", async () => {
  expect(await splitlab("prove sum.smt2 --answer-format smt-lib")).toMatchObject({
    code: 2,
    stdout: '(error "sum.smt2:1:12: ""a"" needs strings, which Splitlab does not support")\n',
  });
});

test("an empty file is not sat", () => {
  expect(() => readProblemFile(path("empty.smt2"))).toThrow("the script ends without (check-sat)");
  expect(() => scriptReply(readProblemFile(path("empty")))).toThrow("empty is empty, so it asks nothing");
});
