/** Systematic sampling: marks at even steps along the items, each of which is as long as it is important. */

export interface Drawn<Item> {
  readonly item: Item;
  /** The inverse of its chance to be drawn, so that weighted sums over the sample estimate those over all. */
  readonly standsFor: number;
}

/** At most `most` of `items`, in their order. `offset`, from 0 to 1, places the first mark. */
export function sample<Item>(
  items: readonly Item[],
  most: number,
  importance: (item: Item) => number = () => 1,
  offset: number = 0.5,
): Drawn<Item>[] {
  if (items.length <= most) return items.map((item) => ({ item, standsFor: 1 }));
  const lengths = Float64Array.from(items, importance);
  const step = lengths.reduce((total, length) => total + length, 0) / most;
  const drawn: Drawn<Item>[] = [];
  let toMark = offset * step;
  for (let i = 0; i < items.length && drawn.length < most; i++) {
    toMark -= lengths[i];
    if (toMark >= 0) continue;
    drawn.push({ item: items[i], standsFor: Math.max(1, step / lengths[i]) });
    toMark += Math.ceil(-toMark / step) * step;
  }
  return drawn;
}
