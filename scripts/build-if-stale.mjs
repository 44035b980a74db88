// Builds the packages if any source has changed. Says nothing on standard output, which is the prover's.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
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

// Asking turbo takes longer than proving a small problem.
const hash = createHash("sha1");
for (const file of [join(ROOT, "pnpm-lock.yaml"), ...sources(join(ROOT, "packages"))]) {
  hash.update(`${file} ${statSync(file).mtimeMs}\n`);
}
const state = hash.digest("hex");
const built = existsSync(join(ROOT, "packages/cli/dist/bundle/kit.json"));

if (!built || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== state) {
  process.stderr.write("Building Splitlab...\n");
  const turbo = createRequire(import.meta.url).resolve("turbo/bin/turbo");
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [turbo, "run", "build", "--output-logs=errors-only"],
    {
      cwd: ROOT,
      env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
      stdio: ["ignore", "pipe", "pipe"],
      encoding: "utf8",
    },
  );
  if (status !== 0) {
    process.stderr.write(`${stdout}${stderr}`);
    process.exit(3);
  }
  writeFileSync(STAMP, state);
}
