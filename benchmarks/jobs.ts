/** The speed-up of `--jobs N` on one search, as whole processes. */
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { type Finished, splitlab } from "./support/processes.js";
import { median, printTable, type Row, stop, sum } from "./support/report.js";

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    jobs: { type: "string", default: "2" },
    runs: { type: "string", default: "3" },
    over: { type: "string", default: "3" },
    limit: { type: "string", default: "60" },
    flags: { type: "string", default: "" },
    check: { type: "boolean", default: false },
  },
});
if (files.length === 0)
  stop(`Usage: node benchmarks/run.mjs jobs [--jobs 2] [--runs 3] [--over 3] [--limit 60] [--flags="…"] [--check] FILE…
Times each file with one thread and with several. The mean is over those that take one thread over --over seconds.
With --check, one more run with several threads must give a certificate that the checker verifies.`);

function run(file: string, jobs: string, ...more: string[]): Finished {
  const flags: string[] = values.flags.split(" ").filter((word: string): boolean => word !== "");
  const finished: Finished = splitlab(["prove", file, "--jobs", jobs, ...flags, ...more]);
  if (
    !/^(Theorem|Unsatisfiable|(Counter)?Satisfiable|Timeout)$/.test(finished.status) &&
    more[0] !== "--json"
  )
    stop(`${file} gave ${finished.status} with --jobs ${jobs}`);
  return finished;
}

function checked(file: string): Row {
  const { output, seconds } = run(file, values.jobs, "--json", "--check", "--memory-limit", "8000");
  const { status, check } = JSON.parse(output) as { status: string; check?: { outcome: string } };
  return { certificate: check?.outcome ?? status, "with the check, s": seconds.toFixed(1) };
}

const rows: Row[] = [];
const logs: number[] = [];
for (const file of files) {
  const [alone, shared]: number[][] = [[], []];
  // In turn, so that a change in the machine's load meets both.
  for (let i = 0; i < Number(values.runs); i++) {
    alone.push(run(file, "1", "--time-limit", values.limit).seconds);
    shared.push(run(file, values.jobs, "--time-limit", values.limit).seconds);
  }
  const speedUp: number = median(alone) / median(shared);
  const counts: boolean = median(alone) > Number(values.over);
  const all = (times: readonly number[]): string =>
    times.map((each: number): string => each.toFixed(2)).join(" ");
  if (counts) logs.push(Math.log(speedUp));
  rows.push({
    problem: basename(file),
    "1 thread, s": all(alone),
    [`${values.jobs} threads, s`]: all(shared),
    "speed-up of the medians": counts ? speedUp.toFixed(2) : `(${speedUp.toFixed(2)})`,
    ...(values.check && checked(file)),
  });
}
printTable(
  `One search on ${values.jobs} threads. A run that met the limit of ${values.limit} s counts as that`,
  rows,
);
const mean: string = logs.length === 0 ? "none" : Math.exp(sum(logs) / logs.length).toFixed(2);
console.log(`\nGeometric mean of the ${logs.length} that take one thread over ${values.over} s: ${mean}`);
