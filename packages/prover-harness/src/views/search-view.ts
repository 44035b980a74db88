/** The search as strategies see it, with the trial propagation that a look-ahead needs. */
import type { GroundView, LiteralView, LookAhead, SearchView, WaitingClause } from "@splitlab/core";
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import type { Engines } from "../engines.js";
import type { State } from "../state.js";
import type { LiteralViews } from "./literals.js";

const MOST_IMPLIED = 100;

/** What is left of the limits on one search. */
export interface Allowance {
  /** The work of the run at which it is given up. */
  readonly until: number;
  secondsLeft(): number;
}

export class SearchWindow {
  readonly view: SearchView;
  /** Set by the engine in which clauses wait. Gives false for anything else. */
  discard: ((clause: unknown) => boolean) | undefined;
  /** Set once the search is made, which is after the strategy's `create`. */
  sharing: Pick<SearchView, "cuts" | "isCutDue"> = { cuts: 0, isCutDue: false };
  /** Set only while a split is being chosen. */
  private engines: Engines | undefined;
  /** What cut a trial short, such as a limit. The strategy may have caught it, but the search must not go on. */
  private interruption: { readonly thrown: unknown } | undefined;

  constructor(
    private readonly state: State,
    private readonly literals: LiteralViews,
    allowance: Allowance,
    ground: GroundView | undefined,
    threads: number,
  ) {
    const { trail, meter } = state;
    const sharing = (): SearchWindow["sharing"] => this.sharing;
    this.view = Object.freeze({
      ground,
      get level(): number {
        return trail.level;
      },
      get cuts(): number {
        return sharing().cuts;
      },
      threads,
      get isCutDue(): boolean {
        return sharing().isCutDue;
      },
      get context(): LiteralView[] {
        return Array.from(trail.literals.subarray(0, trail.length), (literal) => literals.of(literal));
      },
      get work(): number {
        return meter.work;
      },
      get workLeft(): number {
        return Math.max(Math.floor(Math.min(meter.limit, allowance.until)) - meter.work, 0);
      },
      get timeLeft(): number {
        return Math.max(allowance.secondsLeft(), 0);
      },
      discard: (clause: WaitingClause): void => {
        if (!this.discard?.(clause)) throw new TypeError("discard takes a waiting clause of this search");
      },
      lookAhead: (literal: LiteralView, most: number = MOST_IMPLIED): LookAhead | undefined =>
        this.lookAhead(literal, most),
    });
  }

  /** Propagation has settled, and the strategy is about to be asked. */
  open(engines: Engines): void {
    this.engines = engines;
  }

  close(): void {
    this.engines = undefined;
    if (this.interruption !== undefined) throw this.interruption.thrown;
  }

  private lookAhead(view: LiteralView, most: number): LookAhead | undefined {
    const { engines, literals } = this;
    const literal: ContextLiteral = literals.literalOf(view);
    if (literal === NONE) throw new TypeError("lookAhead takes a literal of this search");
    if (engines === undefined) return undefined;
    const witness = this.state.context.witness(literal);
    if (witness !== NONE) return { closes: (witness & 1) !== (literal & 1), implied: [] };
    try {
      const { closes, implied } = engines.trial(literal, Number(most));
      return { closes, implied: implied.map((each) => literals.of(each)) };
    } catch (thrown) {
      this.engines = undefined;
      this.interruption = { thrown };
      throw thrown;
    }
  }
}
