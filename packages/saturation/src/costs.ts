/** What saturation charges to the meter. A unit of work is about 55 ns. */
import type { Meter } from "@splitlab/logic/internal";

/** The price of each kind of step, in units. */
const COSTS = {
  /** Looking a term up in the store, or adding it. */
  term: 1,
  /** Visiting a node of an index. */
  node: 0.5,
  /** Visiting a subterm, to unify, match or compare it. */
  visit: 0.25,
  /** Testing a clause's fingerprint, or passing an entry of a list. */
  scan: 0.25,
  /** Building a conclusion, and handing it to the chooser. */
  conclusion: 10,
  /** Taking a clause from the chooser, and building it again with its justification. */
  pick: 60,
  /** Entering a literal or subterm of a picked clause into an index. */
  entry: 12,
} as const;

/** Counts steps in small integers, which hot loops can afford, until they are charged. */
export class Tally {
  terms = 0;
  nodes = 0;
  visits = 0;
  scans = 0;
  conclusions = 0;
  picks = 0;
  entries = 0;

  constructor(private readonly meter: Meter) {}

  /** Throws `Stopped` at a limit. */
  charge(): void {
    const units =
      this.terms * COSTS.term +
      this.nodes * COSTS.node +
      this.visits * COSTS.visit +
      this.scans * COSTS.scan +
      this.conclusions * COSTS.conclusion +
      this.picks * COSTS.pick +
      this.entries * COSTS.entry;
    this.terms = this.nodes = this.visits = this.scans = this.conclusions = this.picks = this.entries = 0;
    this.meter.spend(Math.ceil(units));
  }

  /** For recursions over shared terms, which can be exponential in what is stored. */
  visit(): void {
    if (++this.visits > LONGEST_UNCHARGED) this.charge();
  }
}

const LONGEST_UNCHARGED = 1 << 20;
