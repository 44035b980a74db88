/** What `compare` adds to a run, beyond the prover's own process. */
import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { type Finished, scratchFile, splitlab } from "./support/processes.js";
import { median, printTable, type Row, stop } from "./support/report.js";

const FEW = 10;
const MANY = 510;
const ROUNDS = 5;

const problem: string = scratchFile("problem.p", "cnf(only, axiom, p).\n");
const prover: string = scratchFile("prover.sh", "#!/bin/sh\necho '% SZS status Satisfiable'\n");
chmodSync(prover, 0o755);

function compareSeconds(runs: number, round: number): number {
  const options: string[] = ["--seeds", `${runs}`, "--jobs", "1", "--out", `${problem}-${runs}-${round}`];
  const finished: Finished = splitlab(["compare", problem, "--prover", `x='${prover}' {}`, ...options]);
  if (finished.status !== "exit 0") stop(`compare failed: ${finished.status}`);
  return finished.seconds;
}

/** A shell's loop is the cheapest way there is to start the same processes. */
function loopSeconds(runs: number): number {
  const loop: string = `i=0; while [ $i -lt ${runs} ]; do "$1" "$2"; i=$((i + 1)); done`;
  const start: number = performance.now();
  spawnSync("sh", ["-c", loop, "sh", prover, problem]);
  return (performance.now() - start) / 1000;
}

/** The difference between many runs and few leaves out what is paid once. */
function millisecondsPerRun(seconds: (runs: number) => number): number {
  return (1000 * (seconds(MANY) - seconds(FEW))) / (MANY - FEW);
}

const rounds: [alone: number, compared: number][] = Array.from({ length: ROUNDS }, (_, round) => [
  millisecondsPerRun(loopSeconds),
  millisecondsPerRun((runs) => compareSeconds(runs, round)),
]);
const row: Row = {
  "prover alone (ms)": median(rounds.map(([alone]) => alone)).toFixed(1),
  "under compare (ms)": median(rounds.map(([, compared]) => compared)).toFixed(1),
  "added (ms)": median(rounds.map(([alone, compared]) => compared - alone)).toFixed(1),
};
printTable(`One run of a prover that answers at once; medians of ${ROUNDS} rounds`, [row]);
