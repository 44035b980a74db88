// The header of a TPTP problem, read without the megabytes that may follow it.
import { closeSync, openSync, readSync } from "node:fs";
import { onFile } from "../errors.js";
import { header, statusOf, textOf } from "../plan/problems.js";

const HEAD_BYTES = 16_384;

export interface Header {
  readonly spc: string | undefined;
  readonly status: string | undefined;
  /** The latest one. Undefined for `?`, which an unrated problem has. */
  readonly rating: number | undefined;
}

function headOf(path: string): string {
  return onFile("read", path, () => {
    const file: number = openSync(path, "r");
    try {
      const bytes: Buffer = Buffer.alloc(HEAD_BYTES);
      return bytes.toString("utf8", 0, readSync(file, bytes)).replace(/[^\n]*$/, "");
    } finally {
      closeSync(file);
    }
  });
}

export function readHeader(path: string): Header {
  const head: string = headOf(path);
  // SPC is the last of these fields. It is missing from the head of a long header, and of a compressed file.
  const text: string = header(head, "SPC") === undefined ? textOf(path) : head;
  const rating: string | undefined = header(text, "Rating", String.raw`\d+(?:\.\d+)?`);
  return {
    spc: header(text, "SPC"),
    status: statusOf(text),
    rating: rating === undefined ? rating : Number(rating),
  };
}
