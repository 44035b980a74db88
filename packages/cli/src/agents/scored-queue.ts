import { interleave, type Lane, type PausingQueue } from "@splitlab/core";

/** Bounds the length of a line. */
const LARGEST_BATCH = 4096;

/** An item, and what was read from it when it arrived. */
interface Arrival<Item, Description> {
  readonly item: Item;
  readonly description: Description;
}

/**
 * A queue whose new items are scored together, just before the next choice. The highest score comes first, and after
 * `ratio` of those the oldest item, unless that is 0.
 */
export function scoredQueue<Item extends { readonly id: number }, Description>(
  ratio: number,
  describe: (item: Item) => Description,
  score: (batch: Description[]) => Promise<readonly number[]>,
): PausingQueue<Item> {
  let arrivals: Arrival<Item, Description>[] = [];
  let priority = 0;
  const oldest: Lane<Item>[] = ratio === 0 ? [] : [{ share: 1, priority: (item) => item.id }];
  const scored = interleave<Item>([{ share: ratio || 1, priority: () => priority }, ...oldest]);
  return {
    push: (item: Item): void => void arrivals.push({ item, description: describe(item) }),
    pop: (): Item | undefined => scored.pop(),
    beforePop(): Promise<void> | undefined {
      if (arrivals.length === 0) return undefined;
      const batch = arrivals.splice(0, LARGEST_BATCH);
      return score(batch.map(({ description }) => description)).then((scores) => {
        batch.forEach(({ item }, i) => {
          priority = -scores[i];
          scored.push(item);
        });
      });
    },
    retain(keep: (item: Item) => boolean): void {
      arrivals = arrivals.filter(({ item }) => keep(item));
      scored.retain(keep);
    },
  };
}
