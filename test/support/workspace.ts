import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PACKAGES = readdirSync(join(ROOT, "packages")).sort();

export const read = (...path: string[]) => readFileSync(join(ROOT, ...path), "utf8");
export const manifestOf = (folder: string) => JSON.parse(read("packages", folder, "package.json"));

/** The source files of a package, without its tests, as paths from the root. */
export function sourcesOf(folder: string): string[] {
  const source = join("packages", folder, "src");
  return readdirSync(join(ROOT, source), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".test.ts"))
    .map((file) => join(source, file));
}
