/** The time and memory that `report` takes on 100,000 rows. */
import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFile, splitlabWithMemory } from "./support/processes.js";
import { printTable, type Row, stop } from "./support/report.js";

const ROWS = 100_000;
const TIME_LIMIT = 10;
const HASH: string = "0".repeat(64);
const COUNTERS: readonly string[] =
  "candidates splits unitSplits asserts conflicts rightSplitsReused jumps restarts lemmas bound work".split(
    " ",
  );

let state: number = 1;
function random(): number {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

/** Stores made-up results, with times spread over the whole of each plot, and gives their folder. */
function storeResults(contestants: number): string {
  const labels: string[] = Array.from({ length: contestants }, (_, c) => `strategy-${c}`);
  const names: string[] = Array.from({ length: ROWS / contestants }, (_, p) => `problem-${p}`);
  const manifest: object = {
    version: 1,
    splitlab: ["0.0.0"],
    created: new Date().toISOString(),
    settings: { timeLimit: TIME_LIMIT, memoryLimit: 2048, check: false },
    seeds: 1,
    jobs: 1,
    baseline: labels[0],
    machines: [],
    contestants: labels.map((label) => {
      const launch: object = { program: ["node", "splitlab.js"], args: ["--strategy", label], cwd: "/" };
      return { label, kind: "splitlab", ...launch, files: {}, hash: HASH };
    }),
    problems: names.map((name, p) => {
      const path: string = `/problems/${name}.p`;
      return {
        name,
        path,
        kind: `kind-${p % 40}`,
        expected: "Theorem",
        library: null,
        files: { [path]: HASH },
        hash: HASH,
      };
    }),
  };
  const lines: string[] = names.flatMap((problem) => {
    const hardness: number = 0.05 * 1000 ** random();
    return labels.map((contestant) => {
      const wall: number = Number(Math.min(hardness * 30 ** (random() - 0.5), TIME_LIMIT).toFixed(4));
      const status: string = wall < TIME_LIMIT ? "Theorem" : "Timeout";
      const stats: object = Object.fromEntries(
        COUNTERS.map((name) => [name, Math.round(wall * 1e4 * random())]),
      );
      const used: object = { wall, cpu: wall, memory: 120.5, stats };
      return `${JSON.stringify({ problem, contestant, seed: 0, status, ended: "exit", ...used, host: "host" })}\n`;
    });
  });
  scratchFile("manifest.json", JSON.stringify(manifest));
  return dirname(scratchFile("results.jsonl", lines.join("")));
}

const rows: Row[] = [2, 8].map((contestants) => {
  const folder: string = storeResults(contestants);
  const { status, seconds, megabytes } = splitlabWithMemory(["report", folder]);
  if (status !== "exit 0") stop(`report failed: ${status}`);
  return {
    contestants,
    problems: ROWS / contestants,
    "time (s)": seconds.toFixed(1),
    "peak memory (MB)": megabytes.toFixed(0),
    "report.html (MB)": (statSync(join(folder, "report.html")).size / 2 ** 20).toFixed(1),
  };
});
printTable(`A report on ${ROWS.toLocaleString("en")} rows`, rows);
