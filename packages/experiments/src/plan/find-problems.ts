// From the files, folders and list files that the user named to the paths of problems.
import { closeSync, openSync, readdirSync, readSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { startsWithCommand } from "@splitlab/smt-lib/internal";
import { ReadError } from "@splitlab/tptp";
import { decodeText, isDimacs, libraryPaths, unzippedName } from "@splitlab/tptp/internal";
import { codeOf, ExperimentError, onFile } from "../errors.js";
import { isFile, readBytes, statOf } from "../store/files.js";
import { UnzipError, unreadFormat, unzip, unzipStart, ZIPPED_START } from "../store/unzip.js";
import { visible } from "../words.js";

/** The endings that are no part of a problem's name. */
const DROPPED_ENDING = /\.(p|tptp|smt2)$/i;
const PROBLEM_ENDING = /\.(p|tptp|smt2|cnf|dimacs)$/i;
/** How much of a file of any other name is searched for a DIMACS header or a command of SMT-LIB. */
const HEAD_BYTES = 65_536;
const STATEMENT = /^[ \t]*(cnf|fof|tff|thf|tcf|include)\s*\(/m;

/** How folders are searched. */
interface Search {
  /** The folder of the results, which is passed over. */
  readonly out?: string;
  /** Told of each archive that is passed over, since it may hold problems. */
  readonly onSkip?: (message: string) => void;
}

const isNamedAsProblem = (name: string): boolean => PROBLEM_ENDING.test(unzippedName(name));

/** Without `.p`, `.p.gz` and the like. Any other name stays whole. */
export function withoutEnding(name: string): string {
  return DROPPED_ENDING.test(unzippedName(name)) ? unzippedName(name).replace(DROPPED_ENDING, "") : name;
}

/** The text of a file, however it was saved; or why it has none. */
export function savedText(path: string): string | Error {
  const bytes: Buffer = readBytes(path);
  try {
    return decodeText(unzip(bytes), path);
  } catch (error) {
    if (error instanceof ReadError || error instanceof UnzipError) return error;
    throw error;
  }
}

/** The start of a file whose name does not say what it is. Empty if it is not text. */
function headOf(path: string, onSkip?: Search["onSkip"]): string {
  if (!isFile(path)) return "";
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const buffer = Buffer.allocUnsafe(ZIPPED_START);
    const start = buffer.subarray(0, readSync(descriptor, buffer));
    const head = Buffer.from(unzipStart(start, HEAD_BYTES));
    const isTar: boolean = head.toString("latin1", 257, 262) === "ustar";
    const why: string | undefined = isTar ? "it is a tar archive" : unreadFormat(start);
    if (why !== undefined) onSkip?.(`Skipped ${path}: ${why}. Unpack it if it holds problems.`);
    return why === undefined ? decodeText(head, path) : "";
  } catch (error) {
    if (error instanceof ReadError || codeOf(error) !== undefined) return "";
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export const startsAsDimacs = (path: string): boolean => isDimacs(headOf(path));

const startsAsProblem = (text: string): boolean => isDimacs(text) || startsWithCommand(text);

/** The places of a bare name such as `PUZ001-1` under `$TPTP`. */
function inLibrary(name: string): string[] {
  const library: string | undefined = process.env.TPTP;
  return library ? libraryPaths(name).map((path) => resolve(library, path)) : [];
}

function problemsUnder(top: string, search: Search): string[] {
  const found: string[] = [];
  const seen = new Set<string>();
  const visit = (folder: string): void => {
    const real: string = realpathSync(folder);
    if (seen.has(real) || (folder !== top && folder === search.out)) return;
    seen.add(real);
    for (const name of onFile("read", folder, () => readdirSync(folder)).sort()) {
      // Hidden files include the `._name.p` that macOS leaves beside each problem.
      if (name.startsWith(".") || name === "node_modules") continue;
      const path: string = join(folder, name);
      if (statOf(path)?.isDirectory()) visit(path);
      else if (isNamedAsProblem(name) || startsAsProblem(headOf(path, search.onSkip))) found.push(path);
    }
  };
  visit(top);
  if (found.length > 0) return found;
  throw new ExperimentError(
    `${top} holds no problem: no file there ends in .p or .tptp, compressed or not, or is DIMACS or SMT-LIB.`,
  );
}

function placesFor(entry: string, list: string): string[] {
  const spellings: string[] = [
    entry,
    entry.normalize("NFC"),
    entry.normalize("NFD"),
    entry.replaceAll("\\", "/"),
  ];
  const places: string[] = spellings.flatMap((name) => [resolve(dirname(list), name), resolve(name)]);
  const library: string | undefined = process.env.TPTP;
  if (library) {
    places.push(resolve(library, entry));
    places.push(resolve(library, "Problems", entry.slice(0, 3), `${withoutEnding(entry)}.p`));
  }
  return [...new Set(places.concat(inLibrary(entry)))];
}

function listed(list: string, text: string, search: Search): string[] {
  const found: string[] = text.split("\n").flatMap((line, index) => {
    const entry: string = line.trim().replace(/^"(.*)"$/, "$1");
    if (entry === "" || /^[#%]/.test(entry)) return [];
    const places: string[] = [entry, entry.replaceAll("\u00a0", " ")].flatMap((name) =>
      placesFor(name, list),
    );
    const path: string | undefined = places.find((place) => statOf(place));
    if (path !== undefined) return isFile(path) ? [path] : problemsUnder(path, search);
    throw new ExperimentError(
      `${list}, line ${index + 1}: there is no problem "${visible(entry.slice(0, 200))}". ` +
        "A list file has one path a line, looked up beside the list, in the current folder and under $TPTP.",
    );
  });
  if (found.length === 0) throw new ExperimentError(`${list} lists no problem.`);
  return found;
}

/** Absolute paths in the order given, each file once. Folders are searched, except for `out`. */
export function findProblems(inputs: readonly string[], out?: string, onSkip?: Search["onSkip"]): string[] {
  const search: Search = { out: out && resolve(out), onSkip };
  const paths: string[] = inputs.flatMap((input) => {
    const path: string =
      [resolve(input), ...inLibrary(input)].find((place) => statOf(place)) ?? resolve(input);
    if (statOf(path)?.isDirectory()) return problemsUnder(path, search);
    if (isNamedAsProblem(path)) return [path];
    const text: string | Error = savedText(path);
    if (text instanceof Error) throw new ExperimentError(`Cannot read ${input}: ${text.message}`);
    return STATEMENT.test(text) || startsAsProblem(text) ? [path] : listed(path, text, search);
  });
  const byFile = new Map<string, string>();
  for (const path of paths) {
    const real: string = onFile("read", path, () => realpathSync(path));
    if (!isFile(real)) throw new ExperimentError(`${path} is not a regular file, so it cannot be run twice.`);
    if (!byFile.has(real)) byFile.set(real, path);
  }
  return [...byFile.values()];
}
