/**
 * Local search on the saved phases, by probSAT (Balint and Schöning, 2012): take a false clause, and flip one of its
 * atoms, the more likely the fewer clauses that breaks. The assignment with the fewest false clauses is kept.
 */
import type { GroundView } from "@splitlab/core";

/** Looking at a clause costs about this many units of the search's work. */
const VISIT = 0.15;
const MOST_BREAKS = 63;
/** By the mean size of a clause: how many times less likely each broken clause makes a flip. */
const BASES: readonly number[] = [2, 2, 2, 2.5, 2.85, 3.7, 5.1, 7.4];

/** The clauses that no literal of level 0 satisfies, without those that are false there, and where each literal occurs. */
class Clauses {
  count: number = 0;
  readonly literals: Int32Array;
  readonly starts: Int32Array;
  readonly occurrences: Int32Array;
  /** By literal: where its occurrences start. They end where the next literal's start. */
  readonly firsts: Int32Array;

  constructor(ground: GroundView, size: number) {
    const literals = new Int32Array(size);
    const starts = new Int32Array(ground.clauses + 1);
    const firsts = new Int32Array(2 * ground.atoms + 1);
    let end = 0;
    for (let clause = 0; clause < ground.clauses; clause++) {
      let holds = false;
      for (let i: number = ground.clauseSize(clause) - 1; i >= 0 && !holds; i--) {
        const literal: number = ground.clauseAt(clause, i);
        if (ground.value(literal) === 0 || ground.level(literal >> 1) > 0) literals[end++] = literal;
        else holds = ground.value(literal) > 0;
      }
      if (holds || end === starts[this.count]) end = starts[this.count];
      else starts[++this.count] = end;
    }
    for (let at = 0; at < end; at++) firsts[literals[at]]++;
    for (let literal = 1; literal < firsts.length; literal++) firsts[literal] += firsts[literal - 1];
    this.occurrences = new Int32Array(end);
    for (let clause = 0; clause < this.count; clause++) {
      for (let at: number = starts[clause]; at < starts[clause + 1]; at++)
        this.occurrences[--firsts[literals[at]]] = clause;
    }
    this.literals = literals;
    this.starts = starts;
    this.firsts = firsts;
  }
}

/** An assignment of all atoms, and what it makes of the clauses. */
class Assignment {
  /** The false clauses, and by clause its place among them. */
  readonly broken: Int32Array;
  brokenCount: number = 0;
  private readonly places: Int32Array;
  /** By clause: how many of its literals hold, and their atoms, combined by exclusive or. */
  private readonly supports: Int32Array;
  /** By atom: how many clauses hold by it alone. */
  readonly breaks: Int32Array;

  /** `signs` has the last bit of each atom's true literal. */
  constructor(
    private readonly clauses: Clauses,
    readonly signs: Uint8Array,
  ) {
    const { count, literals, starts } = clauses;
    const supports = new Int32Array(2 * count);
    this.supports = supports;
    this.broken = new Int32Array(count);
    this.places = new Int32Array(count);
    this.breaks = new Int32Array(signs.length);
    for (let clause = 0; clause < count; clause++) {
      for (let at: number = starts[clause]; at < starts[clause + 1]; at++) {
        if (signs[literals[at] >> 1] !== (literals[at] & 1)) continue;
        supports[2 * clause]++;
        supports[2 * clause + 1] ^= literals[at] >> 1;
      }
      if (supports[2 * clause] === 1) this.breaks[supports[2 * clause + 1]]++;
      if (supports[2 * clause] > 0) continue;
      this.places[clause] = this.brokenCount;
      this.broken[this.brokenCount++] = clause;
    }
  }

  /** Makes a false literal true. Gives how many clauses that touched. */
  flip(literal: number): number {
    const { supports, breaks, broken, places } = this;
    const { firsts, occurrences } = this.clauses;
    const atom: number = literal >> 1;
    this.signs[atom] = literal & 1;
    for (let at: number = firsts[literal], end: number = firsts[literal + 1]; at < end; at++) {
      const clause: number = occurrences[at];
      const before: number = supports[2 * clause]++;
      if (before === 1) breaks[supports[2 * clause + 1]]--;
      supports[2 * clause + 1] ^= atom;
      if (before > 0) continue;
      const last: number = broken[--this.brokenCount];
      broken[places[clause]] = last;
      places[last] = places[clause];
      breaks[atom]++;
    }
    for (let at: number = firsts[literal ^ 1], end: number = firsts[(literal ^ 1) + 1]; at < end; at++) {
      const clause: number = occurrences[at];
      const after: number = --supports[2 * clause];
      supports[2 * clause + 1] ^= atom;
      if (after === 1) breaks[supports[2 * clause + 1]]++;
      if (after > 0) continue;
      places[clause] = this.brokenCount;
      broken[this.brokenCount++] = clause;
      breaks[atom]--;
    }
    return firsts[2 * atom + 2] - firsts[2 * atom];
  }
}

export class Walk {
  /** How many literals the clauses have in all. */
  private size: number | undefined;
  private runs: number = 0;

  constructor(
    private readonly ground: GroundView,
    private readonly random: () => number,
  ) {}

  /** Walks for about as long as `work` takes the search. Gives false if that would not pay for setting up. */
  run(work: number, initial: boolean): boolean {
    const { ground } = this;
    if (this.size === undefined) {
      this.size = 0;
      for (let clause = 0; clause < ground.clauses; clause++) this.size += ground.clauseSize(clause);
    }
    const visits: number = work / VISIT - 4 * this.size;
    if (visits <= 0) return false;
    const signs = new Uint8Array(ground.atoms);
    for (let atom = 0; atom < signs.length; atom++) {
      const phase: number = ground.value(2 * atom) || ground.phase(atom);
      signs[atom] = phase > 0 || (phase === 0 && initial) ? 0 : 1;
    }
    const best: Uint8Array = this.improved(new Clauses(ground, this.size), signs, visits);
    for (let atom = 0; atom < best.length; atom++) ground.setPhase(atom, 1 - 2 * best[atom]);
    return true;
  }

  private improved(clauses: Clauses, signs: Uint8Array, visits: number): Uint8Array {
    const { literals, starts } = clauses;
    const best: Uint8Array = signs.slice();
    const now = new Assignment(clauses, signs);
    const { breaks } = now;
    const odds: Float64Array = this.odds(starts[clauses.count] / Math.max(clauses.count, 1));
    /** The atoms flipped since `best`. Past its end they are only counted. */
    const flipped = new Int32Array(1 + (signs.length >> 3));
    let flips = 0;
    let fewest: number = now.brokenCount;
    for (let left: number = visits; left > 0 && fewest > 0; ) {
      const clause: number = now.broken[Math.floor(this.random() * now.brokenCount)];
      const end: number = starts[clause + 1];
      let at: number = starts[clause];
      let lot = 0;
      for (let i: number = at; i < end; i++) lot += odds[Math.min(breaks[literals[i] >> 1], MOST_BREAKS)];
      left -= 8 + 2 * (end - at);
      for (lot *= this.random(); at < end - 1; at++) {
        lot -= odds[Math.min(breaks[literals[at] >> 1], MOST_BREAKS)];
        if (lot < 0) break;
      }
      left -= now.flip(literals[at]);
      if (flips < flipped.length) flipped[flips] = literals[at] >> 1;
      flips++;
      if (now.brokenCount >= fewest) continue;
      fewest = now.brokenCount;
      if (flips > flipped.length) best.set(signs);
      else for (let i = 0; i < flips; i++) best[flipped[i]] ^= 1;
      flips = 0;
    }
    return best;
  }

  /** By the number of broken clauses. Every other walk is hotter, since the bases are for random problems. */
  private odds(meanSize: number): Float64Array {
    const base: number = this.runs++ % 2 === 1 ? 2 : BASES[Math.min(Math.round(meanSize), BASES.length - 1)];
    const odds = new Float64Array(MOST_BREAKS + 1).fill(1);
    for (let breaks = 1; breaks <= MOST_BREAKS; breaks++) odds[breaks] = odds[breaks - 1] / base;
    return odds;
  }
}
