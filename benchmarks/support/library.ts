/** Problems of the TPTP library, which is under `$TPTP`. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "@splitlab/logic";
import { readProblem } from "@splitlab/tptp";
import { stop } from "./report.js";

function root(): string {
  return process.env.TPTP ?? stop("Set TPTP to the folder of the TPTP library.");
}

export function pathOf(name: string): string {
  return join(root(), "Problems", name.slice(0, 3), `${name}.p`);
}

export function libraryProblem(name: string): Problem {
  return readProblem(readFileSync(pathOf(name)), {
    name,
    include: (file) => ({ file, content: readFileSync(join(root(), file)) }),
  });
}

/** The lines of a list, without comments. */
export function linesOf(file: string): string[] {
  return readFileSync(file, "utf8")
    .split("\n")
    .map((line) => line.replace(/#.*/, "").trim())
    .filter((line) => line !== "");
}
