/** What all parts of one saturation share. */

import type { Clause, Meter, TermBank } from "@splitlab/logic/internal";
import { Assumptions } from "./assumptions.js";
import { Tally } from "./costs.js";
import type { GoalNames } from "./goal-names.js";
import { KnuthBendix } from "./ordering/knuth-bendix.js";
import type { TermOrdering } from "./ordering/ordering.js";
import { LexicographicPath } from "./ordering/path.js";
import { type Symbols, symbolsOf } from "./ordering/precedence.js";
import type { SaturationSettings } from "./settings.js";
import { SortTable } from "./sorts.js";
import { Matcher } from "./terms/matcher.js";
import { type Term, TermStore } from "./terms/store.js";

export class Workspace {
  readonly tally: Tally;
  readonly sorts: SortTable;
  readonly symbols: Symbols;
  readonly terms: TermStore;
  readonly ordering: TermOrdering;
  readonly matcher: Matcher;
  readonly assumptions: Assumptions;
  /** Kept terms as the problem's bank has them. There, a name of one of the conjecture's terms is that term. */
  readonly copies: Map<Term, number> = new Map();

  constructor(
    readonly bank: TermBank,
    clauses: readonly Clause[],
    readonly settings: SaturationSettings,
    meter: Meter,
    named: GoalNames["terms"] = new Map(),
  ) {
    this.tally = new Tally(meter);
    this.sorts = new SortTable(bank.signature);
    this.symbols = symbolsOf(bank, clauses, settings, named);
    this.terms = new TermStore(this.symbols, this.tally);
    const Ordering = settings.ordering === "kbo" ? KnuthBendix : LexicographicPath;
    this.ordering = new Ordering(this.terms, this.symbols.ranks, this.tally);
    this.matcher = new Matcher(this.terms, this.tally);
    this.assumptions = new Assumptions(this.tally);
    for (const [symbol, term] of named)
      this.copies.set(this.terms.keep(this.terms.make(symbol, this.terms.reserve(0))), term);
  }
}
