/** The search as strategies see it, with the trial propagation that a look-ahead needs. */
import type { LiteralView, LookAhead, SearchView } from "@splitlab/core";
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import type { Inferences } from "../inferences.js";
import type { State } from "../state.js";
import type { LiteralViews } from "./literals.js";

const MOST_IMPLIED = 100;

export class SearchWindow {
  readonly view: SearchView;
  /** Set only while a split is being chosen. */
  private inferences: Inferences | undefined;
  /** What cut a trial short, such as a limit. The strategy may have caught it, but the search must not go on. */
  private interruption: { readonly thrown: unknown } | undefined;

  constructor(
    private readonly state: State,
    private readonly literals: LiteralViews,
  ) {
    const { trail, meter } = state;
    this.view = Object.freeze({
      get level(): number {
        return trail.level;
      },
      get context(): LiteralView[] {
        return Array.from(trail.literals.subarray(0, trail.length), (literal) => literals.of(literal));
      },
      get work(): number {
        return meter.work;
      },
      lookAhead: (literal: LiteralView, most: number = MOST_IMPLIED): LookAhead | undefined =>
        this.lookAhead(literal, most),
    });
  }

  /** Propagation has settled, and the strategy is about to be asked. */
  open(inferences: Inferences): void {
    this.inferences = inferences;
  }

  close(): void {
    this.inferences = undefined;
    if (this.interruption !== undefined) throw this.interruption.thrown;
  }

  private lookAhead(view: LiteralView, most: number): LookAhead | undefined {
    const { inferences, literals } = this;
    const literal: ContextLiteral = literals.literalOf(view);
    if (literal === NONE) throw new TypeError("lookAhead takes a literal of this search");
    if (inferences === undefined) return undefined;
    const witness = this.state.context.witness(literal);
    if (witness !== NONE) return { closes: (witness & 1) !== (literal & 1), implied: [] };
    try {
      const { closes, implied } = inferences.trial(literal, Number(most));
      return { closes, implied: implied.map((each) => literals.of(each)) };
    } catch (thrown) {
      this.inferences = undefined;
      this.interruption = { thrown };
      throw thrown;
    }
  }
}
