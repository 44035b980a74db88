/** VMTF (Ryan, 2004): the atoms of a conflict move to the front of a list, in the order that they had (Biere and Fröhlich, 2015). */
import type { GroundView } from "@splitlab/core";
import { enlarged, type Order } from "./order.js";

const END = -1;
const SPARE_STAMPS = 1 << 15;

const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

export class MoveToFront implements Order {
  private count: number = 0;
  /** By atom: its neighbours in the list, and its stamp, which grows towards the front. */
  private behind: Int32Array = new Int32Array(0);
  private ahead: Int32Array = new Int32Array(0);
  private stamps: Int32Array = new Int32Array(0);
  /** By stamp: the atom that was given it. */
  private stamped: Int32Array = new Int32Array(0);
  private nextStamp: number = 0;
  /** A bit for each stamp that is being bumped, and one for each word of those. Reading them off sorts the atoms. */
  private bits: Int32Array = new Int32Array(0);
  private words: Int32Array = new Int32Array(0);
  private front: number = END;
  /** Every atom ahead of this one has a value. */
  private cursor: number = END;

  constructor(
    private readonly ground: GroundView,
    private readonly newestFirst: boolean,
  ) {}

  resume(): void {
    const { count } = this;
    const { atoms } = this.ground;
    this.behind = enlarged(this.behind, atoms);
    this.ahead = enlarged(this.ahead, atoms);
    this.stamps = enlarged(this.stamps, atoms);
    this.stamped = enlarged(this.stamped, 3 * atoms + SPARE_STAMPS);
    this.bits = enlarged(this.bits, (this.stamped.length >> 5) + 1);
    this.words = enlarged(this.words, (this.bits.length >> 5) + 1);
    if (this.nextStamp + atoms > this.stamped.length) this.restamp();
    for (let i: number = count; i < atoms; i++) this.append(this.newestFirst ? i : count + atoms - 1 - i);
    this.count = atoms;
    this.cursor = this.front;
  }

  next(): number {
    const { ground, behind } = this;
    let atom: number = this.cursor;
    while (ground.value(2 * atom) !== 0) atom = behind[atom];
    this.cursor = atom;
    return atom;
  }

  rank(atom: number): number {
    return this.stamps[atom];
  }

  /** They all have values, so the cursor is right wherever it ends up. */
  bump(literals: Int32Array, count: number): void {
    if (count === 0) return;
    if (this.nextStamp + count > this.stamped.length) this.restamp();
    const { stamps, stamped, bits, words } = this;
    const last: number = (this.nextStamp - 1) >> 10;
    let first: number = last;
    for (let i = 0; i < count; i++) {
      const stamp: number = stamps[literals[i] >> 1];
      bits[stamp >> 5] |= 1 << (stamp & 31);
      words[stamp >> 10] |= 1 << ((stamp >> 5) & 31);
      first = Math.min(first, stamp >> 10);
    }
    for (let high: number = first; high <= last; high++) {
      for (let used: number = words[high]; used !== 0; used &= used - 1) {
        const word: number = (high << 5) | lowestBit(used);
        for (let set: number = bits[word]; set !== 0; set &= set - 1)
          this.move(stamped[(word << 5) | lowestBit(set)]);
        bits[word] = 0;
      }
      words[high] = 0;
    }
  }

  retract(from: number, to: number): void {
    const { ground, stamps } = this;
    let highest: number = stamps[this.cursor];
    for (let place: number = from; place < to; place++)
      highest = Math.max(highest, stamps[ground.at(place) >> 1]);
    this.cursor = this.stamped[highest];
  }

  private move(atom: number): void {
    const { behind, ahead } = this;
    if (atom === this.front) return;
    behind[ahead[atom]] = behind[atom];
    if (behind[atom] !== END) ahead[behind[atom]] = ahead[atom];
    this.append(atom);
  }

  private append(atom: number): void {
    this.behind[atom] = this.front;
    if (this.front !== END) this.ahead[this.front] = atom;
    this.front = atom;
    this.stamps[atom] = this.nextStamp;
    this.stamped[this.nextStamp++] = atom;
  }

  private restamp(): void {
    this.nextStamp = this.count;
    for (
      let atom: number = this.front, stamp: number = this.count - 1;
      atom !== END;
      atom = this.behind[atom]
    ) {
      this.stamps[atom] = stamp;
      this.stamped[stamp--] = atom;
    }
  }
}
