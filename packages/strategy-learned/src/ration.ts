/**
 * Keeps scoring to a share of the time. Items can arrive faster than a net scores them, and heavy ones are hardly ever
 * chosen, so only those up to some weight are scored. That weight follows the search's work, and so repeats.
 */
import type { SearchView } from "@splitlab/core";

/** So many of the lightest items are scored before any work has paid for them. */
const ADVANCE = 20_000;
const PERIOD = 1024;
const HEAVIEST = 255;
/** An item of this weight takes twice as long to score as the lightest. */
const DOUBLING = 16;

export class Ration {
  private limit: number = HEAVIEST;
  /** By weight: what the items of late would have cost. */
  private readonly costs: Float64Array = new Float64Array(HEAVIEST + 1);
  private untilReview: number = PERIOD;
  private credit: number = ADVANCE;
  private work: number;
  /** What the work of late pays for. */
  private income: number = 0;

  /** One of the lightest items is scored for each `price` units of work. */
  constructor(
    private readonly search: SearchView,
    private readonly price: number,
  ) {
    this.work = search.work;
  }

  admits(weight: number): boolean {
    const grade = Math.min(weight, HEAVIEST);
    const cost = 1 + grade / DOUBLING;
    this.costs[grade] += cost;
    if (--this.untilReview === 0) this.review();
    if (grade > this.limit) return false;
    this.credit -= cost;
    return true;
  }

  private review(): void {
    const { costs } = this;
    const earned = (this.search.work - this.work) / this.price;
    this.work = this.search.work;
    this.untilReview = PERIOD;
    this.credit += earned;
    this.income += earned;
    let affordable = this.income + this.credit / 2;
    for (this.limit = 0; this.limit < HEAVIEST && affordable > 0; ) affordable -= costs[++this.limit];
    // The past fades, over about eight periods.
    this.income *= 7 / 8;
    for (let grade = 0; grade <= HEAVIEST; grade++) costs[grade] *= 7 / 8;
  }
}
