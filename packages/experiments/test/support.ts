import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const findOnPath = (name: string) =>
  [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"]
    .map((folder) => join(folder, name))
    .find(existsSync);

/** A folder that lasts for one test. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "splitlab-experiments-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content, { mode: name.endsWith(".sh") ? 0o755 : 0o644 });
    return path(name);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { folder, path, write, read: (name: string) => readFileSync(path(name), "utf8") };
}

/** The rows in a folder. Every line that has ended must be one. */
export function rowsIn(folder: string) {
  const path = join(folder, "results.jsonl");
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line));
}

export const runsIn = (folder: string) =>
  rowsIn(folder).map((row) => `${row.problem} ${row.contestant} ${row.seed}`);

export const problem = (status: string) => `% Status   : ${status}\ncnf(a, axiom, p).\n`;

/** A prover that reads the answer off the header, after doing `first`. */
export const echoProver = (first = "") =>
  `#!/bin/sh\n${first}\necho "# SZS status $(sed -n 's/^% Status *: //p' "$1")"\n`;

/** Stores an experiment. `table` maps each problem to a cell a contestant: a time, null for a timeout, or a row. */
export function store(folder: string, labels: string[], table, extra = {}) {
  const { problems: details = {}, hashes = {}, ...fields } = extra;
  const manifest = {
    version: 1,
    splitlab: ["0.1.0"],
    created: "2026-01-01T00:00:00.000Z",
    settings: { timeLimit: 10, memoryLimit: 2048, check: false },
    seeds: 1,
    jobs: 1,
    baseline: labels[0],
    machines: [],
    contestants: labels.map((label) => ({
      label,
      kind: "outside",
      program: ["printf"],
      args: ["%s|", label, "{}", "--seed={seed}"],
      cwd: "/",
      files: {},
      hash: Object.hasOwn(hashes, label) ? hashes[label] : "same",
    })),
    problems: Object.keys(table).map((name) => ({
      name,
      path: `/problems/${name}.p`,
      kind: "all",
      expected: null,
      library: null,
      files: {},
      hash: "same",
      ...details[name],
    })),
    ...fields,
  };
  const fieldsOf = (cell) =>
    cell === null
      ? { status: "Timeout", ended: "time", wall: 10 }
      : typeof cell === "number"
        ? { wall: cell }
        : cell;
  const usual = { status: "Theorem", ended: "exit", wall: 1, cpu: 1, memory: 50, host: "host" };
  const rows = Object.entries(table).flatMap(([problem, cells]) =>
    cells.flatMap((cell, c) =>
      (cell === undefined ? [] : [cell].flat()).map((each, seed) => ({
        problem,
        contestant: labels[c],
        seed,
        ...usual,
        ...fieldsOf(each),
      })),
    ),
  );
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
  writeFileSync(join(folder, "results.jsonl"), rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
  return folder;
}

export const HOSTILE = [
  "</script><script>window.hacked=1</script>",
  "<img src=x onerror=window.hacked=1>",
  '" onmouseover="window.hacked=1" \'',
  "</title></svg><!-- &amp; ]]>",
  '=HYPERLINK("x"),@a',
  "\\input{x} $(touch x) `id` %_#&~^",
  "__proto__",
  "é \u001b[31m\nline\u202e",
];

/** The fields for `store` that make the contestants Splitlab's own strategies, under a work limit. */
export const byWork = (labels: string[], args = {}) => ({
  version: 2,
  settings: { timeLimit: 10, memoryLimit: 2048, workLimit: 1e6, check: false },
  contestants: labels.map((label) => ({
    label,
    kind: "splitlab",
    program: ["splitlab"],
    args: Object.hasOwn(args, label) ? args[label] : ["--strategy", label],
    cwd: "/",
    files: {},
    hash: "same",
  })),
});

/** The row of a search that took this much work. */
export const searched = (work: number, fields = {}) => ({
  stats: { work, splits: Math.floor(work / 10), conflicts: Math.floor(work / 20) },
  calls: { priority: work },
  ...fields,
});

export const OUT_OF_WORK = searched(1e6, { status: "GaveUp" });
