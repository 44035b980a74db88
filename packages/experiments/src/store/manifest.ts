import { join } from "node:path";
import { ExperimentError } from "../errors.js";
import { isFile, readText, statOf, writeWhole } from "./files.js";
import { type Machine, type Manifest, manifestFormat, parseStored } from "./formats.js";

export const resultsPath = (folder: string): string => join(folder, "results.jsonl");
const manifestPath = (folder: string): string => join(folder, "manifest.json");

/** Undefined if no comparison has begun in the folder. */
export function readManifest(folder: string): Manifest | undefined {
  const path: string = manifestPath(folder);
  if (!isFile(path)) {
    if (!statOf(resultsPath(folder))?.size) return undefined;
    throw new ExperimentError(
      `${folder} has results.jsonl but no manifest.json, so its rows cannot be trusted.`,
    );
  }
  const manifest: Manifest = parseStored(manifestFormat, readText(path), path);
  for (const names of [manifest.problems.map((p) => p.name), manifest.contestants.map((c) => c.label)]) {
    if (new Set(names).size < names.length)
      throw new ExperimentError(`${path} is damaged: a name occurs twice.`);
  }
  return manifest;
}

export function writeManifest(folder: string, manifest: Manifest): void {
  writeWhole(manifestPath(folder), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Adds a machine to a list, and gives whether it was new there. */
export function addMachine(machines: Machine[], machine: Machine): boolean {
  const fields = Object.keys(machine) as (keyof Machine)[];
  if (machines.some((known) => fields.every((field) => known[field] === machine[field]))) return false;
  machines.push(machine);
  return true;
}
