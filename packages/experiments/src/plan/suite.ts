// What is compared when the user names nothing.
import { join, resolve } from "node:path";
import type { ContestantSpec } from "../api.js";
import { FAMILIES, type Generated } from "../families.js";
import { isFile, makeFolder, writeWhole } from "../store/files.js";

export const SUITE_TIME_LIMIT = 2;

export const BUILT_IN_STRATEGIES: readonly ContestantSpec[] = [
  "weight",
  "depth-first",
  "jumping",
  "activity",
  "auto",
].map((strategy) => ({ strategy }));

const SIZES: Readonly<Record<keyof typeof FAMILIES, readonly number[]>> = {
  pigeonhole: [5, 6],
  "random-3sat": [50, 80],
  colouring: [20, 30],
  ordering: [4, 5],
  counter: [6, 10],
  walk: [4, 8],
  square: [2, 3],
};

/** Writes the built-in suite into the results' folder, a subfolder a family, and gives the paths. */
export function writeSuite(out: string): string[] {
  return Object.entries(SIZES).flatMap(([family, sizes]) => {
    const folder: string = resolve(out, "problems", family);
    makeFolder(folder);
    return sizes.map((size) => {
      const { name, text }: Generated = FAMILIES[family as keyof typeof FAMILIES](size, 1);
      const path: string = join(folder, `${name}.p`);
      if (!isFile(path)) writeWhole(path, text);
      return path;
    });
  });
}
