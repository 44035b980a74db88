// Bundles the command if any source has changed. Says nothing on standard output, which is the prover's.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const STAMP = join(ROOT, "node_modules", ".splitlab-built");

function* sources(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (/^(\..*|node_modules|dist|test|.*\.test\.ts)$/.test(entry.name)) continue;
    if (entry.isDirectory()) yield* sources(join(folder, entry.name));
    else yield join(folder, entry.name);
  }
}

const hash = createHash("sha1");
for (const file of [join(ROOT, "pnpm-lock.yaml"), ...sources(join(ROOT, "packages"))]) {
  hash.update(`${file} ${statSync(file).mtimeMs}\n`);
}
const state = hash.digest("hex");
const built = existsSync(join(ROOT, "packages/cli/dist/bundle/kit.json"));

if (!built || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== state) {
  process.stderr.write("Building Splitlab...\n");
  const build = join(ROOT, "packages/cli/build.mjs");
  if (spawnSync(process.execPath, [build, "--kit"], { stdio: ["ignore", 2, 2] }).status !== 0)
    process.exit(3);
  writeFileSync(STAMP, state);
}
