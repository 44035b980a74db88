/** The store's side of the right-split memory. The memory proposes; nothing is added unless it is implied. */
import { opponentOf } from "./applicability.js";
import {
  type ContextLiteral,
  type Environment,
  type Explanation,
  NONE,
  type RightSplitSelection,
} from "./contract.js";
import { show } from "./errors.js";
import type { RunningStrategy } from "./running-strategy.js";
import type { RightSplit } from "./strategy.js";
import type { LiteralView } from "./views.js";

interface Remembered<E> {
  readonly literal: ContextLiteral;
  readonly explanation: E;
  readonly impliedAt: number;
  readonly round: object;
  addedAt: number;
}

class RightSplitView implements RightSplit {
  readonly #record: Remembered<Explanation>;
  readonly #views: Environment["views"];

  constructor(record: Remembered<Explanation>, views: Environment["views"]) {
    this.#record = record;
    this.#views = views;
  }

  get literal(): LiteralView {
    return this.#views.literal(this.#record.literal);
  }

  get explanation(): readonly LiteralView[] {
    return this.#record.explanation.literals.map((literal) => this.#views.literal(literal));
  }

  get impliedAt(): number {
    return this.#record.impliedAt;
  }

  get addedAt(): number {
    return this.#record.addedAt;
  }

  static recordOf(value: unknown): Remembered<Explanation> | undefined {
    return typeof value === "object" && value !== null && #record in value ? value.#record : undefined;
  }
}

const RULE = "a memory offers only right splits that are implied";

export class RightSplits<E extends Explanation> {
  /** Set by backtracking, and cleared once `next` has given nothing. */
  unfinished = false;
  private fresh: Remembered<E> | undefined;
  private recalled: Remembered<E>[] = [];
  /** Right splits from before the last `clear` may rest on a jump that is no longer assumed. */
  private round: object = {};

  constructor(
    private readonly environment: Pick<Environment, "context" | "views" | "statistics">,
    private readonly owner: RunningStrategy,
  ) {}

  remember(literal: ContextLiteral, explanation: E, level: number): void {
    const { context, views } = this.environment;
    let impliedAt = 0;
    for (const split of explanation.literals) impliedAt = Math.max(impliedAt, context.levelOf(split));
    const record: Remembered<E> = { literal, explanation, impliedAt, round: this.round, addedAt: level };
    this.fresh = record;
    this.unfinished = true;
    this.owner.count("memory");
    this.owner.attempt("memory.remember", () =>
      this.owner.parts.memory?.remember(new RightSplitView(record, views)),
    );
  }

  /** Level -1 means that the search starts over. */
  goBack(level: number): void {
    const memory = this.owner.parts.memory;
    if (level < 0) this.round = {};
    const offered: unknown[] = memory
      ? this.owner.attempt("memory.recall", () => [...memory.recall(level)])
      : [];
    this.fresh = undefined;
    this.recalled = offered.map((value) => this.audit(value, level)).reverse();
    this.unfinished = this.recalled.length > 0;
  }

  next(): RightSplitSelection<E> | undefined {
    const { context, statistics } = this.environment;
    for (;;) {
      const reused: boolean = this.fresh === undefined;
      const record: Remembered<E> | undefined = this.fresh ?? this.recalled.pop();
      this.fresh = undefined;
      if (record === undefined) {
        this.unfinished = false;
        return undefined;
      }
      const { literal, explanation } = record;
      if (context.subsumer(literal) !== NONE) continue;
      if (reused) statistics.rightSplitsReused++;
      const by: ContextLiteral = opponentOf(context, literal);
      return by === NONE
        ? { kind: "right", literal, explanation, reused }
        : { kind: "close", literal, explanation, reused, by };
    }
  }

  private audit(value: unknown, level: number): Remembered<E> {
    const { context, views } = this.environment;
    const record = RightSplitView.recordOf(value) as Remembered<E> | undefined;
    if (record === undefined)
      throw this.owner.broke(RULE, `it offered ${show(value)}, which it was never given`);
    if (record.round !== this.round || !record.explanation.literals.every((split) => context.holds(split))) {
      throw this.owner.broke(
        RULE,
        `it offered ${views.literal(record.literal)}, whose explanation no longer stands`,
      );
    }
    record.addedAt = level;
    return record;
  }
}
