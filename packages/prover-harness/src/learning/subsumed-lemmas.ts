/** Drops each lemma that has all the literals of another. Shorter ones come first, and are filed under their rarest literal. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { COST } from "@splitlab/logic/internal";
import { type ClauseRef, LEAST_GLUE, SIZE, SOURCE, USED } from "../context/arena.js";
import type { State } from "../state.js";
import type { Lemmas } from "./lemmas.js";

const LONGEST = 60;
const END = -1;

/** The lemmas in the order of their size, bar the long ones and those that mark a branch as left. */
function bySize(data: Int32Array, refs: readonly ClauseRef[]): ClauseRef[] {
  const sized: ClauseRef[][] = Array.from({ length: LONGEST + 1 }, (): ClauseRef[] => []);
  for (const ref of refs)
    if (data[ref + SOURCE] > 0 && data[ref + SIZE] <= LONGEST) sized[data[ref + SIZE]].push(ref);
  return ([] as ClauseRef[]).concat(...sized);
}

export function dropSubsumed({ arena, propositions, meter }: State, lemmas: Lemmas): void {
  const data: Int32Array = arena.data;
  const refs: ClauseRef[] = bySize(data, lemmas.watched);
  const counts = new Int32Array(2 * propositions.count);
  /** By literal: the last lemma that had it, and the first that is filed under it. */
  const holders = new Int32Array(2 * propositions.count).fill(END);
  const firsts = new Int32Array(2 * propositions.count).fill(END);
  /** By lemma: the next that is filed with it, and a bit for each of its literals. */
  const filed = new Int32Array(2 * refs.length);
  let steps = 0;
  for (const ref of refs) for (let i: number = ref; i < ref + data[ref + SIZE]; i++) counts[data[i]]++;
  for (let index = 0; index < refs.length; index++) {
    const ref: ClauseRef = refs[index];
    const end: number = ref + data[ref + SIZE];
    let rarest: ContextLiteral = data[ref];
    let bits = 0;
    for (let i: number = ref; i < end; i++) {
      holders[data[i]] = index;
      bits |= 1 << (data[i] % 31);
      if (counts[data[i]] < counts[rarest]) rarest = data[i];
    }
    let subsumer: number = END;
    for (let i: number = ref; i < end && subsumer === END; i++) {
      for (subsumer = firsts[data[i]]; subsumer !== END; subsumer = filed[2 * subsumer], steps++) {
        if ((filed[2 * subsumer + 1] & ~bits) !== 0) continue;
        let at: number = refs[subsumer];
        const last: number = at + data[at + SIZE];
        while (at < last && holders[data[at]] === index) at++;
        if (at === last) break;
      }
    }
    if (subsumer === END) {
      filed[2 * index] = firsts[rarest];
      filed[2 * index + 1] = bits;
      firsts[rarest] = index;
      continue;
    }
    const heir: ClauseRef = refs[subsumer];
    data[heir + LEAST_GLUE] = Math.min(data[heir + LEAST_GLUE], data[ref + LEAST_GLUE]);
    data[heir + USED] = Math.max(data[heir + USED], data[ref + USED]);
    lemmas.drop(ref);
  }
  meter.spent += COST.watchStep * steps + COST.groundClause * refs.length;
}
