/** Tells the user when a part of their strategy had no say, and why, where a setting is the cause. */
import type { Calls } from "@splitlab/core";
import type { PartName } from "@splitlab/core/internal";
import type { Stats } from "@splitlab/prover-harness";
import type { Request, Steering } from "./job.js";

const SPLIT_PARTS: readonly PartName[] = [
  "priority",
  "queue",
  "chooseLiteral",
  "atomOrder",
  "atomPhases",
  "guide",
  "onSplit",
];
const ASSERT_PARTS: readonly PartName[] = ["assertPriority", "assertQueue"];
const CLAUSE_PARTS: readonly PartName[] = ["clausePriority", "clauseQueue", "precedence"];
/** The other parts of saturation, and why each may be idle in it. */
const SATURATION_PARTS: { readonly [Part in PartName]?: string } = {
  symbolWeight: "only --ordering kbo weighs symbols",
  selectLiterals: "no clause of several literals became active",
  shouldSplit: "no picked clause had several components",
  keepClause: "no conclusion came to wait",
  infer: "no picked clause became active",
  onActivate: "no clause became active",
  onRewrite: "no active clause was rewritten",
  onDelete: "no clause was deleted",
};
const LEMMA_PARTS: readonly PartName[] = ["shouldRestart", "keepLemmas", "onLemma"];

type Run = Request & Steering;

const isAuto = ({ strategy }: Run): boolean => /^auto(:|$)/.test(strategy);

/** Why no lemma is learned; undefined if they are. */
function whyNoLemmas(request: Run): string | undefined {
  const { lemmas } = request.settings;
  if (lemmas !== undefined) return lemmas === "none" ? "--lemmas none turns lemmas off" : undefined;
  if (!request.schedule) return "lemmas are off without --lemmas ground";
  const schedule = isAuto(request) ? "auto" : "a schedule";
  return (
    request.rightSplits && `with --right-splits, ${schedule} learns no lemmas unless --lemmas is given too`
  );
}

function causeOf(part: PartName, request: Run, { splits, picked }: Stats): string | undefined {
  const { settings } = request;
  const noLemmas = whyNoLemmas(request);
  if (part === "memory" && noLemmas === undefined && (settings.lemmas || isAuto(request))) {
    const source =
      settings.lemmas === undefined ? "auto learns lemmas" : `--lemmas ${settings.lemmas} learns lemmas`;
    return `${source}, which take the place of right splits; try --lemmas none`;
  }
  if (LEMMA_PARTS.includes(part) && noLemmas !== undefined) return noLemmas;
  if (part === "keepLemmas") {
    return settings.forget === false
      ? "--no-forget keeps every lemma"
      : "fewer lemmas were learned than --lemma-capacity";
  }
  if (part === "shouldRestart" && settings.lemmaRestarts === false)
    return "--no-lemma-restarts turns restarts off";
  if (part === "atomOrder" && splits > 0) return "only a ground search without saturation orders atoms";
  if (part === "atomPhases" && splits > 0) return "it is asked only beside an atomOrder, in a ground search";
  if (part === "guessGoal") return "it is asked only where the problem marks no goal";
  if (part === "chooseBound") return "no clause that the search joined builds new terms, so it had no bound";
  if (part in SATURATION_PARTS && picked > 0) return SATURATION_PARTS[part];
  if (CLAUSE_PARTS.includes(part) || part in SATURATION_PARTS) {
    const asked = settings.saturation ?? request.schedule;
    return asked ? "no search by saturation was made" : "clauses are picked only with --saturation";
  }
  if (ASSERT_PARTS.includes(part)) {
    if (settings.saturation) return "--saturation derives clauses, and no Asserts";
    const flag = settings.finiteModels ? "--finite-models" : settings.grounding ? "--grounding" : undefined;
    return flag
      ? `${flag} makes the clauses ground, and those propagate in a fixed order`
      : "no clause with variables asserted anything";
  }
  return SPLIT_PARTS.includes(part) && splits === 0 ? "the search made no split" : undefined;
}

/** The parts whose idleness the user should hear of. A built-in has parts for every kind of problem, so only all at once count. */
function idleParts(request: Run, calls: Calls): PartName[] {
  const parts = (Object.keys(calls) as PartName[]).filter((part) => part !== "onEnd");
  const idle = parts.filter((part) => calls[part] === 0);
  if (request.custom) return idle;
  const choosing = parts.filter((part) => part !== "memory" && !part.startsWith("on"));
  const noSay = request.schedule !== "own" && choosing.every((part) => calls[part] === 0);
  return idle.filter((part) => part === "memory" || (noSay && choosing.includes(part)));
}

/** One warning for each cause. */
export function idleWarnings(request: Run, calls: Calls, stats: Stats): string[] {
  const byCause = new Map<string | undefined, PartName[]>();
  for (const part of idleParts(request, calls)) {
    const cause = causeOf(part, request, stats);
    byCause.set(cause, [...(byCause.get(cause) ?? []), part]);
  }
  return [...byCause].map(([cause, parts]) => {
    const subject = parts.length === 1 ? `the part ${parts[0]} was` : `the parts ${parts.join(", ")} were`;
    return `${subject} never called${cause === undefined ? "" : `: ${cause}`}`;
  });
}
