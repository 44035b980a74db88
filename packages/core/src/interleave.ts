/** Several queues over the same items, which take turns. */
import { grown } from "@splitlab/logic/internal";
import { type Recall, recallOf } from "./recall.js";
import type { Queue } from "./strategy.js";

/** One of the queues of `interleave`. */
export interface Lane<Item> {
  /** How many turns it has in each round: a positive whole number. */
  readonly share: number;
  /** Asked at each push. Lower comes first, and ties go to the older item. */
  priority(item: Item): number;
}

const BRANCHES = 4;

/** A min-heap of ids, at 12 bytes each. */
class IdHeap {
  private keys: Float64Array = new Float64Array(64);
  private ids: Int32Array = new Int32Array(64);
  size = 0;

  push(id: number, key: number): void {
    if (this.size === this.ids.length) {
      this.keys = grown(this.keys, 0);
      this.ids = grown(this.ids, 0);
    }
    const { keys, ids } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 2; at > 0 && !this.precedes(parent, key, id); parent = (at - 1) >> 2) {
      keys[at] = keys[parent];
      ids[at] = ids[parent];
      at = parent;
    }
    keys[at] = key;
    ids[at] = id;
  }

  pop(): number {
    const { keys, ids } = this;
    const [best] = ids;
    const last = --this.size;
    let at = 0;
    for (let first = 1; first < last; first = at * BRANCHES + 1) {
      let least = first;
      for (let child = first + 1; child < first + BRANCHES && child < last; child++)
        if (this.precedes(child, keys[least], ids[least])) least = child;
      if (!this.precedes(least, keys[last], ids[last])) break;
      keys[at] = keys[least];
      ids[at] = ids[least];
      at = least;
    }
    keys[at] = keys[last];
    ids[at] = ids[last];
    return best;
  }

  retain(keep: (id: number) => boolean): void {
    const count = this.size;
    this.size = 0;
    for (let i = 0; i < count; i++) if (keep(this.ids[i])) this.push(this.ids[i], this.keys[i]);
  }

  private precedes(at: number, key: number, id: number): boolean {
    return this.keys[at] < key || (this.keys[at] === key && this.ids[at] < id);
  }
}

/** The items that wait, by id. Of those that can be recalled it keeps only a mark. */
class Shelf<Item extends { readonly id: number }> {
  size = 0;
  private readonly held = new Map<number, Item>();
  private marks: Uint8Array = new Uint8Array(64);
  private recall: Recall<Item> | undefined;

  add(item: Item): void {
    this.size++;
    this.recall ??= recallOf(item);
    if (this.recall === undefined) this.held.set(item.id, item);
    else {
      if (item.id >= this.marks.length) this.marks = grown(this.marks, item.id + 1);
      this.marks[item.id] = 1;
    }
  }

  get(id: number): Item | undefined {
    return this.recall === undefined ? this.held.get(id) : this.marks[id] === 1 ? this.recall(id) : undefined;
  }

  remove(id: number): void {
    this.size--;
    if (this.recall === undefined) this.held.delete(id);
    else this.marks[id] = 0;
  }
}

/**
 * A queue in which each lane in turn gives its best item, as often as its share says. An item leaves all lanes
 * at once, and an obsolete clause uses up no turn. It serves as `clauseQueue`, `assertQueue` or `queue`.
 */
export function interleave<Item extends { readonly id: number; readonly obsolete?: boolean }>(
  lanes: readonly Lane<Item>[],
): Required<Queue<Item>> {
  if (lanes.length === 0 || !lanes.every(({ share }) => Number.isInteger(share) && share > 0))
    throw new TypeError("interleave takes one lane or more, each with a positive whole number as its share");
  const heaps = lanes.map(() => new IdHeap());
  const shelf = new Shelf<Item>();
  let lane = 0;
  let turns = 0;
  return {
    push(item: Item): void {
      shelf.add(item);
      for (let i = 0; i < lanes.length; i++) {
        const key: unknown = lanes[i].priority(item);
        if (typeof key !== "number" || Number.isNaN(key))
          throw new TypeError(`the priority of a lane is a number, and ${String(key)} is not`);
        heaps[i].push(item.id, key);
      }
    },
    pop(): Item | undefined {
      if (shelf.size === 0) return undefined;
      let item: Item | undefined;
      while (item === undefined) item = shelf.get(heaps[lane].pop());
      shelf.remove(item.id);
      if (item.obsolete !== true && ++turns === lanes[lane].share) {
        lane = (lane + 1) % lanes.length;
        turns = 0;
      }
      return item;
    },
    retain(keep: (item: Item) => boolean): void {
      heaps[0].retain((id) => {
        const item = shelf.get(id);
        if (item === undefined) return false;
        if (keep(item)) return true;
        shelf.remove(id);
        return false;
      });
      for (const heap of heaps.slice(1)) heap.retain((id) => shelf.get(id) !== undefined);
    },
  };
}
