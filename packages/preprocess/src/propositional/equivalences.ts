/**
 * Equivalent literals. A clause `K | L` is the implications `~K => L` and `~L => K`. The literals of a strongly connected
 * component of these are equivalent, so one of them replaces the others. If it has `L` and `~L`, there is no model.
 */
import { IntList } from "@splitlab/logic/internal";
import { type Lit, NO_REF, type Ref, SIZE } from "./clause-log.js";
import { STEP_COST } from "./costs.js";
import type { Formula } from "./formula.js";
import { Substitution } from "./substitute.js";
import { propagateUnits } from "./units.js";

const NO_LITERAL: Lit = -1;

/** What `ref` makes true when `literal` is, if it has two literals. One of them is `~literal`. */
const impliedBy = (data: Int32Array, ref: Ref, literal: Lit): Lit =>
  data[ref + SIZE] === 2 ? data[ref] ^ data[ref + 1] ^ literal ^ 1 : NO_LITERAL;

/** Tarjan's algorithm, without recursion. By literal: the leader of its component, if that has several. */
function leadersOf(formula: Formula): Int32Array {
  const { occurrences, log, meter } = formula;
  const count: number = 2 * formula.atomCount;
  const leaders = new Int32Array(count).fill(NO_LITERAL);
  const order = new Int32Array(count);
  const low = new Int32Array(count);
  const cursors = new Int32Array(count);
  const [path, open] = [new IntList(), new IntList()];
  let visited = 0;
  const enter = (literal: Lit): void => {
    order[literal] = low[literal] = ++visited;
    occurrences.sweep(literal ^ 1, log.data);
    cursors[literal] = occurrences.starts[literal ^ 1];
    path.push(literal);
    open.push(literal);
    meter.spend(STEP_COST.visit + 2 * STEP_COST.occurrence * occurrences.counts[literal ^ 1]);
  };
  const close = (root: Lit): void => {
    const end: number = open.length;
    // The most frequent atom stays. The choice ignores signs, so the complements make the same.
    let leader: Lit = root;
    for (let member: Lit = NO_LITERAL; member !== root; ) {
      member = open.data[--open.length];
      low[member] = count + 1;
      if ((formula.weight(member) - formula.weight(leader) || leader - member) > 0) leader = member;
    }
    if (end - open.length > 1) for (let i: number = open.length; i < end; i++) leaders[open.data[i]] = leader;
  };
  for (let start: Lit = 0; start < count; start++) {
    if (order[start] === 0 && occurrences.counts[start] > 0) enter(start);
    while (path.length > 0) {
      const literal: Lit = path.data[path.length - 1];
      if (cursors[literal] === occurrences.ends[literal ^ 1]) {
        path.length--;
        if (low[literal] === order[literal]) close(literal);
        continue;
      }
      const next: Lit = impliedBy(log.data, occurrences.pool[cursors[literal]], literal);
      if (next !== NO_LITERAL && order[next] === 0) enter(next);
      else {
        cursors[literal]++;
        if (next !== NO_LITERAL) low[literal] = Math.min(low[literal], low[next]);
      }
    }
  }
  return leaders;
}

/** Derives `~leader | L` for each other literal of its component, as `implications[L]`. */
function deriveImplications(
  formula: Formula,
  leader: Lit,
  leaders: Int32Array,
  implications: Int32Array,
): void {
  const { occurrences, log, literals, parents } = formula;
  const reached: Lit[] = [leader];
  for (const literal of reached) {
    for (let at: number = occurrences.starts[literal ^ 1]; at < occurrences.ends[literal ^ 1]; at++) {
      const ref: Ref = occurrences.pool[at];
      const next: Lit = impliedBy(log.data, ref, literal);
      if (next === NO_LITERAL || next === leader || leaders[next] !== leader || implications[next] !== NO_REF)
        continue;
      reached.push(next);
      implications[next] = ref;
      if (literal === leader) continue;
      formula.begin(ref, literal ^ 1);
      if (next !== (leader ^ 1)) literals.push(leader ^ 1);
      parents.push(implications[literal]);
      implications[next] = formula.lemma();
    }
  }
}

export function replaceEquivalents(formula: Formula): void {
  if (formula.isOver) return;
  const leaders: Int32Array = leadersOf(formula);
  const implications = new Int32Array(leaders.length);
  for (let literal: Lit = 0; literal < leaders.length; literal++) {
    if (leaders[literal] !== literal) continue;
    deriveImplications(formula, literal, leaders, implications);
    if (leaders[literal ^ 1] !== literal) continue;
    // It implies its complement, which in turn leads back to it.
    formula.begin(implications[literal ^ 1]);
    formula.add();
    propagateUnits(formula);
    return;
  }
  const substitution = new Substitution(formula);
  for (let literal: Lit = 0; literal < leaders.length && !formula.isOver; literal += 2) {
    const leader: Lit = leaders[literal];
    if (leader !== NO_LITERAL && leader !== literal)
      substitution.replace(literal, leader, implications[literal ^ 1], implications[literal]);
  }
}
