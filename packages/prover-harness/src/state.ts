import { COST, type Meter, type TermBank } from "@splitlab/logic/internal";
import type { Stats } from "./api.js";
import { Arena } from "./context/arena.js";
import { Context } from "./context/context.js";
import { Propositions } from "./context/propositions.js";
import { Trail } from "./context/trail.js";
import { Watches } from "./ground/watches.js";
import type { Settings } from "./settings.js";

/** What all parts of one search share. */
export class State {
  readonly arena = new Arena();
  readonly trail = new Trail();
  readonly propositions: Propositions;
  readonly context: Context;
  readonly watches: Watches;

  constructor(
    readonly bank: TermBank,
    readonly settings: Settings,
    readonly meter: Meter,
    readonly stats: Stats,
  ) {
    meter.spend(COST.searchSymbol * bank.signature.size);
    this.propositions = new Propositions(bank);
    this.context = new Context(bank, this.propositions, this.trail, this.arena, meter);
    this.watches = new Watches(this.trail, this.arena, meter, stats);
    this.propositions.register(this.trail);
    this.propositions.register(this.watches);
  }
}
