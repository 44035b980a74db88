/** Whole processes with no flags: against MiniSat on ground problems, and against `node -e 0` on a trivial one. */
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { type Generated, pigeonhole, random3Sat } from "@splitlab/experiments/internal";
import { paired } from "./support/paired.js";
import { scratchFile, splitlab } from "./support/processes.js";
import { printTable, type Row, stop, sum } from "./support/report.js";

const { values } = parseArgs({ options: { quick: { type: "boolean", default: false } } });
const ROUNDS: number = values.quick ? 1 : 3;
// 230 variables get 980 clauses.
const FAMILIES: Record<string, Generated[]> = {
  "random 3-SAT": [1, 2, 3, 4, 5, 6].map((seed) => random3Sat(values.quick ? 50 : 230, seed)),
  pigeonhole: [pigeonhole(values.quick ? 5 : 9)],
};
const MINISAT_STATUS: Record<number, string> = { 10: "Satisfiable", 20: "Unsatisfiable" };

/** The same clauses in the same order, with atoms numbered as they first occur. */
function toDimacs(text: string): string {
  const atoms: Map<string, number> = new Map();
  const number = (literal: string): number => {
    const atom: string = literal.replace("~", "");
    const index: number = atoms.get(atom) ?? atoms.size + 1;
    atoms.set(atom, index);
    return atom === literal ? index : -index;
  };
  const clauses: string[] = [...text.matchAll(/^cnf\(\w+, axiom, (.*)\)\.$/gm)].map(
    ([, clause]) => `${clause.split(" | ").map(number).join(" ")} 0\n`,
  );
  return `p cnf ${atoms.size} ${clauses.length}\n${clauses.join("")}`;
}

function row(problem: string, status: string, [ours, theirs]: readonly number[], peer: string): Row {
  const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);
  return {
    problem,
    status,
    "splitlab s": seconds(ours),
    [`${peer} s`]: seconds(theirs),
    ratio: (ours / theirs).toFixed(2),
  };
}

/** Times both provers, which must give one and the same answer. */
async function race({ name, text }: Generated): Promise<{ status: string; times: number[] }> {
  const tptp: string = scratchFile(`${name}.p`, text);
  const dimacs: string = scratchFile(`${name}.cnf`, toDimacs(text));
  const statuses: Set<string> = new Set();
  const times: number[] = await paired(
    [
      () => statuses.add(splitlab(["prove", tptp]).status),
      () => statuses.add(MINISAT_STATUS[spawnSync("minisat", [dimacs]).status ?? 0] ?? "no answer"),
    ],
    ROUNDS,
  );
  if (statuses.size > 1) stop(`${name}: the provers disagree: ${[...statuses].join(", ")}`);
  return { status: [...statuses][0], times };
}

if (spawnSync("minisat", ["--help"]).error) stop("This benchmark needs `minisat` on the PATH.");
const rows: Row[] = [];
for (const [family, problems] of Object.entries(FAMILIES)) {
  const all: number[][] = [];
  for (const problem of problems) {
    const { status, times } = await race(problem);
    all.push(times);
    rows.push(row(problem.name, status, times, "minisat"));
  }
  const totals: number[] = [0, 1].map((side) => sum(all.map((times) => times[side])));
  if (problems.length > 1) rows.push(row(`all ${family}`, "", totals, "minisat"));
}
printTable(`Ground problems: medians of ${ROUNDS} paired runs`, rows);

const trivial: string = scratchFile("trivial.p", "cnf(a, axiom, p).\ncnf(b, axiom, ~p).\n");
const { status } = splitlab(["prove", trivial]);
const startUp: number[] = await paired(
  [() => splitlab(["prove", trivial]), () => spawnSync(process.execPath, ["-e", "0"])],
  7 * ROUNDS,
);
printTable(`Start-up: medians of ${7 * ROUNDS} paired runs`, [row("trivial", status, startUp, "node -e 0")]);
