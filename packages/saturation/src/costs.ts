/** What saturation charges to the meter, at the prices of `COST`. */
import { COST, type Meter } from "@splitlab/logic/internal";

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
      this.terms * COST.storedTerm +
      this.nodes * COST.indexNode +
      this.visits * COST.subtermVisit +
      this.scans * COST.listEntry +
      this.conclusions * COST.conclusion +
      this.picks * COST.pickedClause +
      this.entries * COST.indexEntry;
    this.terms = this.nodes = this.visits = this.scans = this.conclusions = this.picks = this.entries = 0;
    this.meter.spend(Math.ceil(units));
  }

  /** For recursions over shared terms, which can be exponential in what is stored. */
  visit(): void {
    if (++this.visits > LONGEST_UNCHARGED) this.charge();
  }
}

const LONGEST_UNCHARGED = 1 << 18;
