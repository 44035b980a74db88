// Whether a strategy had any say on a problem.
import type { Row } from "../store/formats.js";

/** Why a problem cannot tell strategies apart: none was asked anything, or all searched alike. */
export type Aside = "unasked" | "alike";

/** Parts such as `onConflict` only listen. */
const LISTENER = /^on[A-Z]/;

/** Whether the counters of two runs show the same search. Those of a run that the clock stopped show nothing. */
export function searchedAlike(a: Row, b: Row): boolean {
  const [first, second] = [a.stats, b.stats];
  if (!first || !second || a.status !== b.status || !ranItsCourse(a) || !ranItsCourse(b)) return false;
  return Object.keys({ ...first, ...second }).every((name) => first[name] === second[name]);
}

function ranItsCourse({ status, ended }: Row): boolean {
  return ended === "exit" && !/^(Timeout|MemoryOut|User)$|Error$/.test(status);
}

function wasNeverAsked(row: Row): boolean {
  if (!row.calls || !ranItsCourse(row)) return false;
  return Object.entries(row.calls).every(([part, calls]) => calls === 0 || LISTENER.test(part));
}

/** `runs` has the rows of each of Splitlab's own contestants on one problem. It takes two to compare. */
export function asideOf(runs: readonly (readonly Row[])[]): Aside | undefined {
  if (runs.length < 2 || runs.some((seeds) => seeds.length === 0)) return undefined;
  if (runs.every((seeds) => seeds.every(wasNeverAsked))) return "unasked";
  const likeTheFirst = (row: Row): boolean =>
    searchedAlike(row, runs[0].find(({ seed }) => seed === row.seed) ?? runs[0][0]);
  return runs.every((seeds) => seeds.every(likeTheFirst)) ? "alike" : undefined;
}
