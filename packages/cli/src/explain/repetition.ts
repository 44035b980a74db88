/** Follows a second run up to one step, to see what waited there. A first run would have to keep far too much. */
import type { StrategyParts } from "@splitlab/core";
import { CHOICES } from "@splitlab/core/internal";
import type { Moment } from "@splitlab/experiments/internal";
import { Stopped } from "@splitlab/logic/internal";
import type { TraceEvent } from "@splitlab/prover-harness";
import type { Clock } from "./clock.js";
import { fingerprintOf, isStep, textOf, typeOf } from "./events.js";
import { type BuiltInOrders, type Choice, WatchedQueue, type Watcher } from "./watched-queue.js";

/** The steps that do not come from the item popped last. */
const MOVES: readonly string[] = ["jump", "restart", "rightSplit", "lemma", "replay"];

export class Repetition implements Watcher {
  /** Stays undefined if the run strays from the first. */
  moment: Moment | undefined;
  asked: WatchedQueue | undefined;
  private steps: number = 0;
  private branch: string[] = [];
  private lives: object[] = [];

  /** `expected` holds the fingerprints of the first run, up to and with the step to explain. */
  constructor(
    private readonly expected: Int32Array,
    private readonly clock: Clock,
  ) {}

  get due(): boolean {
    return this.steps === this.expected.length - 1;
  }

  lifeOf(level: number): object {
    this.lives[level] ??= {};
    return this.lives[level];
  }

  /** The parts for a new search, which choose as `parts` do. A strategy has heard of the end once, in the first run. */
  watch(parts: StrategyParts, builtIn: BuiltInOrders): StrategyParts {
    const watched: Record<string, unknown> = { ...parts, onEnd: undefined };
    for (const choice of Object.keys(CHOICES) as Choice[]) {
      const { queue } = WatchedQueue.around(choice, parts, builtIn, this);
      const names = CHOICES[choice];
      Object.assign(watched, { [names.queue]: queue, [names.priority]: undefined });
    }
    this.branch = [];
    this.lives = [];
    this.asked = undefined;
    return watched;
  }

  /** Stops the run by throwing, once there is no more to see. */
  see(event: TraceEvent): void {
    if (event.type === "backtrack") {
      this.lives.length = Math.min(this.lives.length, event.level + 1);
      // Going back empties a queue by popping, which chooses nothing.
      this.asked = undefined;
    }
    if (!isStep(event)) return;
    if (fingerprintOf(event) !== this.expected[this.steps]) throw new Stopped("cancelled");
    if (this.due) {
      this.moment = this.momentAt(event);
      throw new Stopped("cancelled");
    }
    this.steps++;
    this.asked = undefined;
    if (event.type === "restart" && (event.cause === "bound" || event.cause === "path")) this.lives = [];
    if (event.level > this.branch.length) this.branch.push(textOf(event));
    this.branch.length = event.level;
  }

  private momentAt(event: TraceEvent): Moment {
    const { work } = this.clock;
    const waiting = this.asked?.drain(!MOVES.includes(event.type));
    const text = (event.type === "pick" && waiting?.items[0].text) || textOf(event);
    return { type: typeOf(event), text, work, branch: this.branch, waiting };
  }
}
