/** The clauses after some steps of preparation. Each stage remembers those that follow it, so slices share them. */
import type { Translation } from "@splitlab/clausify/internal";
import type { Meter, TermBank } from "@splitlab/logic/internal";
import { type Restore, STEPS } from "./steps.js";

/** Only a problem that was read flat has `ground`, and no step follows it. */
export type BulkSet = Pick<Translation, "bank" | "clauses" | "ground">;

export class Stage {
  private readonly next = new Map<keyof typeof STEPS, Stage>();
  /** Derivations are built lazily in the bank that their step had, so all stages share one, which is rewound. */
  private readonly snapshot: TermBank;

  /** `restore` leads all the way back to a model of the problem. */
  constructor(
    readonly set: BulkSet,
    readonly restore: Restore,
  ) {
    this.snapshot = set.bank.copy();
  }

  /** The clauses, in their bank as this stage left it. So a search runs the same, whatever ran before it. */
  open(): BulkSet {
    this.set.bank.rewind(this.snapshot);
    return this.set;
  }

  /** The stage after `step`, or this one unless it is `wanted`. */
  after(step: keyof typeof STEPS, wanted: boolean, meter: Meter): Stage {
    let stage = wanted ? this.next.get(step) : this;
    if (stage === undefined) {
      const { set, restore } = STEPS[step](this.open(), meter);
      stage = new Stage(set, (model, later) => {
        const restored = restore(model, later);
        return restored && this.restore(restored, later);
      });
      this.next.set(step, stage);
    }
    stage.open();
    return stage;
  }
}
