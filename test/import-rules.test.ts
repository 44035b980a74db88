import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { manifestOf, PACKAGES, ROOT, read, sourcesOf } from "./support/workspace.js";

/** A package that takes core as a peer needs no rule of its own. */
const PLUG_INS = PACKAGES.filter((folder) => manifestOf(folder).peerDependencies?.["@splitlab/core"]);
const STRATEGIES = PACKAGES.filter((folder) => folder.startsWith("strategy-"));
/** The plug-ins that are no whole strategy, among which are the harness's defaults. */
const PARTS = PLUG_INS.filter((folder) => !STRATEGIES.includes(folder));
const PORTABLE: Record<string, string[]> = {
  ...Object.fromEntries(PLUG_INS.map((folder) => [folder, ["core", ...PLUG_INS]])),
  logic: [],
  expressions: ["logic"],
  tptp: ["logic", "expressions"],
  "smt-lib": ["logic", "expressions", "tptp"],
  clausify: ["logic"],
  instantiate: ["logic", "clausify"],
  preprocess: ["logic", "clausify", "instantiate"],
  saturation: ["logic"],
  core: ["logic"],
  "prover-harness": ["logic", "tptp", "clausify", "preprocess", "saturation", "core", ...PARTS],
  training: ["logic", "core", "features", "prover-harness", "strategy-learned", "strategy-premises"],
  checker: ["tptp", "logic"],
  conformance: ["logic", "tptp", "preprocess", "core", "right-split-memory", "prover-harness"],
  portfolio: ["logic", "clausify", "core", "prover-harness", ...PLUG_INS],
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
    if (PLUG_INS.includes(folder) && subpath !== "") return false;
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

test.each([...STRATEGIES, ...PARTS])(
  "%s takes core as a peer, in a range that a release stays in",
  (folder) => {
    const { dependencies = {}, peerDependencies } = manifestOf(folder);
    expect(peerDependencies).toEqual({ "@splitlab/core": "workspace:>=0.1.0 <1.0.0" });
    expect(dependencies).not.toHaveProperty("@splitlab/core");
  },
);

test("the root lists what the bundle needs, since an install from git sees no workspace", () => {
  const root = JSON.parse(read("package.json"));
  const needed = PACKAGES.flatMap((folder) => Object.entries(manifestOf(folder).dependencies ?? {}));
  const foreign = needed.filter(([name]) => !name.startsWith("@splitlab/"));
  expect({ ...root.dependencies, ...root.devDependencies }).toMatchObject(Object.fromEntries(foreign));
  expect(read("package.json")).not.toContain("workspace");
});

test("the root lists every portable package, so that an install from git has the library; -u adds a new one", async () => {
  const optionalDependencies = Object.fromEntries(
    Object.keys(PORTABLE)
      .sort()
      .map((folder) => [`@splitlab/${folder}`, `file:packages/cli/dist/library/${folder}`]),
  );
  const manifest = { ...JSON.parse(read("package.json")), optionalDependencies };
  await expect(`${JSON.stringify(manifest, undefined, 2)}\n`).toMatchFileSnapshot("../package.json");
});

test("the lock file names no registry", () => {
  expect(read("pnpm-lock.yaml")).not.toMatch(/tarball:|registry=/);
});

test("one module writes files, apart from the empty one of a lock", () => {
  const writing = /\b(writeFile|appendFile|copyFile|createWriteStream)(Sync)?\(/;
  expect(
    PACKAGES.flatMap(sourcesOf)
      .filter((file) => writing.test(read(file)))
      .sort(),
  ).toEqual(["packages/experiments/src/store/lock.ts", "packages/experiments/src/store/whole.ts"]);
});
