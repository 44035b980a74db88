import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { expect, test } from "vitest";
import { ROOT, read } from "./support/workspace.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

const PAGE_SCRIPT = `
  import { check } from "@splitlab/checker";
  import { checkStrategy } from "@splitlab/conformance";
  import { proveAuto } from "@splitlab/portfolio";
  import { prove } from "@splitlab/prover-harness";
  import { forgetful } from "@splitlab/right-split-memory";
  import jumping from "@splitlab/strategy-jumping";
  import { printProof, readProblem } from "@splitlab/tptp";

  globalThis.run = async (text) => {
    const problem = readProblem(text, { name: "pigeonhole" });
    const [alone, auto] = await Promise.all([
      prove(problem, { strategy: jumping, rightSplits: forgetful }),
      proveAuto(problem, { proof: true }),
    ]);
    const output = "% SZS status " + auto.status + " for pigeonhole\\n" + printProof(auto.proof, "pigeonhole");
    const conforms = (await checkStrategy(jumping, { problems: 3 })).ok;
    return { alone: alone.status, auto: auto.status, check: check(problem, output).outcome, conforms };
  };
`;

test("the packages from logic to portfolio prove a problem in Chromium", async ({ skip }) => {
  if (executablePath === undefined) {
    console.warn("Skipping the browser test: chromium is not on the PATH.");
    skip();
  }
  const bundle = await build({
    stdin: { contents: PAGE_SCRIPT, resolveDir: ROOT },
    tsconfig: join(ROOT, "tsconfig.json"),
    bundle: true,
    platform: "browser",
    write: false,
  });
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: bundle.outputFiles[0].text });
    expect(await page.evaluate(`run(${JSON.stringify(read("benchmarks/problems/pigeonhole.p"))})`)).toEqual({
      alone: "Unsatisfiable",
      auto: "Unsatisfiable",
      check: "verified",
      conforms: true,
    });
  } finally {
    await browser.close();
  }
});
