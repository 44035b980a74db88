import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { manifestOf, PACKAGES, ROOT, read, sourcesOf } from "./support/workspace.js";

const STRATEGIES = [
  "strategy-weight",
  "strategy-depth-first",
  "strategy-jumping",
  "strategy-novelty",
  "strategy-random",
  "strategy-learning-rate",
  "strategy-goal",
  "strategy-activity",
  "strategy-learned",
];
const PORTABLE: Record<string, string[]> = {
  logic: [],
  tptp: ["logic"],
  clausify: ["logic"],
  instantiate: ["logic", "clausify"],
  preprocess: ["logic", "clausify", "instantiate"],
  saturation: ["logic"],
  core: ["logic"],
  "right-split-memory": ["core"],
  "clause-order": ["core"],
  "strategy-weight": ["core"],
  "strategy-depth-first": ["core"],
  "strategy-goal": ["core", "clause-order"],
  "strategy-learning-rate": ["core"],
  "strategy-novelty": ["core"],
  "strategy-random": ["core"],
  "strategy-activity": ["core"],
  "strategy-jumping": ["core", "strategy-weight"],
  "prover-harness": [
    "logic",
    "clausify",
    "preprocess",
    "saturation",
    "core",
    "right-split-memory",
    "clause-order",
  ],
  features: ["core"],
  "strategy-learned": ["core", "features", "strategy-weight"],
  training: ["logic", "core", "features", "prover-harness", "strategy-learned"],
  checker: ["tptp", "logic"],
  conformance: ["logic", "tptp", "preprocess", "core", "right-split-memory", "prover-harness"],
  portfolio: ["logic", "clausify", "preprocess", "core", "prover-harness", ...STRATEGIES],
};
const MAY_IMPORT: Record<string, string[]> = {
  ...PORTABLE,
  experiments: Object.keys(PORTABLE),
  cli: [...Object.keys(PORTABLE), "experiments"],
};

/** What each source file imports. esbuild finds them, with type imports turned into plain ones. */
async function importsOf(folder: string): Promise<{ file: string; path: string }[]> {
  const found: { file: string; path: string }[] = [];
  for (const file of sourcesOf(folder)) {
    const contents = read(file).replace(/^(import|export) type (?=[{*])/gm, "$1 ");
    const { metafile } = await build({
      stdin: { contents, loader: "ts" },
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
      bundle: true,
      external: ["*"],
      format: "esm",
      metafile: true,
      write: false,
      logLevel: "silent",
    });
    for (const { path } of metafile.inputs["<stdin>"].imports) {
      if (path !== "<runtime>") found.push({ file, path });
    }
  }
  return found;
}

test("every package has a rule", () => {
  expect(Object.keys(MAY_IMPORT).sort()).toEqual(PACKAGES);
});

test("the scan sees imports of types", async () => {
  expect(await importsOf("cli")).toContainEqual({
    file: "packages/cli/src/failure.ts",
    path: "@splitlab/logic",
  });
});

describe.each(PACKAGES)("%s", (folder) => {
  const { dependencies, peerDependencies } = manifestOf(folder);
  const declared = Object.keys({ ...dependencies, ...peerDependencies });

  function isAllowed(file: string, path: string): boolean {
    if (path.startsWith("."))
      return join(ROOT, file, "..", path).startsWith(join(ROOT, "packages", folder, "/"));
    if (isBuiltin(path)) return !(folder in PORTABLE);
    const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(path) ?? [];
    if (!declared.includes(name)) return false;
    if (!name.startsWith("@splitlab/")) return true;
    if (STRATEGIES.includes(folder) && subpath !== "") return false;
    return MAY_IMPORT[folder].includes(name.slice("@splitlab/".length));
  }

  test("imports only what it may, and declares it", async () => {
    expect((await importsOf(folder)).filter(({ file, path }) => !isAllowed(file, path))).toEqual([]);
  });

  if (folder in PORTABLE) {
    test("has no variable at the top of a module", () => {
      expect(sourcesOf(folder).filter((file) => /^(export )?(let|var) /m.test(read(file)))).toEqual([]);
    });
  }
});

test("the checker takes none of the prover's matching", () => {
  const matching = ["unifier", "trie", "substitution", "flat-term"].flatMap((file) =>
    [...read(`packages/logic/src/${file}.ts`).matchAll(/^export (?:class|function\*?|const) (\w+)/gm)].map(
      (m) => m[1],
    ),
  );
  const taken = sourcesOf("checker").flatMap((file) =>
    [...read(file).matchAll(/\{([^{}]*)\} from "@splitlab\/logic/g)].flatMap((m) => m[1].match(/\w+/g) ?? []),
  );
  expect(matching).toContain("Unifier");
  expect(taken).not.toEqual([]);
  expect(taken.filter((name) => matching.includes(name))).toEqual([]);
});

test.each(STRATEGIES)("%s takes core as a peer", (folder) => {
  const { dependencies = {}, peerDependencies } = manifestOf(folder);
  expect(peerDependencies).toHaveProperty("@splitlab/core");
  expect(dependencies).not.toHaveProperty("@splitlab/core");
});

test("the root lists what the bundle needs, since an install from git sees no workspace", () => {
  const root = JSON.parse(read("package.json"));
  const needed = PACKAGES.flatMap((folder) => Object.entries(manifestOf(folder).dependencies ?? {}));
  const foreign = needed.filter(([name]) => !name.startsWith("@splitlab/"));
  expect({ ...root.dependencies, ...root.devDependencies }).toMatchObject(Object.fromEntries(foreign));
  expect(read("package.json")).not.toContain("workspace");
});

test("the root lists every portable package, so that an install from git has the library", () => {
  const { dependencies } = JSON.parse(read("package.json"));
  const ours = Object.keys(dependencies).filter((name) => name.startsWith("@splitlab/"));
  expect(ours).toEqual(
    Object.keys(PORTABLE)
      .map((folder) => `@splitlab/${folder}`)
      .sort(),
  );
});

test("the lock file names no registry", () => {
  expect(read("pnpm-lock.yaml")).not.toMatch(/tarball:|registry=/);
});
