/** The SZS statuses of a file that is not read. */
export type ReadStatus = "SyntaxError" | "InputError" | "Inappropriate";

/** Why a file was not read. The message holds the place, the cause and the offending line, ready to print. */
export class ReadError extends Error {
  override readonly name = "ReadError";

  /** Lines and columns count from 1. A fault of the whole file is at line 1, column 1. */
  constructor(
    readonly status: ReadStatus,
    readonly file: string,
    readonly line: number,
    readonly column: number,
    message: string,
  ) {
    super(message);
  }
}

const EXCERPT_REACH = 60;

/** Text that cannot break a line or steer a terminal. Its length is unchanged. */
export const printable = (text: string): string =>
  text.replace(/\t/g, " ").replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, "\ufffd");

/** A name short enough for a message. */
export const abridged = (text: string): string => (text.length > 60 ? `${text.slice(0, 57)}...` : text);

/** An error about a file as a whole. */
export function fileError(file: string, cause: string): ReadError {
  return new ReadError("InputError", file, 1, 1, printable(`${file}: ${cause}`));
}

/** An error at `offset` of `text`, showing that line with a caret under the place. */
export function errorAt(
  status: ReadStatus,
  file: string,
  text: string,
  offset: number,
  cause: string,
): ReadError {
  let line = 1;
  let lineStart = 0;
  for (let at: number = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    line++;
    lineStart = at + 1;
  }
  const newline: number = text.indexOf("\n", offset);
  const lineEnd: number = newline < 0 ? text.length : newline;
  const from: number = Math.max(lineStart, offset - EXCERPT_REACH);
  const to: number = Math.min(lineEnd, offset + EXCERPT_REACH);
  const before: string = (from > lineStart ? "..." : "") + text.slice(from, offset);
  const after: string = text.slice(offset, to) + (to < lineEnd ? "..." : "");
  const column: number = offset - lineStart + 1;
  const lines: string[] = [
    `${file}:${line}:${column}: ${cause}`,
    `  ${before}${after}`,
    `  ${" ".repeat(before.length)}^`,
  ];
  return new ReadError(status, file, line, column, lines.map(printable).join("\n"));
}

/** Each JavaScript engine has its own words for it. */
export const isStackOverflow = (error: unknown): boolean =>
  error instanceof Error && /call stack|too much recursion|stack overflow/i.test(error.message);
