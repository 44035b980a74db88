import { expect, it } from "vitest";
import { readProblem } from "./index.js";
import { decodeText, printFormula } from "./internal.js";

const TEXT = "% Gödel\nfof(a,axiom,\n\n\t'café €'\u00a0& q).\n% end\nfof(b,conjecture,q).";

const ENCODINGS = {
  "a string with a mark": (text) => `\ufeff${text}`,
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16BE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replace("€", "\x80"), "latin1"),
};

it.each(Object.entries(ENCODINGS))("reads %s with each line end, in problems and includes", (_, encode) => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const content = encode(TEXT.replaceAll("\n", end));
    const including = readProblem("include(x).", { include: () => ({ file: "x", content }) });
    for (const { bank, formulas } of [readProblem(content), including]) {
      expect(formulas.map(({ line, formula }) => `${line} ${printFormula(bank, formula)}`)).toEqual([
        "2 ('café €' & q)",
        "6 q",
      ]);
    }
  }
});

it.each([
  [[0x1f, 0x8b, 8, 0], "gzipped"],
  [[...Buffer.from("%PDF-1.7")], "PDF"],
  [[0xff, 0xfe, 0, 0, 37, 0, 0, 0], "UTF-32"],
  [[0xff, 0xfe, 37, 0, 37], "cut short"],
  [[0xef, 0xbb, 0xbf, 37, 0xe9], "damaged"],
  [[37, 0, 0, 1], "binary"],
])("refuses the bytes %j", (bytes, cause) => {
  expect(() => decodeText(Uint8Array.from(bytes), "t.p")).toThrow(new RegExp(`^t\\.p: .*${cause}`));
});
