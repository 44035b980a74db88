// node benchmarks/run.mjs [NAME [ARGUMENT...]] bundles benchmarks/NAME.ts from source, and runs it.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const names = readdirSync(HERE)
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.slice(0, -".ts".length));

/** Each benchmark, with the first line of its opening comment. */
function list() {
  const summary = (name) =>
    /[A-Z`].*?(?=\s*(\*\/)?$)/m.exec(readFileSync(join(HERE, `${name}.ts`), "utf8"))?.[0] ?? "";
  const lines = names.map((name) => `  ${name.padEnd(14)}${summary(name)}`);
  return `Usage: node benchmarks/run.mjs NAME\n\n${lines.join("\n")}`;
}

/** Takes our packages from their source, so that a benchmark never measures a stale build. */
const fromSource = {
  name: "from-source",
  setup(bundler) {
    bundler.onResolve({ filter: /^@splitlab\// }, ({ path }) => {
      const [, folder, entry = "index"] = path.split("/");
      return { path: join(HERE, "../packages", folder, "src", `${entry}.ts`), sideEffects: false };
    });
  },
};

const [name, ...rest] = process.argv.slice(2);
if (name === undefined) {
  console.log(list());
} else if (!names.includes(name)) {
  console.error(`There is no benchmark "${name}".\n${list()}`);
  process.exitCode = 2;
} else {
  const outfile = join(HERE, "dist", `${name}.mjs`);
  // Renamed into place, so that two runs can start at once.
  const draft = `${outfile}.${process.pid}`;
  await build({
    entryPoints: [join(HERE, `${name}.ts`)],
    outfile: draft,
    bundle: true,
    platform: "node",
    format: "esm",
    minifySyntax: true,
    plugins: [fromSource],
  });
  renameSync(draft, outfile);
  process.exitCode = spawnSync(process.execPath, [outfile, ...rest], { stdio: "inherit" }).status ?? 1;
}
