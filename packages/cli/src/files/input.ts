/**
 * A file named on the command line. Workers read regular files themselves. A pipe may block, and a
 * blocked thread cannot be stopped, so the main thread drains pipes without blocking.
 */
import { constants, createReadStream, openSync, type Stats } from "node:fs";
import { Socket } from "node:net";
import { basename, join } from "node:path";
import type { Readable } from "node:stream";
import { libraryPaths, unzippedName } from "@splitlab/tptp/internal";
import { fileError, MAX_FILE_BYTES, tooLarge } from "./errors.js";
import { lookAt, readBytes, unzipped, whyRefused } from "./read-bytes.js";

export interface Input {
  readonly file: string;
  /** What came through a pipe. */
  readonly bytes?: Uint8Array;
}

export const isStandardInput = (path: string): boolean => path === "-" || path === "/dev/stdin";

/** The name on the status line. */
export function problemName(path: string): string {
  if (isStandardInput(path)) return "stdin";
  const name: string = basename(path);
  return (unzippedName(name) || name).replace(/(?<=.)\.(p|ax|tptp|smt2)$/i, "") || "unknown";
}

async function drain(file: string, open: () => Readable): Promise<Input> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of open()) {
      size += chunk.length;
      if (size > MAX_FILE_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError(file, whyRefused(error));
  }
  if (size > MAX_FILE_BYTES) throw tooLarge(file);
  return { file, bytes: Buffer.concat(chunks) };
}

export async function openInput(path: string): Promise<Input> {
  if (isStandardInput(path)) {
    // Node would give a folder on standard input as an empty stream.
    if (lookAt("/dev/stdin")?.isDirectory()) throw fileError("stdin", "it is a folder, not a file");
    return drain("stdin", () => process.stdin);
  }
  const found: Stats | undefined = lookAt(path);
  if (found?.isFIFO()) {
    const flags: number = constants.O_RDONLY | constants.O_NONBLOCK;
    return drain(path, () => new Socket({ fd: openSync(path, flags), writable: false }));
  }
  if (found?.isCharacterDevice()) return drain(path, () => createReadStream(path));
  return { file: found ? path : inLibrary(path) };
}

/** The file of a bare name such as `PUZ001-1`, which is no file itself. Any other name is left as it is. */
function inLibrary(name: string): string {
  const library = process.env.TPTP;
  const paths = libraryPaths(name);
  if (paths.length === 0) return name;
  if (!library)
    throw fileError(
      name,
      "no such file or folder; to give a problem by its name, set $TPTP to the library's folder",
    );
  const found = paths.map((path) => join(library, path)).find(lookAt);
  if (found === undefined)
    throw fileError(name, `no such file or folder, nor is there ${join(library, paths[0])}`);
  return found;
}

export function bytesOf(input: Input): Uint8Array {
  return input.bytes === undefined ? readBytes(input.file) : unzipped(input.bytes, input.file);
}
