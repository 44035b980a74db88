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
const EXAMPLE: string = fileURLToPath(new URL("../../examples/agent.py", import.meta.url));

/** `learned`, where features, net and queues are all under one function that a profile names. */
const marked: Strategy = {
  name: "marked",
  create({ start }) {
    const parts = start(learned);
    const queue = parts.clauseQueue as Queue<WaitingClause>;
    const named = {
      scoringAndQueueing(clause: WaitingClause): void {
        queue.push(clause);
      },
    };
    return { ...parts, clauseQueue: { ...queue, push: named.scoringAndQueueing } };
  },
};

/** The percentage of the samples that fell under the outermost functions of this name. */
function shareOf(name: string, { nodes }: Profiler.Profile): string {
  const byId = new Map<number, Profiler.ProfileNode>(nodes.map((node) => [node.id, node]));
  const hits = (node: Profiler.ProfileNode): number =>
    (node.hitCount ?? 0) + sum((node.children ?? []).map((id) => hits(byId.get(id) as Profiler.ProfileNode)));
  const under = (node: Profiler.ProfileNode): number =>
    node.callFrame.functionName === name
      ? hits(node)
      : sum((node.children ?? []).map((id) => under(byId.get(id) as Profiler.ProfileNode)));
  const found = under(nodes[0]);
  if (found === 0) stop(`The profile has no function ${name}.`);
  return ((100 * found) / hits(nodes[0])).toFixed(1);
}

/** Items for each second of the agent's processor time, and of the whole run, in which it mostly waits for the search. */
function paceOfAgent(name: string): Row {
  const tally: string = scratchFile("items", "0");
  const counting: string = scratchFile(
    "counting.py",
    `import runpy, sys, time
count = 0
def lines(source):
    global count
    for line in source:
        count += line.count('"id"')
        yield line
sys.stdin = lines(sys.stdin)
runpy.run_path(sys.argv[1])
open(sys.argv[2], "w").write(f"{count} {time.process_time()}")
`,
  );
  const strategy = `process:command=python3 "${counting}" "${EXAMPLE}" "${tally}"`;
  const flags: string[] = ["--saturation", "--lemmas", "ground", "--work-limit", `${WORK}`];
  const { status, seconds } = splitlab(["prove", pathOf(name), "--strategy", strategy, ...flags]);
  if (/Error|exit/.test(status)) stop(`${name}: the agent's run ended with ${status}`);
  const [items, busy] = readFileSync(tally, "utf8").split(" ").map(Number);
  return { "agent items/s": Math.round(items / busy), "in the whole run": Math.round(items / seconds) };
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
    "features and net %": shareOf("score", profile),
    "with the queues %": shareOf("scoringAndQueueing", profile),
    ...paceOfAgent(name),
  });
}
printTable("Scoring by a sampled profile, and the pace of examples/agent.py", rows);
