/** A one-line plug-in against the built-in `weight`, which gives the same order. */
import type { Strategy } from "@splitlab/core";
import { colouring, ordering, pigeonhole, random3Sat } from "@splitlab/experiments/internal";
import type { Problem } from "@splitlab/logic";
import { prove, type Result } from "@splitlab/prover-harness";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { paired } from "./support/paired.js";
import { printTable, type Row, stop } from "./support/report.js";

const oneLine: Strategy = { name: "short-first", priority: (c) => [c.remainderSize, c.weight] };

const rows: Row[] = [];
for (const { name, text } of [pigeonhole(7), random3Sat(120, 1), colouring(60, 1), ordering(8)]) {
  const problem: Problem = readProblem(text, { name });
  const run = (strategy: Strategy): Promise<Result> => prove(problem, { strategy, workLimit: 5_000_000 });
  const [builtIn, plugIn]: Result[] = [await run(weight), await run(oneLine)];
  if (builtIn.status === "Error") stop(`${name}: ${builtIn.message}`);
  if (JSON.stringify(builtIn) !== JSON.stringify(plugIn)) stop(`${name}: the two searches differ`);
  const [builtInTime, plugInTime]: number[] = await paired([() => run(weight), () => run(oneLine)], 11);
  rows.push({
    problem: name,
    candidates: builtIn.stats.candidates,
    "built-in ms": builtInTime.toFixed(1),
    "plug-in ms": plugInTime.toFixed(1),
    ratio: (plugInTime / builtInTime).toFixed(2),
  });
}
printTable("The same search under a built-in and a plug-in: medians of 11 paired runs", rows);
