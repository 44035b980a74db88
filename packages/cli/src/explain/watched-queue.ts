/** A queue that keeps a strategy's order for one kind of choice, and knows what waits in it. */
import {
  type Assert,
  type Candidate,
  type LiteralView,
  type Priority,
  priorityQueue,
  type Queue,
  type StrategyParts,
  type TermView,
  type WaitingClause,
} from "@splitlab/core";
import { CHOICES } from "@splitlab/core/internal";
import type { WaitingItem, WaitingList } from "@splitlab/experiments/internal";
import type { Settings } from "@splitlab/prover-harness";

export type Choice = keyof typeof CHOICES;
type Item = { readonly id: number };
type Rank = (item: Item) => Priority;

/** No more items than these are sent to the page. */
const MOST_LISTED = 100_000;
const DIGITS = 6;
/** As in the harness's own order of Asserts. */
const MOST_VARIABLES = 32;
const LAST_RANK = 4095;

function variablesOf(term: TermView): string[] {
  return term.symbol === undefined ? [String(term)] : term.args.flatMap(variablesOf);
}

const ASSERT_ORDERS: Readonly<Record<Settings["assertOrder"], (literal: LiteralView) => number>> = {
  light: ({ weight, placeholders }) => Math.min(2 * weight - placeholders, LAST_RANK),
  general: (literal) => Math.max(MOST_VARIABLES - new Set(variablesOf(literal)).size, 0),
};

/** What the settings say of the choices that a strategy leaves alone. */
export interface BuiltInOrders {
  readonly assertOrder: Settings["assertOrder"];
  /** Starts the order of waiting clauses. */
  clauses(): StrategyParts;
}

function builtInParts(choice: Choice, { assertOrder, clauses }: BuiltInOrders): StrategyParts {
  if (choice === "clause") return clauses();
  return { priority: () => 0, assertPriority: ({ literal }) => ASSERT_ORDERS[assertOrder](literal) };
}

function isNeedless(choice: Choice, item: Item): boolean {
  if (choice === "split") return (item as Candidate).literals.some(({ value }) => value === true);
  return choice === "assert" ? (item as Assert).literal.value === true : (item as WaitingClause).obsolete;
}

const rounded = (value: number): number =>
  Number.isInteger(value) ? value : Number(value.toPrecision(DIGITS));

const shown = (priority: Priority): string =>
  typeof priority === "number" ? String(rounded(priority)) : `[${priority.map(rounded).join(", ")}]`;

/** What a queue needs to know of the search. */
export interface Watcher {
  /** An object that stands for the present life of a choice point. */
  lifeOf(level: number): object;
  /** Whether the next step is the one to explain. */
  readonly due: boolean;
  /** The queue that was popped last since the last step. */
  asked: WatchedQueue | undefined;
}

export class WatchedQueue {
  /** What the search gets in place of the strategy's own parts. */
  readonly queue: Queue<Item>;
  /** By `keyOf`, each with the life of the choice point in which it arrived. */
  private readonly waiting: Map<unknown, { readonly item: Item; readonly life?: object }> = new Map();
  private popped: Item | undefined;
  /** What applied when the step to explain was being chosen. By the time it is told, the context has changed. */
  private applicable: Set<unknown> | undefined;

  private constructor(
    private readonly choice: Choice,
    private readonly builtIn: boolean,
    private readonly inner: Queue<Item>,
    private readonly priorities: WeakMap<Item, Priority>,
    private readonly watcher: Watcher,
  ) {
    this.queue = {
      push: (item) => this.push(item),
      pop: () => this.pop(),
      retain: inner.retain && ((keep) => inner.retain?.((item) => keep(item) || this.forget(item))),
    };
  }

  static around(choice: Choice, own: StrategyParts, builtIn: BuiltInOrders, watcher: Watcher): WatchedQueue {
    const names = CHOICES[choice];
    const isOwn = (own[names.queue] ?? own[names.priority]) !== undefined;
    const parts = isOwn ? own : builtInParts(choice, builtIn);
    const priorities = new WeakMap<Item, Priority>();
    const rank = parts[names.priority] as Rank;
    // The search asks once for each view, however often that comes back to wait.
    const once = (item: Item): Priority => {
      const priority = priorities.get(item) ?? rank(item);
      priorities.set(item, priority);
      return priority;
    };
    const queue = (parts[names.queue] as Queue<Item> | undefined) ?? priorityQueue(once);
    return new WatchedQueue(choice, !isOwn, queue, priorities, watcher);
  }

  /** The item popped last, then all that would have followed it. This empties the queue, so the search must end. */
  drain(taken: boolean): WaitingList {
    const items = new Map<string, WaitingItem>();
    const list = (item: Item): void => {
      const [text, priority] = [String(item), this.priorities.get(item)];
      if (!items.has(text))
        items.set(text, { text, priority: priority === undefined ? undefined : shown(priority) });
    };
    if (this.popped !== undefined) list(this.popped);
    let left = this.waiting.size;
    for (; left > 0 && items.size < MOST_LISTED; left--) {
      const item = this.inner.pop();
      if (item !== undefined && this.applicable?.has(this.keyOf(item))) list(item);
    }
    const { builtIn } = this;
    return { item: CHOICES[this.choice].item, builtIn, items: [...items.values()], cut: left > 0, taken };
  }

  private push(item: Item): void {
    this.waiting.set(this.keyOf(item), { item, life: this.lifeOf(item) });
    this.applicable = undefined;
    this.inner.push(item);
  }

  private pop(): Item | undefined {
    if (this.watcher.due) this.applicable ??= this.findApplicable();
    const item = this.inner.pop() ?? undefined;
    if (item !== undefined) this.forget(item);
    this.popped = item;
    this.watcher.asked = item && this;
    return item;
  }

  private forget(item: Item): false {
    this.waiting.delete(this.keyOf(item));
    return false;
  }

  /** One clause may have several views. */
  private keyOf(item: Item): unknown {
    return this.choice === "clause" ? item.id : item;
  }

  /** A candidate dies with the choice point in which it arrived, but stays in the queue until it is popped. */
  private lifeOf(item: Item): object | undefined {
    return this.choice === "split" ? this.watcher.lifeOf((item as Candidate).level) : undefined;
  }

  private findApplicable(): Set<unknown> {
    const applicable = new Set<unknown>();
    for (const [key, { item, life }] of this.waiting) {
      if (life === this.lifeOf(item) && !isNeedless(this.choice, item)) applicable.add(key);
    }
    return applicable;
  }
}
