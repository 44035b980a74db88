/** What keeping a proof adds to the search, and what building, printing and checking it take. */
import { check } from "@splitlab/checker";
import { counter, ordering, pigeonhole, random3Sat, square } from "@splitlab/experiments/internal";
import type { Problem } from "@splitlab/logic";
import { prove, type Result } from "@splitlab/prover-harness";
import weight from "@splitlab/strategy-weight";
import { printProof, readProblem } from "@splitlab/tptp";
import { statusLine } from "@splitlab/tptp/internal";
import { paired } from "./support/paired.js";
import { printTable, type Row, stop } from "./support/report.js";

async function measure(problem: Problem, lemmas: "none" | "ground"): Promise<Row> {
  const search = (): Promise<Result> => prove(problem, { strategy: weight, lemmas });
  const searchWithProof = (): Promise<Result> => prove(problem, { strategy: weight, lemmas, proof: true });
  const { status, proof }: Result = await searchWithProof();
  if (proof === undefined) stop(`${problem.name} gave ${status}, and no proof`);
  const print = (): string => `${statusLine(status, problem.name)}\n${printProof(proof, problem.name)}`;
  // The steps are built when they are first printed, so only that time counts.
  const start: number = performance.now();
  const output: string = print();
  const printing: number = performance.now() - start;
  const verify = (): void => {
    const { outcome, message } = check(problem, output);
    if (outcome !== "verified") stop(`${problem.name}: the proof is ${outcome}: ${message}`);
  };
  const [bare, kept]: number[] = await paired([search, searchWithProof], 7);
  const [checking]: number[] = await paired([verify], 1);
  return {
    problem: problem.name,
    lemmas,
    "search ms": bare.toFixed(1),
    "with proof ms": kept.toFixed(1),
    ratio: (kept / bare).toFixed(2),
    "build and print ms": printing.toFixed(1),
    "proof KB": Math.round(output.length / 1024),
    "check ms": checking.toFixed(1),
  };
}

const rows: Row[] = [];
for (const { name, text } of [pigeonhole(8), random3Sat(130, 4), ordering(8), counter(14), square(6)]) {
  const problem: Problem = readProblem(text, { name });
  rows.push(await measure(problem, "none"), await measure(problem, "ground"));
}
printTable("Searches with and without a proof: medians of 7 paired runs", rows);
