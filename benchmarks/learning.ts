/** The share of scoring in a learned run, and the pace of the Python agent, on the TPTP problems that are named. */
import { readFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import { fileURLToPath } from "node:url";
import type { Queue, Strategy, WaitingClause } from "@splitlab/core";
import { prove } from "@splitlab/prover-harness";
import learned from "@splitlab/strategy-learned";
import { libraryProblem, pathOf } from "./support/library.js";
import { scratchFile, splitlab } from "./support/processes.js";
import { printTable, type Row, stop, sum } from "./support/report.js";

const WORK = 12_000_000;
const AGENT_WORK = 2_000_000;
const EXAMPLE: string = fileURLToPath(new URL("../../examples/agent.py", import.meta.url));

/** `learned`, where features, net and queues are all under one function that a profile names. */
const marked: Strategy = {
  name: "marked",
  create({ start }) {
    const parts = start(learned);
    const queue = parts.clauseQueue as Queue<WaitingClause>;
    const push = function scoringAndQueueing(clause: WaitingClause): void {
      queue.push(clause);
    };
    return { ...parts, clauseQueue: { ...queue, push } };
  },
};

function shareOfScoring({ nodes }: Profiler.Profile): number {
  const byId = new Map<number, Profiler.ProfileNode>(nodes.map((node) => [node.id, node]));
  const hits = (node: Profiler.ProfileNode): number =>
    (node.hitCount ?? 0) + sum((node.children ?? []).map((id) => hits(byId.get(id) as Profiler.ProfileNode)));
  const scoring = nodes.filter(({ callFrame }) => callFrame.functionName === "scoringAndQueueing");
  return sum(scoring.map(hits)) / hits(nodes[0]);
}

/** Items for each second of the whole process, start and search included. */
function paceOfAgent(name: string): number {
  const tally: string = scratchFile("items", "0");
  const counting: string = scratchFile(
    "counting.py",
    `import runpy, sys
count = 0
def lines(source):
    global count
    for line in source:
        count += line.count('"id"')
        yield line
sys.stdin = lines(sys.stdin)
runpy.run_path(sys.argv[1])
open(sys.argv[2], "w").write(str(count))
`,
  );
  const strategy = `process:command=python3 "${counting}" "${EXAMPLE}" "${tally}"`;
  const flags: string[] = ["--saturation", "--lemmas", "ground", "--work-limit", `${AGENT_WORK}`];
  const { status, seconds } = splitlab(["prove", pathOf(name), "--strategy", strategy, ...flags]);
  if (/Error|exit/.test(status)) stop(`${name}: the agent's run ended with ${status}`);
  return Number(readFileSync(tally, "utf8")) / seconds;
}

const names: string[] = process.argv.slice(2);
if (names.length === 0) stop("Name some problems that take long, such as LCL249-1 SWC190+1 COL003-6.");
const session = new Session();
session.connect();
await session.post("Profiler.enable");
const rows: Row[] = [];
for (const name of names) {
  const problem = libraryProblem(name);
  await session.post("Profiler.start");
  const { stats } = await prove(problem, {
    strategy: marked,
    saturation: true,
    lemmas: "ground",
    workLimit: WORK,
  });
  const { profile } = await session.post("Profiler.stop");
  rows.push({
    problem: name,
    generated: stats.generated,
    "scoring %": (100 * shareOfScoring(profile)).toFixed(1),
    "agent items/s": Math.round(paceOfAgent(name)),
  });
}
printTable("Scoring by a sampled profile, and examples/agent.py by the wall time of the whole run", rows);
