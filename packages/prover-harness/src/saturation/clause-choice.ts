/** The strategy's choice of the next clause to saturate, and the views that it is made on. */
import type { ClauseProfile, ClauseRule, LiteralView, Priority, WaitingClause } from "@splitlab/core";
import {
  RECALL,
  type Recall,
  type RunningStrategy,
  Waiting,
  type WaitingItem,
  type Watcher,
} from "@splitlab/core/internal";
import { grown, type TermBank } from "@splitlab/logic/internal";
import type { Saturation } from "@splitlab/saturation/internal";
import type { LiteralViews } from "../views/literals.js";

/** What the views of one search share. */
interface Source {
  readonly saturation: Saturation;
  readonly recall: Recall<WaitingClause>;
  literalsOf(id: number): LiteralView[];
}

class ViewedClause implements WaitingClause {
  readonly #id: number;
  readonly #source: Source;

  constructor(id: number, source: Source) {
    this.#id = id;
    this.#source = source;
  }

  get id(): number {
    return this.#id;
  }

  get age(): number {
    return this.#source.saturation.waiting.generation(this.#id);
  }

  get rule(): ClauseRule {
    return this.#source.saturation.waiting.rule(this.#id);
  }

  get parents(): WaitingClause[] {
    return this.#source.saturation.waiting.parents(this.#id).map(this.#source.recall);
  }

  get size(): number {
    return this.#source.saturation.waiting.size(this.#id);
  }

  get positives(): number {
    return this.#source.saturation.waiting.positives(this.#id);
  }

  get weight(): number {
    return this.#source.saturation.waiting.weight(this.#id);
  }

  get placeholders(): number {
    return this.#source.saturation.waiting.variables(this.#id);
  }

  get unrelated(): number {
    return this.#source.saturation.waiting.foreign(this.#id);
  }

  get distance(): number {
    return this.#source.saturation.waiting.distance(this.#id);
  }

  get fromConjecture(): boolean {
    return this.distance === 0;
  }

  get obsolete(): boolean {
    return !this.#source.saturation.isNeeded(this.#id);
  }

  get profile(): ClauseProfile {
    return this.#source.saturation.profileOf(this.#id);
  }

  get literals(): LiteralView[] {
    return this.#source.literalsOf(this.#id);
  }

  get [RECALL](): Recall<WaitingClause> {
    return this.#source.recall;
  }

  toString(): string {
    return this.literals.join(" | ") || "$false";
  }

  static isOf(value: unknown, source: Source): value is ViewedClause {
    return typeof value === "object" && value !== null && #source in value && value.#source === source;
  }
}

/** Which clauses wait, by id. */
class Marks {
  data: Uint8Array = new Uint8Array(1024);
}

/** Lives only for one push or pop. */
class Item implements WaitingItem<WaitingClause> {
  priority: Priority | undefined = undefined;

  constructor(
    readonly id: number,
    readonly view: WaitingClause,
    private readonly marks: Marks,
  ) {}

  get queued(): boolean {
    return this.marks.data[this.id] === 1;
  }

  set queued(queued: boolean) {
    const { marks, id } = this;
    if (id >= marks.data.length) marks.data = grown(marks.data, id + 1);
    marks.data[id] = queued ? 1 : 0;
  }
}

export class ClauseChoice {
  private readonly source: Source;
  private readonly marks: Marks = new Marks();
  private readonly waiting: Waiting<Item, WaitingClause>;

  constructor(
    saturation: Saturation,
    bank: TermBank,
    views: LiteralViews,
    strategy: RunningStrategy,
    watcher: Watcher<WaitingClause> | undefined,
  ) {
    this.source = {
      saturation,
      recall: (id) => new ViewedClause(id, this.source),
      literalsOf: (id) => saturation.literalsOf(id, bank).map((literal) => views.inClause(literal)),
    };
    const itemOf = (view: unknown): Item | undefined =>
      ViewedClause.isOf(view, this.source) ? new Item(view.id, view, this.marks) : undefined;
    this.waiting = new Waiting(strategy, "clause", itemOf, (id) => this.item(id), watcher);
  }

  push(id: number): void {
    this.waiting.push(this.item(id));
  }

  /** Undefined only once the strategy has given back every clause. */
  pop(): WaitingClause | undefined {
    return this.waiting.pop()?.view;
  }

  private item(id: number): Item {
    return new Item(id, new ViewedClause(id, this.source), this.marks);
  }
}
