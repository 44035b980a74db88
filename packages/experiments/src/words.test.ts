import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HOSTILE } from "../test/support.js";
import { quoteWord, splitWords } from "./words.js";

test("a command is split as by a shell, and nothing is expanded", () => {
  expect(splitWords(String.raw`a  'b c' "d \"e\" \n" f\ g '' $HOME *;`)).toEqual([
    "a",
    "b c",
    'd "e" \\n',
    "f g",
    "",
    "$HOME",
    "*;",
  ]);
  expect(() => splitWords("a 'b")).toThrow("The quote ' is never closed");
});

test("quoted words come back, from us and from a shell", () => {
  const property = fc.property(fc.array(fc.string()), (words) => {
    expect(splitWords(words.map(quoteWord).join(" "))).toEqual(words);
  });
  fc.assert(property, { seed: 1 });
  const printed = execFileSync("sh", ["-c", `printf '%s\\0' ${HOSTILE.map(quoteWord).join(" ")}`], {
    encoding: "utf8",
  });
  expect(printed.split("\0").slice(0, -1)).toEqual(HOSTILE);
});
