import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { explanationPage, FAMILIES, headline, partingOf, visible } from "@splitlab/experiments/internal";
import { proveAuto } from "@splitlab/portfolio";
import { prove } from "@splitlab/prover-harness";
import { readProblem } from "@splitlab/tptp";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LONG } from "../../../test/support/runs.js";
import { findOnPath, HOSTILE } from "../../experiments/test/support.js";
import { contendersOf } from "../src/explain/contenders.js";
import { observe } from "../src/explain/observe.js";
import { checkOut, PAGE } from "../src/files/out-file.js";
import { loadChoice } from "../src/strategies/choice.js";
import { workspace } from "./support.js";

const quoted = (name: string) => `'${name.replace(/['\\]/g, "\\$&")}'`;
const [SCRIPT, IMAGE] = HOSTILE.map(quoted);

const PROBLEMS = {
  "choice.p": "cnf(a, axiom, p(f(a)) | q | r). cnf(b, axiom, s(g(g(a))) | t(g(g(a)))).",
  "horn.p": `cnf(a, axiom, p(a, X)). cnf(b, axiom, q(X, Y, Z)). cnf(c, axiom, ~p(X, Y) | ~q(X, Y, Y)).`,
  "group.p": `cnf(a, axiom, m(e, X) = X). cnf(b, axiom, m(i(X), X) = e). cnf(c, axiom, m(m(X, Y), Z) = m(X, m(Y, Z))).
    cnf(d, negated_conjecture, m(a, e) != a).`,
  // The first split has no part in the refutation.
  "detour.p": `cnf(a, axiom, x | y).\n${FAMILIES.pigeonhole(3).text}`,
  "rooms.p": FAMILIES.rooms(3).text,
  "queens.p": FAMILIES.queens(6).text,
  "schur.p": FAMILIES.schur(8).text,
  "holes.p": FAMILIES.pigeonhole(10).text,
  "<img src=x onerror=window.hacked=1>.p": `cnf(a, axiom, ${SCRIPT} | ${IMAGE}). cnf(b, axiom, ~${SCRIPT} | ${IMAGE}).
    cnf(c, axiom, ${SCRIPT} | ~${IMAGE}). cnf(d, axiom, ~${SCRIPT} | ~${IMAGE}).`,
};
const { path, write, splitlab } = workspace({
  ...PROBLEMS,
  "last.mjs": `export default { name: "last", priority: (c) => -c.id, chooseLiteral: (all) => all.at(-1) };`,
  "fickle.mjs": `import { existsSync, writeFileSync } from "node:fs";
    const again = existsSync("seen");
    writeFileSync("seen", "");
    export default { name: "fickle", priority: (c) => (again ? -c.id : c.id) };`,
  "broken.mjs": `export default { name: "broken", priority: () => Number.NaN };`,
});

function jobsOf(file: string, configs: string[], workLimit = 1e6) {
  const entries = configs.map((config) => ({ label: config, config: `--strategy ${config}` }));
  return contendersOf(entries, { rightSplits: [], settings: {}, seed: 0, workLimit }).map((contender) => ({
    ...contender,
    input: { file: path(file) },
    name: file,
  }));
}

/** What the command does, in this thread. */
async function explain(file: string, configs: string[], workLimit?: number) {
  const jobs = jobsOf(file, configs, workLimit);
  const recordings = [(await observe(jobs[0])).recording, (await observe(jobs[1])).recording];
  const shared = partingOf(recordings[0], recordings[1]);
  const sides = [];
  for (const [side, recording] of recordings.entries()) {
    const repeat = shared === undefined ? undefined : recording.fingerprints.slice(0, shared + 1);
    const moment = repeat && (await observe({ ...jobs[side], repeat })).moment;
    sides.push({ label: configs[side], command: "", recording, moment });
  }
  return { problem: file, sides, settingsDiffer: false };
}

const waiting = ({ sides }) =>
  sides.map(({ moment }) => moment.waiting.items.map(({ text, priority }) => `${text} @ ${priority}`));

test.each([
  ["queens.p", "weight --assert-order general"],
  ["queens.p", "activity --lemmas lifted"],
  ["queens.p", "auto"],
  ["schur.p", "random"],
  ["schur.p", "goal"],
  ["schur.p", "jumping:splits=2"],
  ["schur.p", "depth-first --saturation"],
  ["rooms.p", "learning-rate --lemmas ground"],
  ["group.p", "weight --saturation"],
  ["group.p", "random --saturation"],
])("watching changes no search: %s with %s", async (file, config) => {
  const [job] = jobsOf(file, [config, config], 200_000);
  const { recording } = await observe(job);
  const { auto, strategy } = await loadChoice(job.strategy);
  const options = { ...job.settings, strategy, workLimit: job.workLimit };
  const { status, stats } = await (auto ? proveAuto : prove)(readProblem(PROBLEMS[file]), options);
  expect(recording).toMatchObject({ status, stats });
  // A run that strays from the first has no moment.
  expect((await observe({ ...job, repeat: recording.fingerprints })).moment).toBeDefined();
});

describe("the parting", () => {
  test("on a split has the candidates with both priorities", async () => {
    const found = await explain("choice.p", ["weight", "weight:universal=true,ageRatio=1"]);
    expect(headline(found)).toBe("The searches part on a split, at the first event.");
    expect(waiting(found)).toEqual([
      ["s(g(g(a))) | t(g(g(a))) @ [2, 8]", "p(f(a)) | q | r @ [3, 5]"],
      ["p(f(a)) | q | r @ undefined", "s(g(g(a))) | t(g(g(a))) @ undefined"],
    ]);
  });

  test("on an Assert has the built-in priorities", async () => {
    const found = await explain("horn.p", ["weight", "weight --assert-order general"]);
    expect(headline(found)).toBe("The searches part on an Assert, at the first event.");
    expect(waiting(found)).toEqual([
      ["p(a,X0) @ 5", "q(X0,X1,X2) @ 5"],
      ["q(X0,X1,X2) @ 29", "p(a,X0) @ 31"],
    ]);
  });

  test("on a clause has all that wait, also in the built-in order", async () => {
    const found = await explain("group.p", ["weight --saturation", "random --saturation"]);
    expect(headline(found)).toMatch(/^The searches part on the next clause/);
    const [builtIn, random] = found.sides.map(({ moment }) => moment.waiting.items.map(({ text }) => text));
    expect([builtIn[0], random[0]]).toEqual(found.sides.map(({ moment }) => moment.text));
    expect(builtIn.length).toBeGreaterThan(2);
    expect(builtIn.toSorted()).toEqual(random.toSorted());
    for (const { recording } of found.sides) expect(recording.samples.at(-1).picked).toBeGreaterThan(0);
  });

  test.each([
    ["weight", "weight", /^The two searches are the same/],
    ["weight", "jumping:splits=3,base=weight", /^The searches part on a jump/],
    ["weight", "weight --right-splits forgetful", /^The searches part on a reused right split/],
    ["weight", "weight --lemmas ground", /^The searches part on a lemma/],
  ])("of %s and %s is named", async (first, second, expected) => {
    expect(headline(await explain("rooms.p", [first, second]))).toMatch(expected);
  });
});

describe("bad input", () => {
  const shared = { rightSplits: [], settings: {}, seed: 0, workLimit: 1 };

  test("is three strategies, or an unknown flag in a config", () => {
    expect(() => contendersOf(Array(3).fill({ strategy: "weight" }), shared)).toThrow("or two, not 3");
    expect(() => contendersOf([{ strategy: "weight" }, { label: "b", config: "--lemas" }], shared)).toThrow(
      `in the config "b": unknown option '--lemas'`,
    );
  });

  test("is a page that would replace anything but a page", () => {
    const problem = path("choice.p");
    for (const out of [problem, path("last.mjs"), path("."), path("no/such.html")])
      expect(() => checkOut(PAGE, out, problem)).toThrow(`cannot write the page to ${out}`);
    expect(() => checkOut(PAGE, write("old.html", "<!doctype html>"), problem)).not.toThrow();
  });

  test("is a broken strategy, which leaves no page", async () => {
    const run = await splitlab("explain choice.p --strategy weight --strategy ./broken.mjs --out none.html");
    expect(run.stderr).toContain("never NaN");
    expect([run.code === 0, existsSync(path("none.html"))]).toEqual([false, false]);
  });

  test("is a strategy that does not repeat, and the page says so", async () => {
    const run = await splitlab(
      "explain choice.p --strategy weight --strategy ./fickle.mjs --out fickle.html",
    );
    expect(run.stderr).toContain('"./fickle.mjs" did not repeat');
    expect(readFileSync(path("fickle.html"), "utf8")).toContain("did not repeat its search");
  });
});

const executablePath = findOnPath("chromium");
if (!executablePath) console.warn("Skipping the tests of explain's page: chromium is not installed.");

describe.runIf(executablePath)("the page in Chromium", () => {
  let browser: import("playwright-core").Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser.close());

  async function open(file: string, options = {}) {
    const url = pathToFileURL(file).href;
    const page = await browser.newPage({ offline: true, ...options });
    const troubles = [];
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("console", (message) => troubles.push(message.text()));
    page.on("request", (request) => request.url() !== url && troubles.push(request.url()));
    await page.goto(url);
    const [left, right] = await page.locator(".search").all();
    return { page, left, right, troubles };
  }
  const show = async (explanation) => open(write("page.html", await explanationPage(explanation)));

  test("the trees fold, and lead to jumps, reused right splits and the parting", async () => {
    const found = await explain("rooms.p", ["weight", "jumping:splits=20,base=weight"]);
    const { page, left, right, troubles } = await show(found);
    expect(await page.locator("[data-counter=splits]").allTextContents()).toEqual(
      found.sides.map(({ recording }) => recording.stats.splits.toLocaleString("en")),
    );
    expect(await page.locator(".curves svg").count()).toBe(3);
    const folded = await left.locator(".row").count();
    await left.locator(".split .fold").first().click();
    expect(await left.locator(".row").count()).toBeGreaterThan(folded);
    await left.locator("[data-do=whole]").click();
    expect(await left.locator(".row").count()).toBe(2);
    expect(await left.locator("[data-do=jump]").isDisabled()).toBe(true);
    await left.locator("[data-do=reused]").click();
    expect(await left.locator(".selected .what").textContent()).toBe("reused~door");
    await right.locator("[data-do=jump]").click();
    expect(await right.locator(".selected").textContent()).toMatch(/^jump from.*parting/);
    expect(troubles).toEqual([]);
  });

  test("what the proof did not use is unmarked, and can be hidden", async () => {
    const { left, right } = await show(await explain("detour.p", ["weight", "random"], 1e5));
    await left.locator("[data-do=heaviest]").click();
    const marked = await left.locator(".used").count();
    expect(marked).toBeGreaterThan(3);
    expect(await left.locator(".preparation.used").count()).toBe(0);
    await left.locator("input").check();
    expect(await left.locator(".row").count()).toBe(marked);
    await right.locator("canvas").click({ position: { x: 580, y: 30 } });
    expect(await right.locator(".selected .what").textContent()).toBe("search");
  });

  test.runIf(LONG)(
    "the proof alone is another picture, and keeps a parting that it does not use",
    async () => {
      const { page, right, troubles } = await show(
        await explain("rooms.p", ["weight", "jumping:splits=20,base=weight"]),
      );
      const picture = () => right.locator("canvas").evaluate((canvas) => canvas.toDataURL());
      const whole = await picture();
      await right.locator("input").check();
      expect(await picture()).not.toBe(whole);
      expect(await right.locator(".hidden-work").textContent()).toMatch(/^Hidden: [1-9]/);
      await right.locator("input").uncheck();
      expect(await picture()).toBe(whole);
      await right.locator("input").check();
      await right.locator("[data-do=parting]").click();
      expect(await right.locator(".selected:not(.used)").textContent()).toMatch(/^jump from.*parting/);
      expect(await right.locator("input").isChecked()).toBe(true);
      expect(await page.locator(".terms dt").allTextContents()).toContain("guiding path");

      await page.setViewportSize({ width: 420, height: 800 });
      const isCut = (node) => node.scrollWidth > node.clientWidth || node.scrollHeight > node.clientHeight;
      expect(await right.locator(".caption").evaluate(isCut)).toBe(false);
      expect(await right.locator(".selected .what").evaluate(isCut)).toBe(false);
      await page.emulateMedia({ media: "print" });
      expect(await right.locator(".outline").evaluate(isCut)).toBe(false);
      expect(troubles).toEqual([]);
    },
  );

  test.runIf(LONG)("with a million events the page stays small", async () => {
    const found = await explain("holes.p", ["weight", "depth-first"], 30_000);
    found.sides[0].recording = (await observe(jobsOf("holes.p", ["weight", "weight"], 6e7)[0])).recording;
    expect(found.sides[0].recording.fingerprints.length).toBeGreaterThan(1_000_000);
    const { page, left, troubles } = await show(found);
    expect(readFileSync(path("page.html")).length).toBeLessThan(2_000_000);
    await left.locator("[data-do=heaviest]").click();
    expect(await left.textContent()).toContain("summed, not listed");
    expect(await page.evaluate(() => document.querySelectorAll("*").length)).toBeLessThan(10_000);
    expect(troubles).toEqual([]);
  });

  test("hostile names stay text, even with the page's content policy off", async () => {
    const labels = [HOSTILE[3], HOSTILE[7]];
    const run = await splitlab([
      ...["explain", `${HOSTILE[1]}.p`, "--out", "hostile.html"],
      ...["--config", `${labels[0]}=--strategy weight`, "--config", `${labels[1]}=--strategy ./last.mjs`],
    ]);
    expect([run.code, run.stderr, run.stdout.includes("\u001b")]).toEqual([0, "", false]);
    const { page, left, troubles } = await open(path("hostile.html"), { bypassCSP: true });
    expect(await page.textContent("h1")).toBe(HOSTILE[1]);
    expect(await page.locator("#summary .label").allTextContents()).toEqual(labels.map(visible));
    expect(await page.textContent(".waiting")).toContain(`${SCRIPT} | ${IMAGE}`);
    expect(await left.locator(".split code").first().textContent()).toBe(SCRIPT);
    expect(
      await page.evaluate(() => [window.hacked, document.scripts.length, document.images.length]),
    ).toEqual([undefined, 2, 0]);
    expect(troubles).toEqual([]);
  });
});
