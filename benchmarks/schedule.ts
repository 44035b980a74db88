/** Makes the schedule of `auto` again: `probe` runs configurations on problems, and `pick` chooses from their log. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Kind } from "@splitlab/portfolio/internal";
import { readLog } from "./schedule/log.js";
import { pickSlices } from "./schedule/pick.js";
import { probe } from "./schedule/probe.js";
import { linesOf } from "./support/library.js";
import { stop } from "./support/report.js";

const USAGE = `Usage: pnpm bench schedule probe LOG PROBLEMS CONFIGURATIONS [--work M] [--easy M] [--kinds REGEX] [--check]
       pnpm bench schedule pick LOG [--work M]`;
// The bundle is in benchmarks/dist.
const PICKED: string = fileURLToPath(new URL("../../packages/portfolio/src/picked.ts", import.meta.url));
const KINDS: readonly Kind[] = ["unit-equality", "no-equality", "equality", "theory"];

function pickedSource(log: string, budget: number): string {
  const probes = readLog(log);
  if (probes.length === 0) stop(`${log} holds no probes.`);
  const schedules = KINDS.map((kind) => {
    const lines = pickSlices(probes, kind, budget).map(([work, words]) => `    "${work} ${words}",\n`);
    return `  ${kind.includes("-") ? `"${kind}"` : kind}: [\n${lines.join("")}  ],\n`;
  });
  return `/** Made by \`pnpm bench schedule pick\`. Each slice is its millions of units, its strategy and its settings. */
import type { Kind } from "./features.js";

export const PICKED: Readonly<Record<Exclude<Kind, "ground" | "function-free">, readonly string[]>> = {
${schedules.join("")}};
`;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    work: { type: "string" },
    easy: { type: "string", default: "0" },
    kinds: { type: "string", default: "" },
    check: { type: "boolean", default: false },
  },
});
const [command, log, problems, configurations] = positionals;
if (command === "probe" && configurations !== undefined) {
  await probe(linesOf(problems), linesOf(configurations), log, {
    work: Number(values.work ?? 3),
    easy: Number(values.easy),
    kinds: new RegExp(values.kinds),
    checks: values.check,
  });
} else if (command === "pick" && log !== undefined)
  writeFileSync(PICKED, pickedSource(log, Number(values.work ?? 150)));
else stop(USAGE);
