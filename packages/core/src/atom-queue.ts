import type { CandidateQueue } from "./strategy.js";
import type { UpdatableHeap } from "./updatable-heap.js";
import type { Candidate, LiteralView } from "./views.js";

type Meet = (literal: LiteralView, candidate: Candidate) => void;

/**
 * A queue that gives a candidate of the atom with the highest score in `heap`, and one-literal remainders before all
 * others. The strategy only sets scores: the queue puts atoms in and takes them out. `meet` hears of each atom when it
 * first waits.
 */
export function atomQueue(heap: UpdatableHeap, meet?: Meet): Required<CandidateQueue> {
  return new AtomQueue(heap, meet);
}

/** A candidate's state is one bit for each of its first literals that it is filed under, and this one. */
const WAITING = 1 << 30;
const FILED_LITERALS = 30;

/** Files each candidate under its atoms. */
class AtomQueue implements CandidateQueue {
  /** One-literal remainders need no choice, so they go first. */
  private units: Candidate[] = [];
  private readonly filed: (Candidate[] | undefined)[] = [];
  private states: Int32Array = new Int32Array(64);
  /** The one candidate `A | ~A` of each atom of a ground problem, which needs no filing. */
  private readonly cuts: (Candidate | undefined)[] = [];
  /** The atom of such a candidate plus one, by id. */
  private cutAtoms: Int32Array = new Int32Array(64);

  constructor(
    private readonly heap: UpdatableHeap,
    private readonly meet: Meet | undefined,
  ) {}

  push(candidate: Candidate): void {
    const id: number = candidate.id;
    if (id >= this.states.length) this.reserve(id);
    if (this.cutAtoms[id] !== 0) this.heap.insert(this.cutAtoms[id] - 1);
    else if (candidate.remainderSize <= 1) this.units.push(candidate);
    else this.file(candidate);
    this.states[id] |= WAITING;
  }

  pop(): Candidate | undefined {
    if (this.units.length > 0) return this.units.pop();
    const { heap, states } = this;
    for (let atom = heap.top; atom !== undefined; atom = heap.top) {
      let candidate: Candidate | undefined = this.cuts[atom];
      const filed: Candidate[] | undefined = this.filed[atom];
      if (candidate === undefined || (states[candidate.id] & WAITING) === 0) {
        candidate = filed?.pop();
        if (candidate !== undefined) this.unfile(candidate, atom);
      }
      if (filed === undefined || filed.length === 0) heap.pop();
      if (candidate !== undefined && (states[candidate.id] & WAITING) !== 0) {
        states[candidate.id] &= ~WAITING;
        return candidate;
      }
    }
    return undefined;
  }

  retain(keep: (candidate: Candidate) => boolean): void {
    this.units = this.units.filter(keep);
    this.filed.forEach((candidates, atom) => {
      if (candidates === undefined || candidates.length === 0) return;
      this.filed[atom] = candidates.filter((candidate) => {
        if ((this.states[candidate.id] & WAITING) !== 0 && keep(candidate)) return true;
        this.states[candidate.id] = 0;
        return false;
      });
    });
  }

  private file(candidate: Candidate): void {
    const { heap, filed, cuts } = this;
    const { id, literals } = candidate;
    for (let i = 0; i < literals.length && i < FILED_LITERALS; i++) {
      if ((this.states[id] & (1 << i)) !== 0) continue;
      const literal: LiteralView = literals[i];
      const atom: number = literal.atom;
      while (filed.length <= atom) {
        filed.push(undefined);
        cuts.push(undefined);
      }
      heap.insert(atom);
      if (
        literals.length === 2 &&
        literal.ground &&
        atom === literals[1 - i].atom &&
        cuts[atom] === undefined
      ) {
        cuts[atom] = candidate;
        this.cutAtoms[id] = atom + 1;
        this.meet?.(literal, candidate);
        return;
      }
      if (filed[atom] === undefined) this.meet?.(literal, candidate);
      filed[atom] ??= [];
      filed[atom].push(candidate);
      this.states[id] |= 1 << i;
    }
  }

  private unfile(candidate: Candidate, atom: number): void {
    const literals: readonly LiteralView[] = candidate.literals;
    for (let i = 0; i < literals.length && i < FILED_LITERALS; i++) {
      if (literals[i].atom === atom) this.states[candidate.id] &= ~(1 << i);
    }
  }

  private reserve(id: number): void {
    const { states, cutAtoms } = this;
    this.states = new Int32Array(id * 2);
    this.cutAtoms = new Int32Array(id * 2);
    this.states.set(states);
    this.cutAtoms.set(cutAtoms);
  }
}
