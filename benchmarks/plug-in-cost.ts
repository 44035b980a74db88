/** One-line plug-ins against the built-in orders that they repeat. */
import type { Strategy } from "@splitlab/core";
import { colouring, ordering, pigeonhole, random3Sat } from "@splitlab/experiments/internal";
import { prove, type Result } from "@splitlab/prover-harness";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { paired } from "./support/paired.js";
import { printTable, type Row, stop } from "./support/report.js";

interface Case {
  readonly name: string;
  readonly text: string;
}

const forSplits: Strategy = { name: "priority", priority: (c) => [c.remainderSize, c.weight] };
const forAsserts: Strategy = {
  ...forSplits,
  name: "assertPriority",
  assertPriority: (a) => 2 * a.literal.weight - a.literal.placeholders,
};

const horn = (name: string, ...clauses: string[]): Case => ({
  name,
  text: clauses.map((clause, index) => `cnf(c${index}, axiom, ${clause}).`).join("\n"),
});

const ASSERTING: readonly Case[] = [
  horn(
    "detachment",
    "t(i(X,i(Y,X)))",
    "t(i(i(X,i(Y,Z)),i(i(X,Y),i(X,Z))))",
    "~t(i(X,Y)) | ~t(X) | t(Y)",
    "~t(a)",
  ),
  horn(
    "group",
    "p(e,X,X)",
    "p(i(X),X,e)",
    "p(X,Y,m(X,Y))",
    "~p(X,Y,U) | ~p(Y,Z,V) | ~p(U,Z,W) | p(X,V,W)",
    "~p(a,b,c)",
  ),
  horn(
    "paths",
    ...Array.from({ length: 400 }, (_, node) => `edge(n${node}, n${node + 1})`),
    "~edge(X,Y) | path(X,Y)",
    "~path(X,Y) | ~edge(Y,Z) | path(X,Z)",
  ),
];

async function measure(strategy: Strategy, { name, text }: Case): Promise<Row> {
  const problem = readProblem(text, { name });
  const run = (each: Strategy): Promise<Result> => prove(problem, { strategy: each, workLimit: 2_000_000 });
  const [builtIn, plugIn] = [await run(weight), await run(strategy)];
  if (builtIn.status === "Error") stop(`${name}: ${builtIn.message}`);
  if (JSON.stringify(builtIn.stats) !== JSON.stringify(plugIn.stats))
    stop(`${name}: the two searches differ`);
  const [builtInTime, plugInTime] = await paired([() => run(weight), () => run(strategy)], 11);
  return {
    part: strategy.name,
    problem: name,
    calls: plugIn.calls.assertPriority ?? plugIn.calls.priority ?? 0,
    "built-in ms": builtInTime.toFixed(1),
    "plug-in ms": plugInTime.toFixed(1),
    ratio: (plugInTime / builtInTime).toFixed(2),
  };
}

const rows: Row[] = [];
for (const each of [pigeonhole(7), random3Sat(120, 1), colouring(60, 1), ordering(8)])
  rows.push(await measure(forSplits, each));
for (const each of ASSERTING) rows.push(await measure(forAsserts, each));
printTable("The same search under a built-in and a plug-in: medians of 11 paired runs", rows);
