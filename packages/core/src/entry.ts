import type { ContextUnifier, Environment } from "./contract.js";
import type { Priority } from "./strategy.js";
import type { Candidate, ClauseView, LiteralView } from "./views.js";
import type { WaitingItem } from "./waiting.js";

/** The store's record of a candidate. A strategy sees only `view`, and so cannot touch the rest. */
export class Entry<U extends ContextUnifier = ContextUnifier> implements WaitingItem<Candidate> {
  priority: Priority | undefined = undefined;
  queued = false;
  readonly view: Candidate;
  /** Which life of choice point `level` it arrived in. */
  private readonly stamp: number;

  constructor(
    readonly unifier: U,
    readonly id: number,
    readonly level: number,
    /** For each choice point, how often it has been retracted. */
    private readonly stamps: readonly number[],
    views: Environment["views"],
  ) {
    this.stamp = stamps[level];
    this.view = new CandidateView(this, views);
  }

  get isLive(): boolean {
    return this.stamps[this.level] === this.stamp;
  }
}

export class CandidateView implements Candidate {
  readonly id: number;
  readonly remainderSize: number;
  readonly weight: number = 0;
  readonly depth: number = 0;
  readonly generation: number;
  readonly level: number;
  readonly universal: boolean = true;
  readonly #entry: Entry;
  readonly #views: Environment["views"];
  #literals: readonly LiteralView[] | undefined;

  constructor(entry: Entry, views: Environment["views"]) {
    this.#entry = entry;
    this.#views = views;
    this.id = entry.id;
    this.remainderSize = entry.unifier.remainder.length;
    this.generation = entry.unifier.generation;
    this.level = entry.level;
    for (const literal of entry.unifier.remainder) {
      const view: LiteralView = views.literal(literal);
      this.weight += view.weight;
      this.depth = Math.max(this.depth, view.depth);
      this.universal &&= view.universal;
    }
    Object.freeze(this);
  }

  get clause(): ClauseView {
    return this.#views.clause(this.#entry.unifier.clause);
  }

  get literals(): readonly LiteralView[] {
    this.#literals ??= Object.freeze(
      this.#entry.unifier.remainder.map((literal) => this.#views.literal(literal)),
    );
    return this.#literals;
  }

  get obsolete(): boolean {
    return !this.#entry.isLive || this.literals.some((literal) => literal.value === true);
  }

  toString(): string {
    return this.literals.join(" | ");
  }

  /** The entry behind `value`, if it is a candidate of the search that owns `views`. */
  static entryOf(value: unknown, views: Environment["views"]): Entry | undefined {
    const genuine: boolean =
      typeof value === "object" && value !== null && #entry in value && value.#views === views;
    return genuine ? (value as CandidateView).#entry : undefined;
  }
}
