/**
 * The product, bundled from source as the command is. Under vitest's own loader each use of an import
 * goes through a getter, which slows thousands of searches too much.
 */
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";

const HERE: string = fileURLToPath(new URL(".", import.meta.url));

const fromSource: Plugin = {
  name: "from-source",
  setup(bundler) {
    bundler.onResolve({ filter: /^@splitlab\// }, ({ path }) => {
      const [, folder, entry = "index"] = path.split("/");
      return { path: join(HERE, "../../packages", folder, "src", `${entry}.ts`), sideEffects: false };
    });
  },
};

async function load(): Promise<typeof import("./bundled.js")> {
  const folder: string = mkdtempSync(join(tmpdir(), "splitlab-differential-"));
  const outfile: string = join(folder, "product.cjs");
  try {
    await build({
      entryPoints: [join(HERE, "bundled.ts")],
      outfile,
      bundle: true,
      logOverride: { "empty-import-meta": "silent" },
      platform: "node",
      minifySyntax: true,
      // Modules are strict, and the bundle must behave as they do.
      banner: { js: '"use strict";' },
      plugins: [fromSource],
    });
    return createRequire(import.meta.url)(outfile);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const {
  activity,
  answersOf,
  anyShape,
  printTerm,
  check,
  configure,
  cubes,
  DiceArbitrary,
  depthFirst,
  fc,
  forgetful,
  goal,
  implied,
  jumping,
  learningRate,
  modes,
  localLinks,
  pigeonhole,
  printModel,
  printProof,
  printReadableProof,
  prove,
  proveAuto,
  random,
  readableProof,
  readProblem,
  SETTINGS,
  SHAPES,
  smallerProblems,
  statusByGrounding,
  statusLine,
  Stopped,
  Teammate,
  times,
  toTptp,
  totalStats,
  weight,
} = await load();
