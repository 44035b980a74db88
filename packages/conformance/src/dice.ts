/** The random choices that generators make, on top of any source of whole numbers. */
export class Dice {
  /** `between` gives a whole number from `min` to `max`, both included. */
  constructor(readonly between: (min: number, max: number) => number) {}

  chance(percent: number): boolean {
    return this.between(0, 99) < percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** `count` of `items`, none twice. */
  sample<Item>(items: readonly Item[], count: number): Item[] {
    const left: Item[] = [...items];
    return times(Math.min(count, left.length), () => left.splice(this.between(0, left.length - 1), 1)[0]);
  }
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
