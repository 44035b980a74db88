/**
 * Bounded variable elimination, after Eén and Biere. The clauses that hold an atom give way to all their resolvents on it,
 * if those are not many more. Where some of them are a gate for the atom, it is enough to resolve those with the others.
 */
import { IntList } from "@splitlab/logic/internal";
import { type Lit, type Ref, SIZE } from "./clause-log.js";
import { STEP_COST } from "./costs.js";
import type { Formula } from "./formula.js";
import { Gates } from "./gates.js";
import type { Subsumption } from "./subsume.js";
import { propagateUnits } from "./units.js";

const LONGEST_RESOLVENT = 30;
/** An atom is not tried if it has more pairs of clauses to resolve. */
const MOST_PAIRS = 4000;
/** Atoms are sorted as `score * ATOMS + atom`. */
const ATOMS = 0x40000000;

export class Elimination {
  private readonly gates: Gates;
  /** The clauses with the atom, and those with its negation. The gate's come first. */
  private readonly sides: readonly IntList[] = [new IntList(), new IntList()];
  private readonly inGate: number[] = [0, 0];
  /** The pairs of clauses whose resolvent is no tautology. */
  private readonly pairs: IntList = new IntList();
  /** By atom: how many clauses its elimination would have added when it was last tried, if that is at most `growth`. */
  private readonly excess: Float64Array;

  constructor(
    private readonly formula: Formula,
    private readonly subsumption: Subsumption,
    private readonly growth: number,
  ) {
    this.excess = new Float64Array(formula.atomCount);
    this.gates = new Gates(formula);
  }

  /** Tries the atoms that may have come within the bound, cheapest first. Each may add `bound` clauses. Gives whether any went. */
  pass(bound: number): boolean {
    const { formula, excess } = this;
    const { touched, removed } = formula;
    if (formula.isOver) return false;
    const keys: number[] = [];
    for (let atom = 0; atom < formula.atomCount; atom++) {
      const isWorthTrying =
        (touched[atom] === 1 || excess[atom] <= bound) &&
        formula.weight(2 * atom) > 0 &&
        this.score(atom) <= MOST_PAIRS;
      if (isWorthTrying) keys.push(this.score(atom) * ATOMS + atom);
    }
    formula.meter.spend(STEP_COST.occurrence * formula.atomCount + STEP_COST.visit * keys.length);
    const sorted: Float64Array = new Float64Array(keys).sort();
    for (let i = 0; i < sorted.length && !formula.isOver; i++) {
      const atom: number = sorted[i] % ATOMS;
      // One that has become dearer waits for its place in the next pass.
      if (formula.weight(2 * atom) === 0 || this.score(atom) * ATOMS + atom > sorted[i]) continue;
      touched[atom] = 0;
      formula.collect(2 * atom, this.sides[0]);
      formula.collect(2 * atom + 1, this.sides[1]);
      this.findGate(2 * atom);
      const clauses: number = formula.weight(2 * atom);
      const fits: boolean = this.pairUp(2 * atom, clauses + this.growth);
      excess[atom] = fits ? this.pairs.length / 2 - clauses : Number.POSITIVE_INFINITY;
      if (excess[atom] <= bound) this.resolve(2 * atom);
    }
    return formula.removed > removed;
  }

  private score(atom: number): number {
    const { counts } = this.formula.occurrences;
    return counts[2 * atom] * counts[2 * atom + 1];
  }

  private findGate(positive: Lit): void {
    const { sides, gates, inGate } = this;
    let found = false;
    for (let sign = 0; sign < 2; sign++)
      for (let i = 0; i < sides[sign].length && !found; i++)
        found = gates.find(sides[sign].data[i], positive ^ sign);
    for (let sign = 0; sign < 2; sign++) {
      const { data: refs, length } = sides[sign];
      inGate[sign] = 0;
      for (let g = 0; found && g < gates.clauses.length; g++) {
        const ref: Ref = gates.clauses.data[g];
        let at: number = inGate[sign];
        while (at < length && refs[at] !== ref) at++;
        if (at === length) continue;
        refs[at] = refs[inGate[sign]];
        refs[inGate[sign]++] = ref;
      }
    }
  }

  /** Fills `pairs`. Gives false as soon as they are over `most`, or a resolvent is too long. */
  private pairUp(positive: Lit, most: number): boolean {
    const { pairs, inGate } = this;
    const { marks, log, meter } = this.formula;
    const { data } = log;
    const lefts: IntList = this.sides[0];
    const rights: IntList = this.sides[1];
    let read = 0;
    let fits = true;
    pairs.length = 0;
    for (let i = 0; i < lefts.length && fits; i++) {
      const left: Ref = lefts.data[i];
      const leftEnd: number = left + data[left + SIZE];
      for (let at: number = left; at < leftEnd; at++) marks[data[at]] = 1;
      marks[positive] = 0;
      read += 2 * data[left + SIZE];
      const last: number = inGate[0] > 0 && i >= inGate[0] ? inGate[1] : rights.length;
      for (let j: number = i < inGate[0] ? inGate[1] : 0; j < last && fits; j++) {
        const right: Ref = rights.data[j];
        const end: number = right + data[right + SIZE];
        let size: number = data[left + SIZE] - 2;
        let at: number = right;
        for (; at < end && marks[data[at] ^ 1] === 0; at++) size += 1 - marks[data[at]];
        read += 2 + at - right;
        if (at < end) continue;
        pairs.push(left);
        pairs.push(right);
        fits = size <= LONGEST_RESOLVENT && pairs.length <= 2 * most;
      }
      for (let at: number = left; at < leftEnd; at++) marks[data[at]] = 0;
    }
    meter.spend(STEP_COST.literal * read);
    return fits;
  }

  private resolve(positive: Lit): void {
    const { formula, pairs, sides } = this;
    const { marks, literals, log } = formula;
    for (let i = 0; i < sides[0].length; i++) formula.extension.note(sides[0].data[i], positive);
    for (const side of sides) for (let i = 0; i < side.length; i++) formula.delete(side.data[i]);
    formula.eliminatedAtoms++;
    for (let pair = 0; pair < pairs.length; pair += 2) {
      const right: Ref = pairs.data[pair + 1];
      formula.begin(pairs.data[pair], positive);
      const own: number = literals.length;
      for (let i = 0; i < own; i++) marks[literals.data[i]] = 1;
      for (let at: number = right; at < right + log.data[right + SIZE]; at++)
        if (marks[log.data[at]] === 0 && log.data[at] !== (positive ^ 1)) literals.push(log.data[at]);
      for (let i = 0; i < own; i++) marks[literals.data[i]] = 0;
      formula.parents.push(right);
      formula.add();
    }
    propagateUnits(formula);
    this.subsumption.backward();
  }
}
