/** Reads a problem from the file system. */
import { realpathSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Problem } from "@splitlab/logic";
import { formulaCount } from "@splitlab/logic/internal";
import { isSmtLib, readSmtLib } from "@splitlab/smt-lib";
import { type IncludeResolver, readProblem } from "@splitlab/tptp";
import { decodeText, unzippedName, zippedOrNot } from "@splitlab/tptp/internal";
import { bytesOf, type Input, problemName } from "./input.js";
import { lookAt, readBytes } from "./read-bytes.js";

/** What `readProblemFile` may be told besides the path. */
export interface ReadProblemFileOptions {
  /** The folder under which includes are sought after the including file's own. `$TPTP` by default. */
  readonly tptp?: string;
  /** Told of anything that was read on a guess. */
  readonly onWarning?: (message: string) => void;
}

function includeResolver(tptp: string | undefined): IncludeResolver {
  // A file keeps the path by which it was first reached, so that links cannot hide a cycle.
  const firstPaths = new Map<string, string>();
  return (name, from) => {
    const folders: string[] = tptp ? [dirname(from), tptp] : [dirname(from)];
    const places: string[] = isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name));
    const found: string | undefined = places.flatMap(zippedOrNot).find(lookAt);
    if (found === undefined) return places;
    const real: string = realpathSync.native(found);
    const file: string = firstPaths.get(real) ?? found;
    firstPaths.set(real, file);
    return { file, content: readBytes(file) };
  };
}

export function readInput(input: Input, name: string, options: ReadProblemFileOptions): Problem {
  const include: IncludeResolver = includeResolver(options.tptp ?? process.env.TPTP);
  const { file } = input;
  const text: string = decodeText(bytesOf(input), file);
  // A blank file has only its name to go by.
  const isBlankScript: boolean = /\.smt2$/i.test(unzippedName(file)) && !/\S/.test(text);
  if (isSmtLib(text) || isBlankScript) return readSmtLib(text, { name, file });
  const problem: Problem = readProblem(text, { name, file, include, onWarning: options.onWarning });
  // An empty problem is satisfiable, but more often it is a failed download.
  if (formulaCount(problem) === 0) options.onWarning?.(`${file}: it holds no formula`);
  return problem;
}

/**
 * Reads a TPTP problem and its includes, DIMACS or SMT-LIB, plain or as gzip, xz or bzip2, in UTF-8, UTF-16 or Windows-1252.
 * Throws the `ReadError` of `@splitlab/tptp` if it cannot.
 */
export function readProblemFile(path: string | URL, options: ReadProblemFileOptions = {}): Problem {
  const file: string = typeof path === "string" ? path : fileURLToPath(path);
  return readInput({ file }, problemName(file), options);
}
