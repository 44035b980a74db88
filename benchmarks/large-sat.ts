/** Time and peak memory of `auto` on easy random 3-SAT in DIMACS. The arguments are millions of clauses; 1 by default. */
import { appendFileSync } from "node:fs";
import { seededRandom } from "@splitlab/core/internal";
import { scratchFile, splitlabWithMemory } from "./support/processes.js";
import { printTable, type Row, stop } from "./support/report.js";

const CLAUSES_PER_VARIABLE = 3;
const LINES_AT_ONCE = 100_000;

function writeProblem(clauses: number, variables: number): string {
  const random: () => number = seededRandom(1);
  const literal = (): number => (1 + Math.floor(random() * variables)) * (random() < 0.5 ? 1 : -1);
  const line = (): string => `${literal()} ${literal()} ${literal()} 0\n`;
  const file: string = scratchFile("random.cnf", `p cnf ${variables} ${clauses}\n`);
  for (let left: number = clauses; left > 0; left -= LINES_AT_ONCE)
    appendFileSync(file, Array.from({ length: Math.min(left, LINES_AT_ONCE) }, line).join(""));
  return file;
}

function measure(millions: string): Row {
  const clauses: number = Math.round(Number(millions) * 1e6);
  if (!(clauses > 0)) stop(`"${millions}" is no number of millions of clauses.`);
  const variables: number = Math.ceil(clauses / CLAUSES_PER_VARIABLE);
  const file: string = writeProblem(clauses, variables);
  const limits: string[] = ["--memory-limit", "4096", "--time-limit", "600"];
  const { status, seconds, megabytes } = splitlabWithMemory(["prove", file, ...limits]);
  return { clauses, variables, status, seconds: seconds.toFixed(2), "peak MB": megabytes.toFixed(0) };
}

const sizes: string[] = process.argv.slice(2);
printTable("Random 3-SAT, with --memory-limit 4096", (sizes.length > 0 ? sizes : ["1"]).map(measure));
