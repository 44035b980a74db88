import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkStrategy } from "@splitlab/conformance";
import { readProblem } from "@splitlab/tptp";
import { transformSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LONG, runs } from "../../../../test/support/runs.js";
import { LENIENT_PARTS } from "../../../core/src/parts.js";
import { run } from "../../../prover-harness/test/run.js";
import { buildKit } from "../../build-kit.mjs";
import { KIND_PARTS, type KindName } from "./kind-names.js";
import { KINDS } from "./kinds.js";
import type { Kit } from "./manifest.js";
import { ScaffoldError, scaffold } from "./scaffold.js";
import { SAMPLE, source } from "./templates.js";

const TOOLS = fileURLToPath(new URL("../../../../node_modules", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "splitlab scaffold é-"));
const emptyFolder = () => mkdtempSync(join(scratch, "folder-"));
const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));
let kit: Kit;

beforeAll(() => {
  buildKit(scratch);
  kit = readJson(scratch, "kit.json");
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** What `npm install` does, without the registry: links the declared dependencies, and no others. */
function link(root: string, from: string): void {
  const { dependencies, devDependencies } = readJson(from, "package.json");
  for (const [name, range] of Object.entries<string>({ ...dependencies, ...devDependencies })) {
    const local = range.startsWith("file:");
    const target = local ? join(from, range.slice("file:".length)) : join(TOOLS, name);
    mkdirSync(dirname(join(root, "node_modules", name)), { recursive: true });
    symlinkSync(target, join(root, "node_modules", name), "junction");
    if (local) link(root, target);
  }
}

describe("the package, as written", () => {
  let root: string;
  const npm = (...args: string[]) => {
    const env = {
      ...process.env,
      PATH: `${join(TOOLS, ".bin")}${delimiter}${process.env.PATH}`,
      NO_COLOR: "1",
    };
    const { status, stdout, stderr } = spawnSync("npm", ["--silent", "--offline", ...args], {
      cwd: root,
      env,
      encoding: "utf8",
    });
    return { status, stdout, output: stdout + stderr };
  };

  beforeAll(() => {
    const parent = emptyFolder();
    root = join(parent, scaffold("@lab/my-order", parent, kit));
    link(root, root);
    if (!LONG) {
      const file = join(root, "test/conformance.test.ts");
      writeFileSync(file, readFileSync(file, "utf8").replace("(strategy)", "(strategy, { problems: 3 })"));
    }
  });

  test("packs its build and README, and needs nothing at run time", () => {
    const { status, stdout, output } = npm("pack", "--json");
    expect(status, output).toBe(0);
    const [{ files, filename }] = Object.values<{ files: { path: string }[]; filename: string }>(
      JSON.parse(stdout),
    );
    expect(files.map(({ path }) => path).sort()).toEqual([
      "README.md",
      "dist/index.d.ts",
      "dist/index.js",
      "package.json",
    ]);
    expect(readFileSync(join(root, "README.md"), "utf8")).toContain(filename);
    expect(readFileSync(join(root, "dist/index.js"), "utf8")).not.toMatch(/^import/m);
    expect(readJson(root, "package.json")).toMatchObject({
      peerDependencies: { "@splitlab/core": `^${kit.coreVersion}` },
      peerDependenciesMeta: { "@splitlab/core": { optional: true } },
    });
  });

  test.runIf(LONG)("passes its test", () => {
    expect(npm("test")).toMatchObject({ status: 0, output: expect.stringContaining("2 passed") });
  });

  test.runIf(LONG)("runs its benchmark", () => {
    writeFileSync(join(root, "tiny.p"), "include('tiny.ax').");
    writeFileSync(join(root, "tiny.ax"), "cnf(a, axiom, p | q).");
    const { output } = npm("run", "bench", "--", "tiny.p");
    expect(output).toMatch(/'my-order' +│ 'Satisfiable'/);
    expect(output).toMatch(/'weight' +│ 'Satisfiable'/);
    expect(output).toMatch(/true +│ 'my-order' +│ 'Satisfiable'/);
  });

  test("builds with the example of any kind", () => {
    const files = Object.entries(KINDS).map(([name, kind]) => {
      writeFileSync(join(root, `src/${name}.ts`), source(name, kind));
      return join(root, `src/${name}.ts`);
    });
    const built = npm("run", "build");
    for (const file of files) rmSync(file);
    expect(built).toMatchObject({ status: 0, output: "" });
  });

  test.runIf(LONG)("fails its build and its test once the strategy is broken", () => {
    const file = join(root, "src/index.ts");
    writeFileSync(file, readFileSync(file, "utf8").replace("candidate.weight", "candidate.wieght"));
    expect(npm("run", "build").output).toContain("wieght");
    expect(npm("test")).toMatchObject({ status: 1, output: expect.stringContaining("broke the rule") });
  });
});

test("the kinds have every part for saturation between them", () => {
  expect(Object.values(KINDS).flatMap(({ parts }) => parts)).toEqual(
    expect.arrayContaining(LENIENT_PARTS.filter((part) => part !== "guessGoal")),
  );
});

test.each(Object.keys(KIND_PARTS) as KindName[])(
  "the kind %s conforms, and its parts work on the sample",
  async (kind) => {
    const parent = emptyFolder();
    const root = join(parent, scaffold("mine", parent, { ...kit, files: {} }, kind));
    const { code } = transformSync(readFileSync(join(root, "src/index.ts"), "utf8"), {
      loader: "ts",
      format: "iife",
      globalName: "made",
    });
    const strategy = new Function(`${code}; return made.default;`)();
    const onWarning = (warning: string) => expect.fail(warning);
    const { status, calls } = await run(readProblem(SAMPLE), {
      strategy,
      saturation: true,
      workLimit: 5e6,
      onWarning,
    });
    expect(status).toBe("Theorem");
    expect(KINDS[kind].parts.filter((part) => !calls[part])).toEqual([]);
    expect(await checkStrategy(strategy, { problems: runs(2, 100) })).toMatchObject({
      ok: true,
    });
  },
);

test("a folder with something in it, or a file, is left alone; an empty folder is used", () => {
  const parent = emptyFolder();
  mkdirSync(join(parent, "full"));
  writeFileSync(join(parent, "full/README.md"), "mine");
  writeFileSync(join(parent, "file"), "mine");
  mkdirSync(join(parent, "empty"));

  expect(() => scaffold("full", parent, kit)).toThrow("nothing was written");
  expect(() => scaffold("file", parent, kit)).toThrow(ScaffoldError);
  expect(readdirSync(join(parent, "full"))).toEqual(["README.md"]);
  expect(readFileSync(join(parent, "full/README.md"), "utf8")).toBe("mine");
  expect(readFileSync(join(parent, "file"), "utf8")).toBe("mine");
  expect(readdirSync(join(parent, scaffold("empty", parent, kit)))).toContain("package.json");
});

test.each([
  "",
  "../up",
  "a/b",
  "My Order",
  "mine.ts",
  'quo"te',
  "a:b",
  "line\n",
  "weight",
  "auto",
  "fs",
  "vitest",
  "@splitlab/core",
])("the name %j is refused, and nothing is written", (name) => {
  const parent = emptyFolder();
  expect(() => scaffold(name, parent, kit)).toThrow(ScaffoldError);
  expect(readdirSync(parent)).toEqual([]);
});
