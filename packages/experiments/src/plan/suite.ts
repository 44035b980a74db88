// What is compared when the user names nothing.
import { join, resolve } from "node:path";
import type { ContestantSpec } from "../api.js";
import { FAMILIES, type Generated } from "../families.js";
import { isFile, makeFolder, writeWhole } from "../store/files.js";
import type { Manifest } from "../store/formats.js";

export const SUITE_WORK_LIMIT = 10_000_000;
/** In seconds, where the suite is limited in time. */
export const SUITE_TIME_LIMIT = 2;

export const DEFAULT_CONTESTANTS: readonly ContestantSpec[] = [
  ...["weight", "depth-first", "jumping", "activity", "auto", "random"].map((strategy) => ({ strategy })),
  { label: "forgetful", config: "--strategy weight --right-splits forgetful" },
];

/** The families on which the order of splits matters. A problem's seed is its place in its list, from 1. */
const SIZES: Partial<Record<keyof typeof FAMILIES, readonly number[]>> = {
  "random-3sat": [90, 95, 100, 105, 110],
  colouring: [40, 45, 50, 55, 60],
  latin: [10, 11, 12, 13],
  schur: [12, 13, 14, 16],
  queens: [10, 12, 14],
  ordering: [6, 7, 8],
  rooms: [4, 8, 16, 32],
  trap: [7, 8, 9, 10],
};

/** Writes the built-in suite into the results' folder, a subfolder a family, and gives the paths. */
export function writeSuite(out: string): string[] {
  return Object.entries(SIZES).flatMap(([family, sizes]) => {
    const folder: string = resolve(out, "problems", family);
    makeFolder(folder);
    return sizes.map((size, place) => {
      const { name, text }: Generated = FAMILIES[family as keyof typeof FAMILIES](size, place + 1);
      const path: string = join(folder, `${name}.p`);
      if (!isFile(path)) writeWhole(path, text);
      return path;
    });
  });
}

/** The paths of the suite that a folder has begun. It keeps that one, though a later release has another. */
export function suiteIn(out: string, { problems }: Manifest): string[] {
  return problems
    .filter(({ kind }) => Object.hasOwn(FAMILIES, kind))
    .map(({ kind, name }) => resolve(out, "problems", kind, `${name}.p`))
    .filter(isFile);
}
