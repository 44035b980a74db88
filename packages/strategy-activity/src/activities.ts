import { type Candidate, type LiteralView, UpdatableHeap } from "@splitlab/core";

const RESCALE_ABOVE = 1e100;
/** Far below any bump, so that it only orders the atoms that no conflict has touched. */
const TIE_BREAK = 1e-9;
const RELATIVES = 16;
const RELATIVE_SHARE = 0.25;

/** How much each atom took part in recent conflicts. Variants are one atom. */
export class Activities {
  readonly heap: UpdatableHeap = new UpdatableHeap();
  private bump = 1;
  /** The newest atoms of each predicate: a conflict on a non-ground literal is about its instances too. */
  private readonly relatives = new Map<string, number[]>();

  constructor(private readonly decay: number) {}

  /** Notes an atom that waits for the first time. Short, light remainders go first, and of a ground problem's atoms the oldest. */
  meet(literal: LiteralView, { id, literals, remainderSize, weight }: Candidate): void {
    const isCut = remainderSize === 2 && literal.ground && literals[0].atom === literals[1].atom;
    this.raise(literal.atom, TIE_BREAK / (isCut ? id + 1 : remainderSize * 100 + weight));
    const relatives: number[] = this.relatives.get(literal.predicate) ?? [];
    if (relatives.length === 0) this.relatives.set(literal.predicate, relatives);
    if (relatives.push(literal.atom) > RELATIVES) relatives.shift();
  }

  conflict(literals: readonly LiteralView[]): void {
    const { heap, bump } = this;
    for (let i = 0; i < literals.length; i++) {
      const literal: LiteralView = literals[i];
      this.raise(literal.atom, bump);
      if (literal.ground) continue;
      for (const atom of this.relatives.get(literal.predicate) ?? []) this.raise(atom, bump * RELATIVE_SHARE);
    }
    // Growing the bump is the same as decaying every score.
    this.bump /= this.decay;
    if (this.bump > RESCALE_ABOVE) {
      heap.scale(1 / RESCALE_ABOVE);
      this.bump /= RESCALE_ABOVE;
    }
  }

  private raise(atom: number, by: number): void {
    this.heap.set(atom, this.heap.score(atom) + by);
  }
}
