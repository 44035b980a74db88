// Decides which answers to believe, and which runs count as solved.
import { type Claim, claimOf } from "../answers.js";
import type { ProblemEntry, Row } from "../store/formats.js";

/** `late`: a good answer, from a process that overran a limit. `disputed`: nothing says which side is right. */
const VERDICTS = ["solved", "unsolved", "late", "wrong", "disputed"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface JudgedRow {
  readonly row: Row;
  readonly verdict: Verdict;
}

export interface Contradiction {
  readonly problem: ProblemEntry;
  /** Every answer to the problem, the doubtful ones first. */
  readonly answers: JudgedRow[];
}

/** Its certificate fails, or it also gave the opposite answer. */
function discredited(row: Row): boolean {
  return row.check === "rejected" || row.opposite !== undefined;
}

function claimsOf(rows: readonly Row[]): Claim[] {
  const claims: Claim[] = [];
  for (const { status } of rows) {
    const claim: Claim | undefined = claimOf(status);
    if (claim !== undefined && !claims.includes(claim)) claims.push(claim);
  }
  return claims;
}

/** Judges all the rows of one problem. A verified certificate outweighs the header, and that a bare answer. */
export function judge(
  problem: ProblemEntry,
  rows: readonly Row[],
  timeLimit: number,
): { judged: JudgedRow[]; contradiction: Contradiction | undefined } {
  const header: Claim | undefined = claimOf(problem.expected);
  const verified: Claim[] = claimsOf(rows.filter((row) => row.check === "verified"));
  const claimed: Claim[] = claimsOf(rows.filter((row) => !discredited(row)));
  const believed: Claim[] = verified.length > 0 ? verified : header ? [header] : claimed;
  const verdictOf = (row: Row): Verdict => {
    const claim: Claim | undefined = claimOf(row.status);
    if (claim === undefined) return "unsolved";
    if (discredited(row) || !believed.includes(claim)) return "wrong";
    if (believed.length > 1) return "disputed";
    return row.wall > timeLimit || row.ended === "time" || row.ended === "memory" ? "late" : "solved";
  };
  const judged: JudgedRow[] = rows.map((row) => ({ row, verdict: verdictOf(row) }));
  const doubtful = ({ verdict }: JudgedRow): boolean => verdict === "wrong" || verdict === "disputed";
  if (!judged.some(doubtful) && (!header || believed.includes(header)))
    return { judged, contradiction: undefined };
  const answers: JudgedRow[] = judged
    .filter(({ verdict }) => verdict !== "unsolved")
    .sort((a, b) => Number(doubtful(b)) - Number(doubtful(a)));
  return { judged, contradiction: { problem, answers } };
}
