/** Critical pairs that wait, as three integers each, taken lightest first and now and then oldest first. */
import { IntList, type Meter } from "@splitlab/logic/internal";

/** Rule number `from` rewrites the subterm at preorder `position` in the left side of rule number `into`. */
export interface Overlap {
  readonly from: number;
  readonly into: number;
  readonly position: number;
}

const CAPACITY = 6_000_000;
const TAKEN = -1;

// A pair's fields. Pairs of one weight form a list, oldest first.
const FROM = 0;
const INTO = 1;
const POSITION = 2;
const NEXT = 3;
const PAIR = 4;

export class PairQueue {
  private readonly pairs = new IntList();
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private lightest = 0;
  private oldest: number = PAIR;

  /** Pairs that weigh `limit` or more are dropped, and so are all but the lightest when memory runs short. */
  constructor(
    private readonly limit: number,
    private readonly meter: Meter,
  ) {
    this.first = new Int32Array(limit);
    this.last = new Int32Array(limit);
    this.pairs.length = PAIR;
  }

  add(from: number, into: number, position: number, weight: number): void {
    const { pairs, first, last } = this;
    const pair: number = pairs.length;
    if (weight >= this.limit || (pair > CAPACITY * PAIR && weight > this.lightest)) return;
    pairs.push(from);
    pairs.push(into);
    pairs.push(position);
    pairs.push(0);
    if (first[weight] === 0) first[weight] = pair;
    else pairs.data[last[weight] + NEXT] = pair;
    last[weight] = pair;
    this.lightest = Math.min(this.lightest, weight);
  }

  take(byAge: boolean): Overlap | undefined {
    const data: Int32Array = this.pairs.data;
    for (;;) {
      const pair: number = byAge ? this.nextOldest() : this.nextLightest();
      if (pair === 0) return undefined;
      this.meter.spend(2);
      const from: number = data[pair + FROM];
      if (from === TAKEN) continue;
      data[pair + FROM] = TAKEN;
      return { from, into: data[pair + INTO], position: data[pair + POSITION] };
    }
  }

  private nextOldest(): number {
    if (this.oldest === this.pairs.length) return 0;
    this.oldest += PAIR;
    return this.oldest - PAIR;
  }

  private nextLightest(): number {
    while (this.lightest < this.limit && this.first[this.lightest] === 0) this.lightest++;
    if (this.lightest === this.limit) return 0;
    const pair: number = this.first[this.lightest];
    this.first[this.lightest] = this.pairs.data[pair + NEXT];
    return pair;
  }
}
