/** A queue whose every item is picked from outside the search. Stepping and agents in other processes both use it. */
import type { PausingQueue } from "@splitlab/core";
import type { Choice, Items } from "@splitlab/features";

/** An item that waits to be picked. */
export interface Offered<Kind extends Choice = Choice> {
  readonly id: number;
  /** As `FEATURES` names them, taken when it began to wait. */
  readonly features: readonly number[];
  readonly view: Items[Kind];
}

/** A choice that the search has stopped at. */
export interface Offer<Kind extends Choice = Choice> {
  readonly choice: Kind;
  /** By id, and never empty. The search keeps this map up to date, so copy what you keep. */
  readonly waiting: ReadonlyMap<number, Offered<Kind>>;
  /** Those of them that are new since the last choice of this kind. */
  readonly arrived: readonly Offered<Kind>[];
  /** The ids that waited then, and have left without being picked. One that came back is also in `arrived`. */
  readonly gone: readonly number[];
}

/** `ask` gives the id of an item of `waiting`. */
export function askingQueue<Kind extends Choice>(
  choice: Kind,
  featuresOf: (item: Items[Kind]) => Int32Array,
  ask: (offer: Offer<Kind>) => Promise<number>,
): PausingQueue<Items[Kind]> {
  const waiting = new Map<number, Offered<Kind>>();
  const arrived = new Set<Offered<Kind>>();
  const gone: number[] = [];
  let picked: Offered<Kind> | undefined;
  return {
    push(view: Items[Kind]): void {
      const item: Offered<Kind> = { id: view.id, features: Array.from(featuresOf(view)), view };
      waiting.set(item.id, item);
      arrived.add(item);
    },
    beforePop(): Promise<void> | undefined {
      if (picked !== undefined) return undefined;
      const offer: Offer<Kind> = { choice, waiting, arrived: [...arrived], gone: gone.splice(0) };
      arrived.clear();
      return ask(offer).then((id) => {
        picked = waiting.get(id);
      });
    },
    pop(): Items[Kind] | undefined {
      const item = picked;
      picked = undefined;
      if (item !== undefined) waiting.delete(item.id);
      return item?.view;
    },
    retain(keep: (item: Items[Kind]) => boolean): void {
      for (const item of waiting.values()) {
        if (keep(item.view)) continue;
        waiting.delete(item.id);
        if (!arrived.delete(item)) gone.push(item.id);
      }
    },
  };
}
