/** Millions of clauses wait at once, so their views can be made again from an id, and a queue need keep only that. */

/** Registered, since a strategy may bring its own copy of this package. */
export const RECALL: unique symbol = Symbol.for("@splitlab/recall");

export type Recall<Item> = (id: number) => Item;

export function recallOf<Item>(item: Item): Recall<Item> | undefined {
  return (item as { [RECALL]?: Recall<Item> })[RECALL];
}
