// What the manifest says of a problem. It is not parsed here: a faulty one gives rows, like any other.
import { basename, dirname, resolve } from "node:path";
import { isSmtLib } from "@splitlab/smt-lib";
import { knownStatus } from "@splitlab/smt-lib/internal";
import { zippedOrNot } from "@splitlab/tptp/internal";
import { isFile } from "../store/files.js";
import type { ProblemEntry } from "../store/formats.js";
import { savedText, withoutEnding } from "./find-problems.js";
import { type Hashes, sha256 } from "./hashes.js";

/** Comments and quoted names are matched too, so that an `include` inside one is passed over. */
const INCLUDE =
  /%[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)|\binclude\s*\(\s*'((?:[^'\\\r\n]|\\.)*)'|'(?:[^'\\\r\n]|\\.)*'|"(?:[^"\\\r\n]|\\.)*"/g;

export function textOf(path: string): string {
  const text: string | Error = savedText(path);
  return text instanceof Error ? "" : text;
}

function includesIn(text: string): string[] {
  if (!text.includes("include") || isSmtLib(text)) return [];
  const names: string[] = [];
  for (const [, name] of text.matchAll(INCLUDE)) if (name) names.push(name.replace(/\\(.)/g, "$1"));
  return names;
}

/** The start of a field of the header, as far as it matches `value`. */
export function header(text: string, field: string, value: string = String.raw`\w+`): string | undefined {
  return new RegExp(String.raw`^%[ \t\u00a0]*${field}[ \t\u00a0]*:[ \t\u00a0]*(${value})`, "m").exec(
    text,
  )?.[1];
}

/** The status that a problem is said to have. */
export function statusOf(text: string): string | undefined {
  return isSmtLib(text) ? knownStatus(text) : header(text, "Status");
}

export function stemOf(path: string): string {
  return withoutEnding(basename(path));
}

/** Describes problems. Names may still clash: `admit` settles them. */
export function describeProblems(
  paths: readonly string[],
  hashes: Hashes,
  library: string | undefined = process.env.TPTP,
): ProblemEntry[] {
  const root: string | null = library ? resolve(library) : null;
  const includes = new Map<string, string[]>();
  return paths.map((path): ProblemEntry => {
    const text: string = textOf(path);
    includes.set(path, includesIn(text));

    const reached = new Set<string>([path]);
    for (const file of reached) {
      const names: string[] = includes.get(file) ?? includesIn(textOf(file));
      includes.set(file, names);
      for (const name of names) {
        const under = (folder: string): string | undefined => zippedOrNot(resolve(folder, name)).find(isFile);
        const found: string | undefined = under(dirname(file)) ?? (root === null ? undefined : under(root));
        if (found !== undefined) reached.add(found);
      }
    }
    const files: Record<string, string> = hashes.ofAll(reached);
    return {
      name: stemOf(path),
      path,
      kind: header(text, "SPC") ?? basename(dirname(path)),
      expected: statusOf(text) ?? null,
      library: includes.get(path)?.length ? root : null,
      files,
      hash: sha256(Object.values(files).join()),
    };
  });
}
