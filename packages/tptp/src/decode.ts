/** From bytes as people save them to text whose lines all end in "\n". */
import { LIMITS, megabytes } from "./limits.js";
import { fileError } from "./read-error.js";

/** Windows-1252 from 0x80 to 0x9f. Some releases of Node decode this range as Latin-1. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const NOT_TEXT: readonly (readonly [start: readonly number[], cause: string])[] = [
  [[0x1f, 0x8b], "this is gzipped data; unzip it first"],
  [[0x50, 0x4b, 0x03, 0x04], "this is a zip archive or a word processor's document, not plain text"],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "this is a PDF document, not plain text"],
  [[0xff, 0xfe, 0x00, 0x00], "this is UTF-32; save it as UTF-8"],
  [[0x00, 0x00, 0xfe, 0xff], "this is UTF-32; save it as UTF-8"],
];

const startsWith = (bytes: Uint8Array, start: readonly number[]): boolean =>
  start.every((byte: number, i: number): boolean => bytes[i] === byte);

/** The encoding that a byte-order mark names, or that the zero bytes of mostly-ASCII UTF-16 give away. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return "utf-8";
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const sample: number = Math.min(bytes.length, 65_536);
  const zeros: number[] = [0, 0];
  for (let i = 0; i < sample; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (Math.abs(zeros[0] - zeros[1]) * 16 <= sample) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decodeBytes(bytes: Uint8Array, file: string): string {
  for (const [start, cause] of NOT_TEXT) if (startsWith(bytes, start)) throw fileError(file, cause);
  const encoding: string | undefined = evidentEncoding(bytes);
  try {
    return new TextDecoder(encoding ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== undefined) {
      throw fileError(file, `it starts as ${encoding.toUpperCase()} text, but is cut short or damaged`);
    }
  }
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (char: string): string => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with "\n" for every line end. Throws `ReadError`. */
export function decodeText(content: Uint8Array | string, file: string): string {
  if (content.length > LIMITS.fileSize) {
    throw fileError(file, `it is larger than the file size limit of ${megabytes(LIMITS.fileSize)}`);
  }
  const text: string =
    typeof content === "string" ? content.replace(/^\ufeff/, "") : decodeBytes(content, file);
  if (text.includes("\0")) throw fileError(file, "it holds zero bytes, so it is binary data and not text");
  return text.replace(/\r\n?|[\u2028\u2029]/g, "\n");
}
