/** From the SPECs of a schedule to strategies. Reading files and options is left to the caller. */
import type { Strategy } from "@splitlab/core";
import activity from "@splitlab/strategy-activity";
import goal from "@splitlab/strategy-goal";
import learned from "@splitlab/strategy-learned";
import modes from "@splitlab/strategy-modes";
import novelty from "@splitlab/strategy-novelty";
import weight from "@splitlab/strategy-weight";
import { type Schedule, ScheduleError, specsOf } from "./format.js";

/** The strategy for each SPEC: a table, or a function that is asked once, when a run first reaches the SPEC. */
export type Strategies =
  | Readonly<Record<string, Strategy>>
  | ReadonlyMap<string, Strategy>
  | ((spec: string) => Strategy | undefined | Promise<Strategy | undefined>);

export const STRATEGIES: Readonly<Record<string, Strategy>> = {
  weight,
  activity,
  goal,
  learned,
  novelty,
  modes,
};

const inTable = (table: Exclude<Strategies, (spec: string) => unknown>, spec: string): Strategy | undefined =>
  new Map<string, Strategy>(table instanceof Map ? table : Object.entries(table)).get(spec);

export class Resolver {
  private readonly known = new Map<string, Strategy>();

  constructor(
    private readonly schedule: Schedule,
    private readonly given: Strategies = {},
  ) {}

  /** A table costs nothing to ask, so a gap in it shows at once, and not only on a hard problem. */
  async checkTable(): Promise<void> {
    if (typeof this.given === "function") return;
    for (const spec of specsOf(this.schedule).keys()) await this.strategy(spec);
  }

  async strategy(spec: string): Promise<Strategy> {
    const { given, known } = this;
    const strategy =
      known.get(spec) ??
      (typeof given === "function" ? await given(spec) : inTable(given, spec)) ??
      inTable(STRATEGIES, spec);
    if (strategy === undefined) {
      const place = `the schedule: ${specsOf(this.schedule).get(spec)}`;
      const hint = `give it in the option strategies, or name one of ${Object.keys(STRATEGIES).join(", ")}`;
      throw new ScheduleError(`${place}: "strategy" is ${JSON.stringify(spec)}, which is unknown: ${hint}`);
    }
    known.set(spec, strategy);
    return strategy;
  }
}
